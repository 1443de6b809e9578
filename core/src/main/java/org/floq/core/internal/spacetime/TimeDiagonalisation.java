package org.floq.core.internal.spacetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A scheme's time derivative, diagonalised. For a constant Jacobian A the space-time operator has
 * the inverse {@code right · diag(A - λ_k M / T)⁻¹ · left}. A conjugate pair of λ is one complex
 * block on two neighbouring slices.
 *
 * @param change null where the slices are decoupled already
 */
public record TimeDiagonalisation(List<Block> blocks, @Nullable Change change) {
  /** Makes D + c P invertible: no scheme's derivative has this eigenvalue. */
  private static final double OFFSET = 0.37;

  /** Stands for the zero eigenvalue that averaging has on the shortest wave. */
  private static final double SMALLEST = 1e-9;

  /** One λ, and the first slice it acts on. */
  public record Block(int slice, double re, double im, boolean complex) {}

  /** The change of basis; {@code leftUnaveraged} serves the equations that bypass P. */
  record Change(TimeMatrix left, TimeMatrix leftUnaveraged, TimeMatrix right) {}

  public static TimeDiagonalisation of(SchemeMatrices scheme) {
    double[][] derivative = scheme.derivative().toArray();
    int n = derivative.length;
    if (scheme.toNodes() == null && (n > 1 || scheme.averages())) {
      return byEigenvectors(scheme, MatrixUtils.createRealMatrix(derivative));
    }
    List<Block> blocks = new ArrayList<>();
    for (int s = n % 2; s < n; s += 2) {
      blocks.add(new Block(s, derivative[s][s], derivative[s + 1][s], true));
    }
    if (n % 2 == 1) {
      blocks.add(new Block(0, derivative[0][0], 0, false));
    }
    return new TimeDiagonalisation(blocks, null);
  }

  /** With (D + c P)⁻¹ P = V Λ V⁻¹ the blocks have λ = 1/Λ - c. */
  private static TimeDiagonalisation byEigenvectors(SchemeMatrices scheme, RealMatrix derivative) {
    int n = scheme.slices();
    TimeMatrix fromNodes = scheme.fromNodes();
    RealMatrix weight =
        fromNodes == null
            ? MatrixUtils.createRealIdentityMatrix(n)
            : MatrixUtils.createRealMatrix(fromNodes.toArray());
    RealMatrix resolvent = inverse(derivative.add(weight.scalarMultiply(OFFSET)));
    double[] byColumns =
        Arrays.stream(resolvent.multiply(weight).transpose().getData())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    List<Eigenpair> pairs = new ArrayList<>(DenseEigen.standard(n, byColumns));
    pairs.sort(Comparator.comparing(pair -> pair.im() == 0));
    RealMatrix vectors = MatrixUtils.createRealMatrix(n, n);
    double[][] reciprocals = new double[n][n];
    List<Block> blocks = new ArrayList<>();
    int s = 0;
    for (Eigenpair pair : pairs) {
      vectors.setColumn(s, Arrays.copyOf(pair.vector(), n));
      if (pair.im() == 0) {
        reciprocals[s][s] = 1 / (Math.abs(pair.re()) < SMALLEST ? SMALLEST : pair.re());
        blocks.add(new Block(s, reciprocals[s][s] - OFFSET, 0, false));
        s++;
      } else {
        // On the real and imaginary parts of its vector, a matrix acts as the conjugate eigenvalue.
        vectors.setColumn(s + 1, Arrays.copyOfRange(pair.vector(), n, 2 * n));
        double square = pair.re() * pair.re() + pair.im() * pair.im();
        SchemeMatrices.putComplex(reciprocals, s, s, pair.re() / square, pair.im() / square);
        blocks.add(new Block(s, pair.re() / square - OFFSET, pair.im() / square, true));
        s += 2;
      }
    }
    RealMatrix inverse = inverse(vectors);
    RealMatrix left =
        MatrixUtils.createRealMatrix(reciprocals).multiply(inverse).multiply(resolvent);
    return new TimeDiagonalisation(
        blocks,
        new Change(
            TimeMatrix.of(left.getData()),
            TimeMatrix.of(inverse.getData()),
            TimeMatrix.of(vectors.getData())));
  }

  private static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix, 0).getSolver().getInverse();
  }
}
