package org.floq.krylov.spi.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;

/**
 * The test for eigenvalues that a Krylov space lacks, such as further copies of a multiple one.
 *
 * <p>Such an eigenvalue λ has a unit left eigenvector w at right angles to the space. Arnoldi's
 * process goes on from a vector u of standard normal entries, on the complement of the space, and
 * builds a polynomial χ with |χ(λ)| |wᴴu| ≤ |χ(op) u|. As wᴴu is standard normal too, a small ratio
 * of the two sides rules λ out. A few products do, since the space holds the dominant modes.
 */
public final class HiddenEigenvalues {
  /** An eigenvalue is missed if |wᴴu| is below this: 4 times in 1000 if real, else far less. */
  private static final double LEAST_OVERLAP = 5e-3;

  /** Ritz values of fewer steps than this may lie outside the spectrum. */
  private static final int FEWEST_STEPS = 5;

  private static final int MOST_STEPS = 40;
  private static final int ANGLES = 128;

  private HiddenEigenvalues() {}

  /** Whether one of at least this modulus shows itself. The decomposition then leads towards it. */
  public static boolean beyond(
      double modulus, KrylovDecomposition krylov, SplittableRandom random) {
    int first = krylov.size();
    double[] noise = new double[krylov.length()];
    Arrays.setAll(noise, i -> random.nextGaussian());
    double[] column = krylov.absorb(noise, 0);
    double remainder = column[column.length - 1];
    for (int steps = 1; steps <= MOST_STEPS && krylov.size() == first + steps; steps++) {
      column = krylov.expand(first + steps - 1);
      boolean invariant = krylov.size() == first + steps;
      remainder *= invariant ? 0 : column[column.length - 1];
      List<Eigenpair> roots =
          DenseEigen.standard(
              steps, krylov.projection(IntStream.range(first, first + steps).toArray()));
      if (roots.get(0).modulus() >= modulus) {
        if (steps >= FEWEST_STEPS || invariant) {
          return true;
        }
      } else if (remainder <= LEAST_OVERLAP * leastOnCircle(roots, modulus)) {
        return false;
      }
    }
    return false;
  }

  /** The least |χ| on a circle around its roots, and so the least outside it. */
  private static double leastOnCircle(List<Eigenpair> roots, double radius) {
    DoubleStream even = IntStream.rangeClosed(0, ANGLES).mapToDouble(k -> Math.PI * k / ANGLES);
    DoubleStream nearest = roots.stream().mapToDouble(root -> Math.atan2(root.im(), root.re()));
    return DoubleStream.concat(even, nearest)
        .map(
            angle -> {
              double re = radius * Math.cos(angle);
              double im = radius * Math.sin(angle);
              double product = 1;
              for (Eigenpair root : roots) {
                product *= Math.hypot(re - root.re(), im - root.im());
                product *= root.im() == 0 ? 1 : Math.hypot(re - root.re(), im + root.im());
              }
              return product;
            })
        .min()
        .orElseThrow();
  }
}
