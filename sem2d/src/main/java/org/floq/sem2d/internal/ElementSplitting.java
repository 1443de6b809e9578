package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.floq.sem2d.internal.FastDiagonalisation.FieldSolver;
import org.jspecify.annotations.Nullable;

/**
 * The linearised equations of one symmetry class in single precision, split into diffusion and the
 * rest. A packed vector is the vector itself, and packed equations are the bare integrals.
 */
final class ElementSplitting implements SplitJacobian {
  private final Layout layout;
  private final Unknowns unknowns;
  private final ElementBlocks<float[]> blocks;

  private final Coefficients coefficients;

  /** What does not depend on the coefficients. */
  record Layout(
      ElementProduct<float[]> product,
      StatePacker states,
      double[] rowScales,
      List<FastDiagonalisation> fields) {}

  ElementSplitting(Layout layout, Coefficients coefficients) {
    this.layout = layout;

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
    List<Supplier<FieldSolver>> factors =
        layout.fields().stream().map(field -> field.factor(shift, coefficients)).toList();
    return () -> new Stepper(factors.stream().map(Supplier::get).toList());
  }

  private final class Stepper implements Solver {
    private final List<FieldSolver> fields;
    private final WeakForm jacobian =
        WeakForm.withoutConvection(coefficients).plus(1, WeakForm.CONVECTION).within(unknowns);
    private final WeakForm inertia = WeakForm.of().plus(-1, WeakForm.MASS).within(unknowns);
    private final List<ElementProduct<float[]>.Sweep> sweeps = new ArrayList<>();
    private final float[] values = new float[blocks.length()];
    private final float[] slopes = new float[blocks.length()];
    private final float[] integrals = new float[blocks.length()];
    private final float[] sums = new float[length()];

    Stepper(List<FieldSolver> fields) {
      this.fields = fields;
      for (int part = 0; part < Math.min(Workers.threads(), blocks.batches()); part++) {
        sweeps.add(layout.product().new Sweep());
      }
    }

    @Override
    public void solve(float[] b, float[] x) {
      solve(b, x, (from, to) -> {});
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
      if (forcing != null) {
        Natives.blas().saxpy(sums.length, 1, forcing, forcingAt, 1, sums, 0, 1);
      }
      solve(sums, x, then);
    }

    private void solve(float[] b, float[] x, RangeTask then) {
      Workers.forEach(
          fields.size(),
          f -> {
            fields.get(f).solve(b, x);
            then.run(unknowns.offset(f), unknowns.offset(f + 1));
          });
    }
  }
}
