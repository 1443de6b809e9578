package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowProblem;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * The linearised equations of one symmetry class in single precision, split into diffusion and the
 * rest. A packed vector is the vector itself, and packed equations are the bare integrals.
 */
final class ElementSplitting implements SplitJacobian {
  private final Layout layout;
  private final Unknowns unknowns;
  private final ElementBlocks<float[]> blocks;
  private final FlowProblem problem;
  private final Coefficients coefficients;

  /** What does not depend on the coefficients. */
  record Layout(ElementProduct<float[]> product, StatePacker states, double[] rowScales) {}

  ElementSplitting(Layout layout, FlowProblem problem, Coefficients coefficients) {
    this.layout = layout;
    this.problem = problem;
    this.coefficients = coefficients;
    blocks = layout.product().blocks();
    unknowns = blocks.unknowns();
  }

  @Override
  public int length() {
    return unknowns.dimension();
  }

  @Override
  public void pack(double[] vector, int from, float[] packed, int at) {
    for (int k = 0, length = length(); k < length; k++) {
      packed[at + k] = (float) vector[from + k];
    }
  }

  @Override
  public void packEquations(double[] vector, int from, float[] packed, int at) {
    double[] scales = layout.rowScales();
    for (int k = 0; k < scales.length; k++) {
      packed[at + k] = (float) (vector[from + k] / scales[k]);
    }
  }

  @Override
  public void unpack(float[] packed, int at, double[] vector, int from) {
    for (int k = 0, length = length(); k < length; k++) {
      vector[from + k] = packed[at + k];
    }
  }

  @Override
  public float[] packState(double[] state) {
    return blocks.kernels().convert(layout.states().pack(state));
  }

  @Override
  public Supplier<Solver> factor(double shift) {
    WeakForm implicit =
        WeakForm.of().plus(shift, WeakForm.MASS).plus(-1, WeakForm.diffusion(coefficients));
    List<Factors> factors =
        Workers.map(
            unknowns.fields(),
            f -> {
              Unknowns field = unknowns.only(f);
              double[] values =
                  new ElementAssembler(field, problem.width(), problem.height()).assemble(implicit);
              return SparseAnalysis.of(field.pattern().pattern())
                  .factorReal(values, Precision.SINGLE);
            });
    return () -> new Stepper(factors);
  }

  private final class Stepper implements Solver {
    private final List<Factors> factors;
    private final WeakForm jacobian =
        WeakForm.withoutConvection(coefficients).plus(1, WeakForm.CONVECTION).within(unknowns);
    private final WeakForm inertia = WeakForm.of().plus(-1, WeakForm.MASS).within(unknowns);
    private final List<ElementProduct<float[]>.Sweep> sweeps = new ArrayList<>();
    private final float[] values = new float[blocks.length()];
    private final float[] slopes = new float[blocks.length()];
    private final float[] integrals = new float[blocks.length()];
    private final float[] sums = new float[length()];
    private final double[] wide = new double[length()];

    Stepper(List<Factors> factors) {
      this.factors = factors;
      for (int part = 0; part < Math.min(Workers.threads(), blocks.batches()); part++) {
        sweeps.add(layout.product().new Sweep());
      }
    }

    @Override
    public void solve(float[] b, float[] x) {
      solve(b, null, 0, x, (from, to) -> {});
    }

    @Override
    public void correct(
        float[] state,
        float[] y,
        float[] slope,
        float @Nullable [] forcing,
        int forcingAt,
        float[] x,
        RangeTask then) {
      blocks.gather(y, values);
      blocks.gather(slope, slopes);
      Arrays.fill(integrals, 0);
      Workers.forEach(
          sweeps.size(),
          part -> {
            for (int batch = part; batch < blocks.batches(); batch += sweeps.size()) {
              sweeps.get(part).add(jacobian, batch, state, values, integrals);
              sweeps.get(part).add(inertia, batch, slopes, slopes, integrals);
            }
          });
      blocks.scatter(integrals, sums);
      solve(sums, forcing, forcingAt, x, then);
    }

    private void solve(
        float[] b, float @Nullable [] forcing, int forcingAt, float[] x, RangeTask then) {
      Workers.forEach(
          factors.size(),
          f -> {
            int from = unknowns.offset(f);
            int to = unknowns.offset(f + 1);
            for (int k = from; k < to; k++) {
              wide[k] = forcing == null ? b[k] : b[k] + forcing[forcingAt + k];
            }
            factors.get(f).solve(wide, from, wide, from);
            for (int k = from; k < to; k++) {
              x[k] = (float) wide[k];
            }
            then.run(from, to);
          });
    }
  }
}
