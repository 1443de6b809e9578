package org.floq.krylov.spi.eigen;

import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;

/**
 * The operator (A − σ M)⁻¹ M on split complex vectors. Its eigenvalues are 1 / (λ − σ), so those of
 * the pencil nearest to the shift σ become the largest, and infinite ones become zero. For one
 * thread at a time.
 */
public final class ShiftInvert implements LinearOperator {
  private final SparsePencil pencil;
  private final double re;
  private final double im;
  private final LuFactors factors;

  /** Factors A − σ M for σ = re + i im; in real arithmetic if im is 0. */
  public ShiftInvert(SparsePencil pencil, double re, double im) {
    this.pencil = pencil;
    this.re = re;
    this.im = im;
    SparseAnalysis analysis = SparseAnalysis.of(pencil.pattern());
    double[] real = new double[pencil.pattern().entries()];
    double[] imaginary = new double[im == 0 ? 0 : real.length];
    double[] a = pencil.a();
    double[] m = pencil.m();
    for (int k = 0; k < real.length; k++) {
      real[k] = a[k] - re * m[k];
    }
    for (int k = 0; k < imaginary.length; k++) {
      imaginary[k] = -im * m[k];
    }
    factors =
        im == 0
            ? analysis.factorReal(real, Precision.DOUBLE)
            : analysis.factorComplex(real, imaginary, Precision.DOUBLE);
  }

  /** With a real shift, also accepts real vectors of length n. */
  @Override
  public void apply(double[] in, double[] out) {
    int n = pencil.size();
    pencil.applyM(in, out);
    factors.solve(out, 0, out, 0);
    if (im == 0 && in.length > n) {
      factors.solve(out, n, out, n);
    }
  }

  /**
   * The unit w with wᴴ (A − λ M) = 0, by inverse iteration from the right eigenvector of a λ beside
   * the shift.
   */
  public double[] left(double[] right, int iterations) {
    int n = pencil.size();
    double[] w = new double[2 * n];
    double[] side = right.clone();
    for (int k = 0; k < iterations; k++) {
      factors.solveTransposed(side, 0, w, 0);
      if (im == 0) {
        factors.solveTransposed(side, n, w, n);
      }
      Vectors.normalise(w);
      pencil.applyTransposedM(w, side);
    }
    return w;
  }

  /**
   * The eigenpair of the pencil for one of this operator. One more application clears the vector of
   * infinite and stiff modes.
   */
  public Eigenpair restore(Eigenpair inverted) {
    double square = inverted.re() * inverted.re() + inverted.im() * inverted.im();
    double growth = re + inverted.re() / square;
    double rotation = im - inverted.im() / square;
    double[] vector = new double[2 * pencil.size()];
    apply(inverted.vector(), vector);
    Vectors.normalise(vector);
    if (im == 0 && rotation < 0) {
      return pencil.pair(growth, -rotation, ComplexVectors.conjugate(vector));
    }
    return pencil.pair(growth, rotation, vector);
  }
}
