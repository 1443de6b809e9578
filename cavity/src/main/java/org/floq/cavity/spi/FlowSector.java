package org.floq.cavity.spi;

import java.util.Optional;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.Parity;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;

/** One symmetry class of a discrete flow at given coefficients, as the solvers see it. */
record FlowSector(SectorId id, FlowOperators operators, Coefficients coefficients)
    implements Sector {
  static FlowSector of(DiscreteFlow flow, SymmetryClass symmetry, Coefficients coefficients) {
    return new FlowSector(SectorId.plane(symmetry), flow.operators(parity(symmetry)), coefficients);
  }

  static Parity parity(SymmetryClass symmetry) {
    return switch (symmetry) {
      case NONE -> Parity.NONE;
      case KEPT -> Parity.EVEN;
      case BROKEN -> Parity.ODD;
    };
  }

  @Override
  public int dimension() {
    return operators.dimension();
  }

  @Override
  public SparsePattern pattern() {
    return operators.pattern();
  }

  @Override
  public double[] mass() {
    return operators.mass();
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    operators.at(time).jacobian(coefficients, state, values);
  }

  @Override
  public LinearOperator linearise(double time, double[] state) {
    return operators.at(time).linearise(coefficients, state);
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    operators.applyMass(in, out);
  }

  @Override
  public double[] weights() {
    return operators.weights();
  }

  @Override
  public Optional<double[]> rowScales() {
    return Optional.of(operators.rowScales());
  }

  @Override
  public Sector adjoint() {
    return operators
        .adjoint()
        .<Sector>map(adjoint -> new FlowSector(id, adjoint, coefficients))
        .orElseGet(Sector.super::adjoint);
  }

  @Override
  public double[] restrictEquations(double[] whole) {
    return operators.restrictEquations(whole);
  }

  @Override
  public Optional<double[]> stiffPart() {
    return Optional.of(operators.diffusion(coefficients));
  }

  @Override
  public Optional<SplitJacobian> splitJacobian() {
    return operators.splitJacobian(coefficients);
  }

  @Override
  public double[] expand(double[] vector) {
    return operators.expand(vector);
  }

  @Override
  public double[] restrict(double[] whole) {
    return operators.restrict(whole);
  }
}
