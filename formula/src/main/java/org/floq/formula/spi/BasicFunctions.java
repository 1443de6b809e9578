package org.floq.formula.spi;

/** The elementary operations that {@link Operation} names, with XPPAUT's meanings. True is 1. */
final class BasicFunctions {
  private BasicFunctions() {}

  static double subtract(double a, double b) {
    return a - b;
  }

  static double multiply(double a, double b) {
    return a * b;
  }

  static double divide(double a, double b) {
    return a / b;
  }

  static double negate(double a) {
    return -a;
  }

  static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double greater(double a, double b) {
    return a > b ? 1 : 0;
  }

  static double atMost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double atLeast(double a, double b) {
    return a >= b ? 1 : 0;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double unequal(double a, double b) {
    return a != b ? 1 : 0;
  }

  static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  static double not(double a) {
    return a == 0 ? 1 : 0;
  }

  static double choose(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }

  static double heaviside(double a) {
    return a < 0 ? 0 : 1;
  }

  static double mod(double a, double b) {
    double remainder = a % b;
    return remainder < 0 ? remainder + b : remainder;
  }

  static double truncate(double a) {
    return (int) a;
  }

  /**
   * A product in which a vanishing first factor outweighs an overflowed second one. The slopes of
   * 1/(1+exp(x)) at x = 800 and of sqrt(max(x,0)) at x = -1 are 0, not 0 times infinity.
   */
  static double dampedProduct(double small, double large) {
    return Math.abs(small) < 1e-280 && !Double.isFinite(large) ? 0 : small * large;
  }

  /** The cell, from 0 to {@code last}, that holds a position or is nearest to it. */
  static double cell(double position, double last) {
    return Math.max(0, Math.min(Math.floor(position), last));
  }

  static double entry(double table, double index, double[][] tables) {
    return Double.isNaN(index) ? index : tables[(int) table][(int) index];
  }
}
