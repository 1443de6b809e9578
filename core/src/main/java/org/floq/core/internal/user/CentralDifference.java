package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * The derivative at 0 of a vector function, from central differences D over steps h and 2 h.
 *
 * @param value (4 D(h) - D(2 h)) / 3, which is of fourth order
 * @param spread |D(h) - D(2 h)|; the value's error is less, and mostly far less
 */
record CentralDifference(double[] value, double[] spread) {
  /** Relative to the size of what is moved. A power of two, so that steps are nearly exact. */
  static final double FIRST_STEP = 0x1p-12;

  static final double LAST_STEP = 0x1p-48;
  static final double SHRINK = 0x1p-4;

  /** The relative spread at which the step is short enough. */
  static final double SETTLED = 1e-7;

  static CentralDifference central(DoubleFunction<double[]> function, double step) {
    double[] value = function.apply(step);
    double[] behind = function.apply(-step);
    double[] spread = function.apply(2 * step);
    double[] farBehind = function.apply(-2 * step);
    for (int i = 0; i < value.length; i++) {
      double near = (value[i] - behind[i]) / (2 * step);
      double far = (spread[i] - farBehind[i]) / (4 * step);
      value[i] = near + (near - far) / 3;
      spread[i] = Math.abs(near - far);
    }
    return new CentralDifference(value, spread);
  }

  /** Second-order differences on whichever side the function exists, for the edge of its domain. */
  static double[] oneSided(DoubleFunction<double[]> function) {
    double[] here = function.apply(0);
    double[] value = new double[here.length];
    Arrays.fill(value, Double.NaN);
    for (double step : new double[] {0x1p-22, -0x1p-22}) {
      double[] near = function.apply(step);
      double[] far = function.apply(2 * step);
      for (int i = 0; i < value.length; i++) {
        if (!Double.isFinite(value[i])) {
          value[i] = (4 * (near[i] - here[i]) - (far[i] - here[i])) / (2 * step);
        }
      }
    }
    return value;
  }

  /** The power of two by which to scale the steps from this value. */
  static double scale(double value) {
    return Math.scalb(1.0, Math.max(0, Math.getExponent(value)));
  }
}
