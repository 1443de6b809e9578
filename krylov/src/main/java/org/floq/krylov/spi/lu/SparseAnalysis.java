package org.floq.krylov.spi.lu;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.jspecify.annotations.Nullable;

/**
 * The ordering and symbolic analysis of a pattern, shared by all matrices on it and by all threads.
 *
 * <p>Matrices are equilibrated, and factored with threshold pivoting; a pivot that its front cannot
 * take stably is delayed to the next. So zero diagonals are safe, and so are matrices that are
 * singular but for rounding, as in inverse iteration. When a whole pivot column vanishes, DOUBLE
 * throws {@link ConvergenceException} and SINGLE factors a nearby matrix instead. An entry that is
 * not finite throws in both.
 *
 * <p>SINGLE factors are computed in single precision too.
 *
 * <p>Factors passed as {@code recycled} give up their storage, and must not be used again.
 */
public final class SparseAnalysis {
  private static final Map<SparsePattern, Lazy<SparseAnalysis>> CACHE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final SparsePattern pattern;

  private final AssemblyTree tree;

  private SparseAnalysis(SparsePattern pattern) {
    this.pattern = pattern;
    tree = new AssemblyTree(pattern);
  }

  /** The analysis of this pattern object, made at the first call. */
  public static SparseAnalysis of(SparsePattern pattern) {
    // A value that referred to its own key would keep the cache's entry alive for ever.
    SparsePattern copy = new SparsePattern(pattern.rowStart(), pattern.columns());
    return CACHE.computeIfAbsent(pattern, key -> new Lazy<>(() -> new SparseAnalysis(copy))).get();
  }

  /** The entries of L and U together, with the zeros that merged fronts hold. */
  public long factorEntries() {
    return tree.entries();
  }

  public LuFactors factorReal(double[] values, Precision precision) {
    return factorReal(values, precision, null);
  }

  public LuFactors factorReal(double[] values, Precision precision, @Nullable Factors recycled) {
    return factor(new SparseEntries(pattern, values, null), precision, recycled);
  }

  public LuFactors factorComplex(double[] re, double[] im, Precision precision) {
    return factorComplex(re, im, precision, null);
  }

  public LuFactors factorComplex(
      double[] re, double[] im, Precision precision, @Nullable Factors recycled) {
    return factor(new SparseEntries(pattern, re, im), precision, recycled);
  }

  /**
   * Pivots are first taken from the diagonal, which delays none and makes rounding errors
   * independent of the scaling. Entries can then grow, so the factors are checked, and computed
   * again with threshold pivoting if they fail. Small matrices use threshold pivoting at once.
   */
  private LuFactors factor(SparseEntries matrix, Precision precision, @Nullable Factors recycled) {
    Arithmetic<?> arithmetic = Arithmetic.of(precision, tree.size);
    Equilibration scaling = Equilibration.of(matrix);
    boolean strict = tree.size <= Arithmetic.SMALL;
    LuFactors factors = Multifrontal.factor(tree, matrix, scaling, arithmetic, strict, recycled);
    if (strict || BackwardErrorCheck.passes(factors, matrix, scaling, precision)) {
      return factors;
    }
    return Multifrontal.factor(tree, matrix, scaling, arithmetic, true, factors);
  }
}
