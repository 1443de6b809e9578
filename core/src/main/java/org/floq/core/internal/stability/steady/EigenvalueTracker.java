package org.floq.core.internal.stability.steady;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.floq.core.spi.model.Mode;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.eigen.ArnoldiMonitor;
import org.floq.krylov.spi.eigen.ArnoldiOptions;
import org.floq.krylov.spi.eigen.Arpack;
import org.floq.krylov.spi.eigen.RitzValue;
import org.floq.krylov.spi.eigen.ShiftInvert;
import org.hipparchus.complex.Complex;

/**
 * Follows a mode by its shape, since its eigenvalue may move further than to its neighbours. ARPACK
 * starts from the old vector with the old eigenvalue as the shift, and runs until the Ritz vector
 * most like the start has converged.
 */
final class EigenvalueTracker implements ArnoldiMonitor {
  private static final int MOST_STEPS = 40;
  private static final int MOST_SHIFTS = 6;
  private static final double TOLERANCE = 1e-13;

  private int steps;
  private int likest;

  private EigenvalueTracker() {}

  static Mode dense(SteadyPencil linear, Mode near) {
    double[] old = linear.weigh(near.vector());
    Vectors.normalise(old);
    Complex value = new Complex(near.growth(), near.rotation());
    List<Eigenpair> pairs = DenseSpectrum.of(linear);
    double[] likeness = new double[pairs.size()];
    Arrays.setAll(likeness, i -> likeness(old, linear.weigh(pairs.get(i).vector())));
    double best =
        Arrays.stream(likeness).max().orElseThrow(() -> lost(near, "there is no eigenvalue"));
    // In few dimensions different modes can look alike; then the nearer eigenvalue decides.
    Eigenpair chosen =
        pairs.stream()
            .filter(pair -> 1 - likeness[pairs.indexOf(pair)] <= 4 * (1 - best) + 1e-12)
            .min(
                Comparator.comparingDouble(p -> value.subtract(new Complex(p.re(), p.im())).norm()))
            .orElseThrow();
    return linear.modes(chosen).get(0);
  }

  static Mode sparse(SteadyPencil linear, Mode near) {
    Eigenpair pair = new Eigenpair(near.growth(), near.rotation(), near.vector(), Double.NaN);
    for (int shifts = 0; shifts < MOST_SHIFTS; shifts++) {
      // Beside the eigenvalue, which may not have moved at all.
      double offset = 1e-7 * pair.modulus() + 1e-13 * linear.fastestRate();
      ShiftInvert inverse = new ShiftInvert(linear.pencil(), pair.re() + offset, pair.im());
      Eigenpair inverted = new EigenvalueTracker().run(linear, inverse, pair);
      boolean wasComplex = pair.im() != 0;
      pair = inverse.restore(inverted);
      if (wasComplex && Math.abs(pair.im()) <= offset) {
        // The pair has split into two real eigenvalues: go on in real arithmetic.
        pair = new Eigenpair(pair.re(), 0, largerPart(pair.vector()), Double.NaN);
      } else if (inverted.residual() <= TOLERANCE && pair.residual() < 1e-13) {
        return linear.modes(pair).get(0);
      }
    }
    throw lost(near, "its residual stayed at %.1e".formatted(pair.residual()));
  }

  @Override
  public boolean stop(List<RitzValue> values) {
    likest = 0;
    for (int i = 1; i < values.size(); i++) {
      likest = values.get(i).overlap() > values.get(likest).overlap() ? i : likest;
    }
    return values.get(likest).residual() <= TOLERANCE || ++steps == MOST_STEPS;
  }

  private Eigenpair run(SteadyPencil linear, ShiftInvert inverse, Eigenpair from) {
    int n = linear.pencil().size();
    int length = from.im() == 0 ? n : 2 * n;
    double[] start = Arrays.copyOf(linear.weigh(from.vector()), length);
    ArnoldiOptions options = new ArnoldiOptions(1, MOST_STEPS + 1, 0, start);
    List<Eigenpair> all =
        from.im() == 0
            ? Arpack.largestReal(linear.weighed(inverse, length), n, options, this)
            : Arpack.largestComplex(linear.weighed(inverse, length), n, options, this);
    Eigenpair chosen = all.get(likest);
    linear.unweigh(chosen.vector(), chosen.vector());
    return chosen;
  }

  /** The real vector of which this one is a complex multiple. */
  private static double[] largerPart(double[] vector) {
    int n = vector.length / 2;
    double[] re = Arrays.copyOfRange(vector, 0, n);
    double[] im = Arrays.copyOfRange(vector, n, 2 * n);
    return Arrays.copyOf(Vectors.norm(re) > Vectors.norm(im) ? re : im, 2 * n);
  }

  private static double likeness(double[] unit, double[] other) {
    double[] product = ComplexVectors.dot(unit, other);
    return Math.hypot(product[0], product[1]) / Vectors.norm(other);
  }

  private static ConvergenceException lost(Mode near, String reason) {
    return new ConvergenceException(
        "The eigenvalue near %.6g%+.6gi could not be followed: %s. Take a smaller step."
            .formatted(near.growth(), near.rotation(), reason));
  }
}
