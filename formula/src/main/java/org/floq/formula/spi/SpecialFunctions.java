package org.floq.formula.spi;

import org.hipparchus.special.BesselJ;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * The special functions that {@link Operation} names. None throws: outside its range the value is
 * NaN. The order of a Bessel function is cut to a whole number, as in XPPAUT.
 */
final class SpecialFunctions {
  /** Of Bessel functions' orders and arguments. */
  private static final double LARGEST = 1e4;

  private SpecialFunctions() {}

  static double erf(double x) {
    return Math.abs(x) < 1e-9 ? 2 * x / Math.sqrt(Math.PI) : Erf.erf(x);
  }

  /** ln |Γ(x)|. */
  static double logGamma(double x) {
    return x < 0
        ? Math.log(Math.PI / Math.abs(Math.sin(Math.PI * x))) - Gamma.logGamma(1 - x)
        : Gamma.logGamma(x);
  }

  static double digamma(double x) {
    return x < 0 ? Gamma.digamma(1 - x) - Math.PI / Math.tan(Math.PI * x) : Gamma.digamma(x);
  }

  static double besselJ(double order, double x) {
    if (outOfRange(order, x)) {
      return Double.NaN;
    }
    int n = Math.abs((int) order);
    double value = BesselJ.rjBesl(Math.abs(x), 0, n + 1).getVals()[n];
    return n % 2 == 1 && (order < 0 != x < 0) ? -value : value;
  }

  /** Y0 and Y1 from Neumann's series in the J's, then upwards, which is stable for Y. */
  static double besselY(double order, double x) {
    if (outOfRange(order, x) || x <= 0) {
      return Double.NaN;
    }
    int terms = (int) (x / 2 + 7 * Math.cbrt(x)) + 6;
    double[] j = BesselJ.rjBesl(x, 0, 2 * terms + 2).getVals();
    double logarithm = Math.log(x / 2) + Gamma.GAMMA;
    double lower = logarithm * j[0];
    double upper = logarithm * j[1] - j[0] / x;
    for (int k = 1; k <= terms; k++) {
      double factor = (k % 2 == 0 ? 1.0 : -1.0) / k;
      lower -= 2 * factor * j[2 * k];
      upper += factor * (j[2 * k - 1] - j[2 * k + 1]);
    }
    int n = Math.abs((int) order);
    for (int k = 1; k <= n; k++) {
      double next = 2 * k / x * upper - lower;
      lower = upper;
      upper = next;
    }
    return (n % 2 == 1 && order < 0 ? -2 : 2) / Math.PI * lower;
  }

  /** By the power series, whose terms have one sign. */
  static double besselI(double order, double x) {
    if (outOfRange(order, x)) {
      return Double.NaN;
    }
    int n = Math.abs((int) order);
    double term = 1;
    for (int k = 1; k <= n; k++) {
      term *= x / (2 * k);
    }
    double sum = term;
    for (int k = 1; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
      term *= x * x / (4.0 * k * (k + n));
      sum += term;
    }
    return sum;
  }

  private static boolean outOfRange(double order, double x) {
    return !(Math.abs(order) <= LARGEST && Math.abs(x) <= LARGEST);
  }
}
