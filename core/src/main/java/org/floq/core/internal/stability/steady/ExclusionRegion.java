package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.eigen.ArnoldiBasis;
import org.hipparchus.complex.Complex;

/**
 * What Arnoldi's process on T = (A − σ M)⁻¹ M tells of the whole plane: where eigenvalues are, and
 * where none can be.
 *
 * <p>Let χ be the polynomial whose roots are the Ritz values, and v the unit start. If θ is an
 * eigenvalue of T with the unit left eigenvector w, then |χ(θ)| |wᴴv| = |wᴴ χ(T) v| ≤ |χ(T) v|. A
 * random v has |wᴴv| near 1/√n. So there is no eigenvalue where |χ(T) v| / |χ(θ)| is far smaller
 * than that, however far T is from normal. Such points are called clear; they reach much further
 * from the spectrum's edge than a disc around σ would.
 */
final class ExclusionRegion {
  /** How much smaller than usual |wᴴv| must be for an eigenvalue to hide. */
  private static final double LEAST_OVERLAP = 1e-4;

  /** A Ritz value is found when all is clear at this relative distance from it. */
  private static final double FOUND = 1e-3;

  /** The least relative radius of a disc: room for round-off, amplified by a poor condition. */
  private static final double LEAST_RADIUS = 1e-6;

  /** Round-off blurs what is this much further from the shift than the nearest eigenvalue is. */
  private static final double FURTHEST = 1e6;

  private final Complex shift;
  private final double logLevel;
  private final Complex[] roots;
  private final double[] exclusionRadii;
  private final double smallest;
  private final List<InclusionDisc> found = new ArrayList<>();
  private final List<Complex> unconverged = new ArrayList<>();

  ExclusionRegion(Complex shift, ArnoldiBasis basis, SteadyPencil linear) {
    this.shift = shift;
    logLevel = basis.logLength() - Math.log(LEAST_OVERLAP / Math.sqrt(linear.pencil().size()));
    List<Eigenpair> pairs = basis.ritzPairs();
    roots = pairs.stream().map(pair -> new Complex(pair.re(), pair.im())).toArray(Complex[]::new);
    exclusionRadii = new double[roots.length];
    smallest = roots[0].norm() / FURTHEST;
    for (int i = 0; i < roots.length; i++) {
      classify(i, linear.tinyRate());
    }
  }

  Complex shift() {
    return shift;
  }

  /** The eigenvalues found in the upper half plane. */
  List<InclusionDisc> found() {
    return found;
  }

  /** The other Ritz values, as eigenvalues of the pencil. */
  List<Complex> unconverged() {
    return unconverged;
  }

  /** Negative where the pencil has no eigenvalue but those found. */
  double logBound(Complex point) {
    if (point.equals(shift)) {
      return Double.NEGATIVE_INFINITY;
    }
    Complex theta = point.subtract(shift).reciprocal();
    return theta.norm() < smallest ? Double.POSITIVE_INFINITY : logLevel - logChi(theta, -1);
  }

  private void classify(int i, double tiny) {
    double size = roots[i].norm();
    if (size == 0) {
      return;
    }
    Complex value = roots[i].reciprocal().add(shift);
    // The relative radius of the neighbourhood around the root that is not clear.
    double neighbourhood = Math.exp(logLevel - logChi(roots[i], i)) / size;
    double radius = Math.max(2 * neighbourhood, LEAST_RADIUS);
    // A disc that reaches towards other roots, or is seen from afar, may hold a whole cluster.
    boolean sharp =
        radius <= Math.min(FOUND, 0.02 * separation(i) / size)
            && radius / size <= FOUND * Math.max(value.norm(), tiny);
    if (size >= smallest && sharp) {
      exclusionRadii[i] = radius * size;
      InclusionDisc disc = InclusionDisc.around(value, radius / size);
      if (disc.centre().getImaginary() >= 0) {
        found.add(disc);
      }
    } else {
      unconverged.add(value);
    }
  }

  /** The distance to the nearest root that is not a copy of this one. */
  private double separation(int i) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < roots.length; j++) {
      double distance = roots[i].subtract(roots[j]).norm();
      least = distance > 1e-10 * roots[i].norm() ? Math.min(least, distance) : least;
    }
    return least;
  }

  /**
   * log |χ(θ)| without one root's factor. With all of them, θ is kept outside the neighbourhoods of
   * the roots that are found.
   */
  private double logChi(Complex theta, int omitted) {
    double log = 0;
    double product = 1;
    for (int j = 0; j < roots.length; j++) {
      if (j != omitted) {
        double re = theta.getReal() - roots[j].getReal();
        double im = theta.getImaginary() - roots[j].getImaginary();
        product *=
            Math.max(re * re + im * im, omitted < 0 ? exclusionRadii[j] * exclusionRadii[j] : 0);
        if (product < 1e-100 || product > 1e100) {
          log += Math.log(product);
          product = 1;
        }
      }
    }
    return (log + Math.log(product)) / 2;
  }
}
