package org.floq.fv2d.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.floq.flow.spi.Coefficients;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SplitJacobian;

/**
 * The linearised finite volume equations of one symmetry class, split into diffusion and the rest.
 * A packed vector is the ψ of {@link PaddedFields} and then its θ.
 */
final class StaggeredSplitting implements SplitJacobian {
  private final GridUnknowns unknowns;
  private final GridGeometry geometry;
  private final Coefficients coefficients;
  private final int fieldLength;
  private final Lazy<float[]> rowFactors = new Lazy<>(this::unscaling);

  StaggeredSplitting(GridUnknowns unknowns, GridGeometry geometry, Coefficients coefficients) {
    this.unknowns = unknowns;
    this.geometry = geometry;
    this.coefficients = coefficients;
    fieldLength = PaddedFields.length(unknowns);
  }

  @Override
  public int length() {
    return unknowns.thermal() ? 2 * fieldLength : fieldLength;
  }

  @Override
  public void pack(double[] vector, int from, float[] packed, int at) {
    packField(unknowns.psi(), vector, from, packed, at + psiStart());
    packField(unknowns.theta(), vector, from, packed, at + thetaStart());
  }

  @Override
  public void packEquations(double[] vector, int from, float[] packed, int at) {
    pack(vector, from, packed, at);
    SingleRows.multiply(rowFactors.get(), packed, at);
  }

  @Override
  public void unpack(float[] packed, int at, double[] vector, int from) {
    unpackField(unknowns.psi(), packed, at + psiStart(), vector, from);
    unpackField(unknowns.theta(), packed, at + thetaStart(), vector, from);
  }

  @Override
  public float[] packState(double time, double[] state) {
    PaddedFields fields = new PaddedFields(unknowns.with(unknowns.symmetry().ofState()));
    fields.impose(geometry.boundary);
    fields.load(state);
    float[] packed = new float[length()];
    narrow(fields.psi, 0, packed, 0, fields.psi.length);
    narrow(fields.theta, 0, packed, fieldLength, fields.theta.length);
    return packed;
  }

  @Override
  public Supplier<Solver> factor(double shift) {
    List<SeparableSolver> solvers = new ArrayList<>();
    solvers.add(
        SeparableSolver.ofPsi(
            unknowns.psi(), geometry.psiModes.get(), geometry, shift, coefficients.viscosity()));
    if (unknowns.thermal()) {
      solvers.add(
          SeparableSolver.ofTheta(
              unknowns.theta(),
              geometry.thetaModes.get(),
              geometry,
              shift,
              coefficients.diffusivity()));
    }
    return () -> new SingleSweep(solvers, geometry, coefficients, fieldLength);
  }

  /** The factors that undo the scaling of the equations, as a packed vector. */
  private float[] unscaling() {
    float[] factors = new float[length()];
    int nx = geometry.nx;
    for (int k = 0; k < Math.min(fieldLength, geometry.psiScale.length); k++) {
      factors[k] = geometry.psiScale[k] == 0 ? 0 : (float) (1 / geometry.psiScale[k]);
    }
    for (int row = 0; row < unknowns.theta().storedRows(); row++) {
      narrow(geometry.thetaMass, row * nx, factors, thetaStart() + row * geometry.stride, nx);
    }
    return factors;
  }

  private int psiStart() {
    return 2 * geometry.stride + 2;
  }

  private int thetaStart() {
    return fieldLength + geometry.stride + 1;
  }

  /** The stored rows, and the two rows of images that follow them. */
  private void packField(FieldBlock block, double[] vector, int from, float[] packed, int at) {
    int columns = block.columns();
    for (int row = 0; row < Math.min(block.storedRows() + 2, block.rows()); row++) {
      int point = row * columns;
      int target = at + row * geometry.stride;
      int direct = Math.max(0, Math.min(columns, block.stored() - point));
      narrow(vector, from + block.offset() + point, packed, target, direct);
      for (int i = direct; i < columns; i++) {
        int place = block.place(point + i);
        packed[target + i] = place < 0 ? 0 : (float) (block.parity() * vector[from + place]);
      }
    }
  }

  private void unpackField(FieldBlock block, float[] packed, int at, double[] vector, int from) {
    for (int row = 0; row < block.storedRows(); row++) {
      int point = row * block.columns();
      int source = at + row * geometry.stride;
      int target = from + block.offset() + point;
      for (int i = 0, count = Math.min(block.columns(), block.stored() - point); i < count; i++) {
        vector[target + i] = packed[source + i];
      }
    }
  }

  private static void narrow(double[] source, int from, float[] target, int at, int count) {
    for (int i = 0; i < count; i++) {
      target[at + i] = (float) source[from + i];
    }
  }
}
