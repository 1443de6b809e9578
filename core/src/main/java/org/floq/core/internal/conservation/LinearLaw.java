package org.floq.core.internal.conservation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/**
 * A combination of the equations whose right-hand sides cancel, c · f = 0, so that c · M x keeps
 * its value.
 *
 * @param row the equation that the law makes redundant. Its weight is 1 here, and 0 in other laws
 * @param weights c
 */
record LinearLaw(int row, double[] weights) {

  private static final int MOST_TERMS = 12;

  /** The law with the weight of one row scaled to 1, and the rounding of short decimals undone. */
  static LinearLaw scaled(int row, double[] weights) {
    double[] scaled = new double[weights.length];
    for (int i = 0; i < scaled.length; i++) {
      double weight = weights[i] / weights[row];
      double decimal = rounded(weight, 6).doubleValue();
      scaled[i] = Math.abs(decimal - weight) <= 1e-12 * Math.abs(weight) ? decimal : weight;
    }
    return new LinearLaw(row, scaled);
  }

  /** The equations that take part. */
  int[] support() {
    return IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
  }

  /** The w = Mᵀ c for which w · x is conserved. */
  double[] gradient(Sector sector) {
    SparsePattern pattern = sector.pattern();
    double[] mass = sector.mass();
    double[] gradient = new double[weights.length];
    for (int i : support()) {
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        gradient[pattern.columns()[e]] += weights[i] * mass[e];
      }
    }
    return gradient;
  }

  /** The law as an equation with the value that it has at a state, such as "on + off = 1". */
  String describe(Equations equations, double[] state) {
    double[] gradient = gradient(equations.stateSector());
    int[] terms = IntStream.range(0, gradient.length).filter(i -> gradient[i] != 0).toArray();
    double first = gradient[terms[0]];
    List<String> names = equations.variables();
    StringBuilder text = new StringBuilder();
    for (int i : Arrays.copyOf(terms, Math.min(terms.length, MOST_TERMS))) {
      String factor = number(Math.abs(gradient[i] / first));
      text.append(i == terms[0] ? "" : gradient[i] / first > 0 ? " + " : " - ")
          .append(factor.equals("1") ? "" : factor + "*")
          .append(names.isEmpty() ? "x[" + i + "]" : names.get(i));
    }
    text.append(terms.length > MOST_TERMS ? " + ..." : "");
    return text + " = " + number(Vectors.dot(gradient, state) / first);
  }

  private static String number(double value) {
    BigDecimal decimal = rounded(value, 10).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e8);
    return plain
        ? decimal.toPlainString()
        : decimal.toString().replace("E+", "e").replace('E', 'e');
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits));
  }
}
