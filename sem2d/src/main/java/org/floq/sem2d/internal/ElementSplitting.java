package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.jspecify.annotations.Nullable;

/**
 * The linearised equations of one class in single precision, split into diffusion and the rest. A
 * packed vector is the vector itself, and packed equations are the bare integrals. A packed state
 * ends with the direction of buoyancy at its time.
 */
final class ElementSplitting implements SplitJacobian {
  private final ElementFlow flow;
  private final ClassOperators shared;
  private final Unknowns unknowns;
  private final ElementBlocks<float[]> blocks;
  private final FlowForms forms;
  private final Coefficients coefficients;

  /** Solves with s M − L for the unknowns of one field, or of all. Serves one call at a time. */
  interface ImplicitSolver {
    /** Overwrites its own part of x. */
    void solve(float[] b, float[] x);
  }

  ElementSplitting(
      ElementFlow flow, ClassOperators shared, FlowForms forms, Coefficients coefficients) {
    this.flow = flow;
    this.shared = shared;
    this.forms = forms;
    this.coefficients = coefficients;
    blocks = shared.singles().product().blocks();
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
    double[] scales = shared.rowScales();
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
  public float[] packState(double time, double[] state) {
    Conditions conditions = flow.conditions(forms.flowTime(time));
    double[] fields = shared.singles().states().pack(conditions, state);
    float[] packed = new float[fields.length + 2];
    for (int k = 0; k < fields.length; k++) {
      packed[k] = (float) fields[k];
    }
    packed[fields.length] = (float) conditions.up()[0];
    packed[fields.length + 1] = (float) conditions.up()[1];
    return packed;
  }

  @Override
  public Supplier<Solver> factor(double shift) {
    List<Supplier<ImplicitSolver>> factors = new ArrayList<>();
    shared.diagonalisations().forEach(field -> factors.add(field.factor(shift, coefficients)));
    if (factors.isEmpty()) {
      WeakForm matrix =
          WeakForm.of().plus(shift, forms.mass()).plus(-1, forms.diffusion(coefficients));
      factors.add(new ImplicitFactors(unknowns, shared.assembler().assemble(matrix)));
    }
    return () -> new Stepper(factors.stream().map(Supplier::get).toList());
  }

  @Override
  public boolean fast() {
    return !shared.diagonalisations().isEmpty();
  }

  @Override
  public boolean freezes() {
    return true;
  }

  @Override
  public Supplier<Solver> factorFrozen(double shift, double time, double[] state) {
    Conditions conditions = flow.conditions(forms.flowTime(time));
    WeakForm matrix =
        WeakForm.of()
            .plus(shift, forms.mass())
            .plus(-1, forms.withoutConvection(coefficients, conditions.up()))
            .plus(-1, forms.convection());
    double[] values = new double[unknowns.pattern().pattern().entries()];
    shared
        .assembler()
        .assemble(matrix, shared.singles().states().atNodes(conditions, state), values);
    ImplicitFactors factors = new ImplicitFactors(unknowns, values);
    return () -> new Stepper(List.of(factors.get()));
  }

  private final class Stepper implements Solver {
    private final List<ImplicitSolver> parts;
    private final WeakForm inertia = WeakForm.of().plus(-1, forms.mass()).within(unknowns);
    private final List<ElementProduct<float[]>.Sweep> sweeps = new ArrayList<>();
    private final float[] values = new float[blocks.length()];
    private final float[] slopes = new float[blocks.length()];
    private final float[] integrals = new float[blocks.length()];
    private final float[] sums = new float[length()];
    private final double[] up = {Double.NaN, Double.NaN};
    private WeakForm jacobian = WeakForm.of();

    Stepper(List<ImplicitSolver> parts) {
      this.parts = parts;
      for (int part = 0; part < Math.min(Workers.threads(), blocks.batches()); part++) {
        sweeps.add(shared.singles().product().new Sweep());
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
      if (up[0] != state[blocks.length()] || up[1] != state[blocks.length() + 1]) {
        Arrays.setAll(up, axis -> state[blocks.length() + axis]);
        jacobian =
            forms.withoutConvection(coefficients, up).plus(1, forms.convection()).within(unknowns);
      }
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
          parts.size(),
          f -> {
            parts.get(f).solve(b, x);
            then.run(unknowns.offset(f), f + 1 == parts.size() ? length() : unknowns.offset(f + 1));
          });
    }
  }
}
