package org.floq.cavity.spi;

import java.util.Optional;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.fv2d.spi.Boussinesq;
import org.floq.fv2d.spi.Coefficients;
import org.floq.fv2d.spi.Unknowns;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SparsePattern;

/** One class of perturbations of a flow whose states hold {@code ofState}. */
record FlowSector(Domain.Part part, Coefficients coefficients, Unknowns ofState) implements Sector {
  Boussinesq operator() {
    return new Boussinesq(part.geometry().get(), coefficients, part.space());
  }

  @Override
  public SectorId id() {
    return SectorId.plane(unknowns().symmetry());
  }

  @Override
  public int dimension() {
    return unknowns().dimension();
  }

  @Override
  public SparsePattern pattern() {
    return part.space().assembler().pattern();
  }

  @Override
  public double[] mass() {
    return part.mass().get();
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    part.space().assembler().assemble(linearise(time, state), values);
  }

  @Override
  public LinearOperator linearise(double time, double[] state) {
    return operator().linearise(ofState, state);
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    operator().applyMass(in, out);
  }

  @Override
  public double[] weights() {
    return part.weights().get();
  }

  /** Viscosity and conduction. It couples neither field to the other. */
  @Override
  public Optional<double[]> stiffPart() {
    return Optional.of(part.space().assembler().assemble(operator()::applyDiffusion));
  }

  @Override
  public double[] expand(double[] vector) {
    return unknowns().expand(vector);
  }

  @Override
  public double[] restrict(double[] whole) {
    return unknowns().restrict(whole);
  }

  private Unknowns unknowns() {
    return part.space().unknowns();
  }
}
