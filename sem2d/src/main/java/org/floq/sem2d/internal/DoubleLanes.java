package org.floq.sem2d.internal;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.floq.krylov.spi.Fma;

/**
 * The kernels in double precision on the Vector API. A tile's nine sums stay in registers. They are
 * written out, since the JIT boxes vectors that pass through an array or a method of our own.
 */
final class DoubleLanes extends PlainLanes {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  @Override
  public int lanes() {
    return SPECIES.length();
  }

  @Override
  public void multiply(
      Factor<double[]> matrix,
      Lines lines,
      double[] in,
      int inAt,
      LaneScale<double[]> scale,
      boolean add,
      double[] out,
      int outAt) {
    double[] entries = matrix.entries();
    int along = lines.along();
    int across = lines.across();
    var factor = fromArray(SPECIES, scale.values, scale.at).mul(scale.constant);
    for (int line = 0; line < lines.count(); line += TILE) {
      for (int row = 0; row < matrix.rows(); row += TILE) {
        var s00 = DoubleVector.zero(SPECIES);
        var s01 = DoubleVector.zero(SPECIES);
        var s02 = DoubleVector.zero(SPECIES);
        var s10 = DoubleVector.zero(SPECIES);
        var s11 = DoubleVector.zero(SPECIES);
        var s12 = DoubleVector.zero(SPECIES);
        var s20 = DoubleVector.zero(SPECIES);
        var s21 = DoubleVector.zero(SPECIES);
        var s22 = DoubleVector.zero(SPECIES);
        int from = inAt + line * across;
        for (int k = row; k < entries.length; k += matrix.rows(), from += along) {
          var x0 = fromArray(SPECIES, in, from);
          var x1 = fromArray(SPECIES, in, from + across);
          var x2 = fromArray(SPECIES, in, from + 2 * across);
          var a0 = DoubleVector.broadcast(SPECIES, entries[k]);
          s00 = Fma.of(a0, x0, s00);
          s01 = Fma.of(a0, x1, s01);
          s02 = Fma.of(a0, x2, s02);
          var a1 = DoubleVector.broadcast(SPECIES, entries[k + 1]);
          s10 = Fma.of(a1, x0, s10);
          s11 = Fma.of(a1, x1, s11);
          s12 = Fma.of(a1, x2, s12);
          var a2 = DoubleVector.broadcast(SPECIES, entries[k + 2]);
          s20 = Fma.of(a2, x0, s20);
          s21 = Fma.of(a2, x1, s21);
          s22 = Fma.of(a2, x2, s22);
        }
        int to0 = outAt + line * across + row * along;
        int to1 = to0 + along;
        int to2 = to1 + along;
        if (add) {
          s00.mul(factor).add(fromArray(SPECIES, out, to0)).intoArray(out, to0);
          s01.mul(factor).add(fromArray(SPECIES, out, to0 + across)).intoArray(out, to0 + across);
          s02.mul(factor)
              .add(fromArray(SPECIES, out, to0 + 2 * across))
              .intoArray(out, to0 + 2 * across);
          s10.mul(factor).add(fromArray(SPECIES, out, to1)).intoArray(out, to1);
          s11.mul(factor).add(fromArray(SPECIES, out, to1 + across)).intoArray(out, to1 + across);
          s12.mul(factor)
              .add(fromArray(SPECIES, out, to1 + 2 * across))
              .intoArray(out, to1 + 2 * across);
          s20.mul(factor).add(fromArray(SPECIES, out, to2)).intoArray(out, to2);
          s21.mul(factor).add(fromArray(SPECIES, out, to2 + across)).intoArray(out, to2 + across);
          s22.mul(factor)
              .add(fromArray(SPECIES, out, to2 + 2 * across))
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

  @Override
  public void products(
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      int length,
      LaneScale<double[]> scale,
      boolean add,
      double[] out) {
    var factor = fromArray(SPECIES, scale.values, scale.at).mul(scale.constant);
    for (int k = 0; k < length; k += SPECIES.length()) {
      var first = fromArray(SPECIES, a, k).mul(fromArray(SPECIES, b, k));
      var sum = Fma.of(fromArray(SPECIES, c, k), fromArray(SPECIES, d, k), first);
      if (add) {
        Fma.of(sum, factor, fromArray(SPECIES, out, k)).intoArray(out, k);
      } else {
        sum.mul(factor).intoArray(out, k);
      }
    }
  }
}
