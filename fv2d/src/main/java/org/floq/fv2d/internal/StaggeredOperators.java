package org.floq.fv2d.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.VectorApi;

/** The finite volume equations for one symmetry class. Arrays are made at first use. */
final class StaggeredOperators implements FlowOperators {
  /** For M, which depends on no coefficient. */
  private static final Coefficients UNUSED = new Coefficients(0, 0, 0);

  private final GridUnknowns unknowns;
  private final OperatorWorkspace workspace;
  private final Supplier<GridGeometry> geometry;
  private final Lazy<double[]> mass;
  private final Lazy<double[]> weights;
  private final Lazy<double[]> rowScales = new Lazy<>(this::computeRowScales);

  StaggeredOperators(GridUnknowns unknowns, Supplier<GridGeometry> geometry) {
    this.unknowns = unknowns;
    this.geometry = geometry;
    workspace = OperatorWorkspace.of(unknowns);
    mass = new Lazy<>(() -> workspace.assembler().assemble(this::applyMass));
    weights = new Lazy<>(() -> areaWeights(geometry.get().grid(), unknowns));
  }

  @Override
  public int dimension() {
    return unknowns.dimension();
  }

  @Override
  public SparsePattern pattern() {
    return workspace.assembler().pattern();
  }

  @Override
  public double[] mass() {
    return mass.get();
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    operator(UNUSED).applyMass(in, out);
  }

  @Override
  public double[] weights() {
    return weights.get();
  }

  @Override
  public double[] rowScales() {
    return rowScales.get();
  }

  /** A stored point's equation stands for that of its image too. */
  private double[] computeRowScales() {
    double[] scales = new double[unknowns.dimension()];
    GridGeometry grid = geometry.get();
    FieldBlock psi = unknowns.psi();
    for (int k = 0; k < psi.stored(); k++) {
      scales[k] =
          grid.psiScale[(k / psi.columns() + 2) * grid.stride + k % psi.columns() + 2]
              / copies(psi, k);
    }
    FieldBlock theta = unknowns.theta();
    for (int k = 0; k < theta.stored(); k++) {
      scales[theta.offset() + k] = 1 / (grid.thetaMass[k] * copies(theta, k));
    }
    return scales;
  }

  @Override
  public void evaluate(Coefficients coefficients, double[] state, double[] rate) {
    operator(coefficients).evaluate(state, rate);
  }

  @Override
  public void evaluateWithoutConvection(Coefficients coefficients, double[] state, double[] rate) {
    operator(coefficients).evaluateWithoutConvection(state, rate);
  }

  @Override
  public LinearOperator linearise(Coefficients coefficients, double[] state) {
    return operator(coefficients).linearise(unknowns.with(unknowns.symmetry().ofState()), state);
  }

  @Override
  public void jacobian(Coefficients coefficients, double[] state, double[] values) {
    workspace.assembler().assemble(linearise(coefficients, state), values);
  }

  @Override
  public double[] diffusion(Coefficients coefficients) {
    return workspace.assembler().assemble(operator(coefficients)::applyDiffusion);
  }

  @Override
  public Optional<SplitJacobian> splitJacobian(Coefficients coefficients) {
    return VectorApi.available() && VectorKernels.worthwhile()
        ? Optional.of(new StaggeredSplitting(unknowns, geometry.get(), coefficients))
        : Optional.empty();
  }

  @Override
  public double[] expand(double[] vector) {
    return unknowns.expand(vector);
  }

  @Override
  public double[] restrict(double[] whole) {
    return unknowns.restrict(whole);
  }

  private BoussinesqOperator operator(Coefficients coefficients) {
    return new BoussinesqOperator(geometry.get(), coefficients, workspace);
  }

  /**
   * Each point's share of the area, and for ψ times the squared wave number of one wave across the
   * domain each way. A stored point counts for its image too, so that both forms give one size.
   */
  private static double[] areaWeights(StaggeredGrid grid, GridUnknowns unknowns) {
    double width = grid.x().length();
    double height = grid.y().length();
    double waves = 4 * Math.PI * Math.PI * (1 / (width * width) + 1 / (height * height));
    double[] weights = new double[unknowns.dimension()];
    FieldBlock psi = unknowns.psi();
    for (int k = 0; k < psi.stored(); k++) {
      double area = grid.cornerArea(k % psi.columns() + 1, k / psi.columns() + 1);
      weights[k] = copies(psi, k) * waves * area / (width * height);
    }
    FieldBlock theta = unknowns.theta();
    for (int k = 0; k < theta.stored(); k++) {
      double area = grid.cellArea(k % theta.columns(), k / theta.columns());
      weights[theta.offset() + k] = copies(theta, k) * area / (width * height);
    }
    return weights;
  }

  private static int copies(FieldBlock block, int point) {
    return block.parity() == 0 || 2 * point == block.points() - 1 ? 1 : 2;
  }
}
