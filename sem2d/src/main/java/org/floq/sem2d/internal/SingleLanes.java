package org.floq.sem2d.internal;

import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.VectorApi;

/** {@link DoubleLanes} in single precision, with twice the lanes. */
final class SingleLanes implements LaneKernels<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final boolean FUSED = VectorApi.fused();

  @Override
  public int lanes() {
    return SPECIES.length();
  }

  @Override
  public void multiply(
      Factor<float[]> matrix,
      Lines lines,
      float[] in,
      int inAt,
      LaneScale<float[]> scale,
      boolean add,
      float[] out,
      int outAt) {
    if (!FUSED) {
      multiplyUnfused(matrix, lines, in, inAt, scale, add, out, outAt);
      return;
    }
    float[] entries = matrix.entries();
    int along = lines.along();
    int across = lines.across();
    var factor = fromArray(SPECIES, scale.values, scale.at).mul((float) scale.constant);
    for (int line = 0; line < lines.count(); line += TILE) {
      for (int row = 0; row < matrix.rows(); row += TILE) {
        var s00 = FloatVector.zero(SPECIES);
        var s01 = FloatVector.zero(SPECIES);
        var s02 = FloatVector.zero(SPECIES);
        var s10 = FloatVector.zero(SPECIES);
        var s11 = FloatVector.zero(SPECIES);
        var s12 = FloatVector.zero(SPECIES);
        var s20 = FloatVector.zero(SPECIES);
        var s21 = FloatVector.zero(SPECIES);
        var s22 = FloatVector.zero(SPECIES);
        int from = inAt + line * across;
        for (int k = row; k < entries.length; k += matrix.rows(), from += along) {
          var x0 = fromArray(SPECIES, in, from);
          var x1 = fromArray(SPECIES, in, from + across);
          var x2 = fromArray(SPECIES, in, from + 2 * across);
          var a0 = FloatVector.broadcast(SPECIES, entries[k]);
          s00 = a0.fma(x0, s00);
          s01 = a0.fma(x1, s01);
          s02 = a0.fma(x2, s02);
          var a1 = FloatVector.broadcast(SPECIES, entries[k + 1]);
          s10 = a1.fma(x0, s10);
          s11 = a1.fma(x1, s11);
          s12 = a1.fma(x2, s12);
          var a2 = FloatVector.broadcast(SPECIES, entries[k + 2]);
          s20 = a2.fma(x0, s20);
          s21 = a2.fma(x1, s21);
          s22 = a2.fma(x2, s22);
        }
        int to0 = outAt + line * across + row * along;
        int to1 = to0 + along;
        int to2 = to1 + along;
        if (add) {
          s00.fma(factor, fromArray(SPECIES, out, to0)).intoArray(out, to0);
          s01.fma(factor, fromArray(SPECIES, out, to0 + across)).intoArray(out, to0 + across);
          s02.fma(factor, fromArray(SPECIES, out, to0 + 2 * across))
              .intoArray(out, to0 + 2 * across);
          s10.fma(factor, fromArray(SPECIES, out, to1)).intoArray(out, to1);
          s11.fma(factor, fromArray(SPECIES, out, to1 + across)).intoArray(out, to1 + across);
          s12.fma(factor, fromArray(SPECIES, out, to1 + 2 * across))
              .intoArray(out, to1 + 2 * across);
          s20.fma(factor, fromArray(SPECIES, out, to2)).intoArray(out, to2);
          s21.fma(factor, fromArray(SPECIES, out, to2 + across)).intoArray(out, to2 + across);
          s22.fma(factor, fromArray(SPECIES, out, to2 + 2 * across))
              .intoArray(out, to2 + 2 * across);
        } else {
          s00.mul(factor).intoArray(out, to0);
          s01.mul(factor).intoArray(out, to0 + across);
          s02.mul(factor).intoArray(out, to0 + 2 * across);
          s10.mul(factor).intoArray(out, to1);
          s11.mul(factor).intoArray(out, to1 + across);
          s12.mul(factor).intoArray(out, to1 + 2 * across);
          s20.mul(factor).intoArray(out, to2);
          s21.mul(factor).intoArray(out, to2 + across);
          s22.mul(factor).intoArray(out, to2 + 2 * across);
        }
      }
    }
  }

  /** Line by line. The two steps of each sum would make the usual tile too long for the JIT. */
  private static void multiplyUnfused(
      Factor<float[]> matrix,
      Lines lines,
      float[] in,
      int inAt,
      LaneScale<float[]> scale,
      boolean add,
      float[] out,
      int outAt) {
    float[] entries = matrix.entries();
    int along = lines.along();
    var factor = fromArray(SPECIES, scale.values, scale.at).mul((float) scale.constant);
    for (int line = 0; line < lines.count(); line++) {
      for (int row = 0; row < matrix.rows(); row += TILE) {
        var s0 = FloatVector.zero(SPECIES);
        var s1 = s0;
        var s2 = s0;
        int from = inAt + line * lines.across();
        for (int k = row; k < entries.length; k += matrix.rows(), from += along) {
          var x = fromArray(SPECIES, in, from);
          s0 = s0.add(x.mul(FloatVector.broadcast(SPECIES, entries[k])));
          s1 = s1.add(x.mul(FloatVector.broadcast(SPECIES, entries[k + 1])));
          s2 = s2.add(x.mul(FloatVector.broadcast(SPECIES, entries[k + 2])));
        }
        int to = outAt + line * lines.across() + row * along;
        if (add) {
          s0.mul(factor).add(fromArray(SPECIES, out, to)).intoArray(out, to);
          s1.mul(factor).add(fromArray(SPECIES, out, to + along)).intoArray(out, to + along);
          s2.mul(factor)
              .add(fromArray(SPECIES, out, to + 2 * along))
              .intoArray(out, to + 2 * along);
        } else {
          s0.mul(factor).intoArray(out, to);
          s1.mul(factor).intoArray(out, to + along);
          s2.mul(factor).intoArray(out, to + 2 * along);
        }
      }
    }
  }

  @Override
  public void products(
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      int length,
      LaneScale<float[]> scale,
      boolean add,
      float[] out) {
    var factor = fromArray(SPECIES, scale.values, scale.at).mul((float) scale.constant);
    for (int k = 0; k < length; k += SPECIES.length()) {
      var first = fromArray(SPECIES, a, k).mul(fromArray(SPECIES, b, k));
      var third = fromArray(SPECIES, c, k);
      var fourth = fromArray(SPECIES, d, k);
      var sum = FUSED ? third.fma(fourth, first) : third.mul(fourth).add(first);
      if (add) {
        var old = fromArray(SPECIES, out, k);
        (FUSED ? sum.fma(factor, old) : sum.mul(factor).add(old)).intoArray(out, k);
      } else {
        sum.mul(factor).intoArray(out, k);
      }
    }
  }

  @Override
  public float[] allocate(int length) {
    return new float[length];
  }

  @Override
  public float[] convert(double[] values) {
    float[] narrowed = new float[values.length];
    for (int k = 0; k < values.length; k++) {
      narrowed[k] = (float) values[k];
    }
    return narrowed;
  }

  @Override
  public void clear(float[] values) {
    Arrays.fill(values, 0);
  }

  @Override
  public void gather(
      int[] places, float[] factors, int[] unknowns, float[] vector, float[] blocks) {
    for (int k = 0; k < places.length; k++) {
      blocks[places[k]] = factors[k] * vector[unknowns[k]];
    }
  }

  @Override
  public void scatter(
      int[] places, float[] factors, int[] unknowns, float[] blocks, float[] vector) {
    for (int k = 0; k < places.length; k++) {
      vector[unknowns[k]] += factors[k] * blocks[places[k]];
    }
  }
}
