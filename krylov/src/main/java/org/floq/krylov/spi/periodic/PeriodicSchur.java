package org.floq.krylov.spi.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.DenseRows;
import org.floq.krylov.spi.dense.GramSchmidt;

/**
 * The eigenvalues of A_{N-1} ... A_0, each to its own relative accuracy however small it is.
 *
 * <p>Orthogonal iteration gives A_k Q_k = Q_{k+1} R_k with triangular R_k. It is repeated until the
 * closure Q_0' Q_N falls into diagonal blocks within which the eigenvalues are of similar size;
 * only such blocks are multiplied out, and their sizes are kept as logarithms.
 *
 * <p>Eigenvalues that lie close together separate slowly in that way. So a large block is
 * multiplied out too, and its leading eigenvectors are the start of the next sweep.
 */
public final class PeriodicSchur {
  /** How far below its norm a block's smallest eigenvalue may lie. */
  private static final double SPREAD = 1e4;

  /** After this many sweeps, a large norm is put down to the block not being normal. */
  private static final int PATIENCE = 25;

  private static final int MOST_SWEEPS = 400;

  /** Smaller blocks separate in a few sweeps without help. */
  private static final int LARGE_BLOCK = 6;

  /** Below this share of a block's largest eigenvalue, its eigenvectors may be rounding error. */
  private static final double RELIABLE = 1e-13;

  /** The columns of each factor. */
  private final double[][][] factors;

  private final double[][] known;
  private final int rank;
  private final double[][][] bases;
  private final double[][][] triangles;
  private final double[][] closure;
  private final List<SchurBlock> blocks = new ArrayList<>();
  private final List<ProductEigenvalue> values = new ArrayList<>();

  /**
   * The eigenvalue exp(logModulus + i angle), and its conjugate if {@code pair} is set.
   *
   * @param block the index of its diagonal block
   * @param coordinates its eigenvector within that block: real parts, then imaginary parts
   */
  public record ProductEigenvalue(
      double logModulus, double angle, boolean pair, int block, double[] coordinates) {}

  /**
   * Decomposes a product.
   *
   * @param factors square matrices, as arrays of rows
   * @param rank the rank of the factors; their zero eigenvalues are left out
   * @param known empty, or for each factor a unit vector along an eigenvector as it enters that
   *     factor. That eigenvector is split off and comes first, so a nearby eigenvalue loses no
   *     accuracy. All but the first vector may be empty
   */
  public PeriodicSchur(double[][][] factors, int rank, double[][] known) {
    this.factors = Arrays.stream(factors).map(DenseRows::transposed).toArray(double[][][]::new);
    this.known = known;
    this.rank = rank;
    int n = factors.length;
    bases = new double[n + 1][][];
    triangles = new double[n][rank][rank];
    closure = new double[rank][];
    bases[n] = firstBasis();
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      sweep();
      if ((sweep > 1 || rank >= LARGE_BLOCK) && separate(sweep) && sweep > 1) {
        return;
      }
    }
    throw new ConvergenceException(
        "The multipliers could not be told apart. Rescale the variables to similar sizes.");
  }

  /** The eigenvalues, in the order of the Schur form: mostly, but not always, by falling size. */
  public List<ProductEigenvalue> values() {
    return values;
  }

  /**
   * The eigenvector of one of the {@link #values}, before each factor.
   *
   * @param orthogonal whether to start it at right angles to the known eigenvector, along which it
   *     then drifts. Unlike the eigenvector, this stays well defined where the two eigenvalues meet
   */
  public PeriodicEigenvector chain(ProductEigenvalue value, boolean orthogonal) {
    return new PeriodicBackSubstitution(triangles, closure, value)
        .solve(blocks, orthogonal)
        .in(bases);
  }

  /** The known vector, completed from the unit vectors or, if singular, the last factor's range. */
  private double[][] firstBasis() {
    double[][] last = factors[factors.length - 1];
    int d = last.length;
    int given = Math.min(1, known.length);
    double[][] candidates = new double[d][d];
    for (int j = 0; j < d; j++) {
      for (int i = 0; i < d; i++) {
        candidates[j][i] = rank < d ? last[j][i] : i == j ? 1 : 0;
      }
      if (given > 0) {
        Vectors.add(-Vectors.dot(known[0], candidates[j]), known[0], candidates[j]);
      }
    }
    double[][] others = GramSchmidt.spanning(candidates, 0);
    double[][] basis = new double[rank][];
    Arrays.setAll(
        basis, j -> j < given ? known[0] : j - given < others.length ? others[j - given] : last[j]);
    return basis;
  }

  private void sweep() {
    int n = factors.length;
    bases[0] = bases[n];
    for (int k = 0; k < n; k++) {
      double[][] next = new double[rank][];
      for (int j = 0; j < rank; j++) {
        next[j] = DenseRows.combination(bases[k][j], factors[k]);
        if (j == 0 && known.length > 0 && known[(k + 1) % n].length > 0) {
          triangles[k][0][0] = Vectors.dot(known[(k + 1) % n], next[0]);
          next[0] = known[(k + 1) % n];
        } else {
          GramSchmidt.orthonormalise(next, j, triangles[k]);
        }
      }
      bases[k + 1] = next;
    }
    for (int i = 0; i < rank; i++) {
      closure[i] = Vectors.times(bases[n], bases[0][i]);
    }
  }

  /** Cuts the closure into blocks, and tells whether each can be multiplied out safely. */
  private boolean separate(int sweeps) {
    blocks.clear();
    values.clear();
    // Rounding keeps the coupling above zero, so the tolerance grows with the sweeps.
    double negligible = 4e-15 * sweeps * sweeps;
    double[][] start = bases[factors.length].clone();
    boolean separated = true;
    int from = 0;
    int end = 0;
    for (int j = 0; j < rank; j++) {
      end = Math.max(end, j + 1);
      for (int i = end; i < rank; i++) {
        end = Math.abs(closure[i][j]) > negligible ? i + 1 : end;
      }
      if (end == j + 1) {
        if (separated || end - from >= LARGE_BLOCK) {
          separated &= accept(SchurBlock.of(from, end - from, triangles, closure), sweeps, start);
        }
        from = end;
      }
    }
    if (!separated && !Arrays.equals(start, bases[factors.length])) {
      double[][] unused = new double[rank][rank];
      for (int j = 0; j < rank; j++) {
        start[j] = start[j].clone();
        GramSchmidt.orthonormalise(start, j, unused);
      }
      bases[factors.length] = start;
    }
    return separated;
  }

  /** Puts a block's leading eigenvectors in its part of a basis. */
  private void align(SchurBlock block, List<Eigenpair> pairs, double[][] basis) {
    int size = block.size();
    int next = block.from();
    for (Eigenpair pair : pairs) {
      if (!(pair.modulus() > RELIABLE * pairs.get(0).modulus())) {
        return;
      }
      for (int part = 0; part < (pair.im() == 0 ? 1 : 2); part++) {
        double[] coordinates = Arrays.copyOfRange(pair.vector(), part * size, (part + 1) * size);
        basis[next] = new double[factors[0].length];
        DenseRows.addCombination(coordinates, bases[0], block.from(), basis[next++]);
      }
    }
  }

  /** Lists the eigenvalues of a block, or else improves the start of the next sweep. */
  private boolean accept(SchurBlock block, int sweeps, double[][] start) {
    double norm = Math.sqrt(Vectors.dot(block.product(), block.product()));
    if (!Double.isFinite(norm)) {
      return false;
    }
    List<Eigenpair> pairs = DenseEigen.standard(block.size(), block.product());
    double top = sweeps < PATIENCE ? norm : pairs.get(0).modulus();
    double spread = sweeps < MOST_SWEEPS ? SPREAD : SPREAD * SPREAD;
    if (!(top < spread * pairs.get(pairs.size() - 1).modulus())) {
      if (block.size() >= LARGE_BLOCK && sweeps < PATIENCE) {
        align(block, pairs, start);
      }
      return false;
    }
    for (Eigenpair pair : pairs) {
      double logModulus = block.logScale() + Math.log(pair.modulus());
      double angle = Math.abs(Math.atan2(pair.im(), pair.re()));
      values.add(
          new ProductEigenvalue(logModulus, angle, pair.im() != 0, blocks.size(), pair.vector()));
    }
    blocks.add(block);
    return true;
  }
}
