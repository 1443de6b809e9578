package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.linear.MatrixUtils;

/**
 * A field's polynomials on the element [−1, 1]. Each is 1 at its own node and 0 at the others. θ
 * has Lobatto's nodes. ψ has a value and then a slope at each end, and values at the roots of P″
 * between; such a basis stays well enough conditioned for single precision.
 */
final class ElementBasis {
  private static final Map<List<Object>, ElementBasis> KNOWN = new ConcurrentHashMap<>();

  private final int degree;
  private final int shared;
  private final double[] nodes;

  /**
   * A slope's unknown is the change over this distance, which makes it about as large as a value.
   */
  private final double slopeReach;

  /** The Legendre coefficients of each function. */
  private final double[][] coefficients;

  private final double[] points;
  private final double[] weights;
  private final double[][][] atPoints = new double[3][][];
  private final Lazy<double[][]> rises;

  private ElementBasis(boolean smooth, int psiDegree) {
    degree = smooth ? psiDegree : psiDegree - 1;
    shared = smooth ? 2 : 1;
    nodes = new double[size()];
    Arrays.fill(nodes, 0, shared, -1);
    Arrays.fill(nodes, size() - shared, size(), 1);
    double[] inner = Legendre.roots(size() - 2 * shared, shared);
    System.arraycopy(inner, 0, nodes, shared, inner.length);
    slopeReach = (1 + inner[0]) / 4;
    double[][] conditions = new double[size()][];
    Arrays.setAll(
        conditions,
        i ->
            isSlope(i)
                ? Vectors.scaled(slopeReach, Legendre.at(degree, nodes[i], 1))
                : Legendre.at(degree, nodes[i], 0));
    coefficients =
        MatrixUtils.inverse(MatrixUtils.createRealMatrix(conditions)).transpose().getData();
    rises =
        new Lazy<>(
            () ->
                Arrays.stream(nodes)
                    .mapToObj(of(false, psiDegree)::integralsUpTo)
                    .toArray(double[][]::new));
    points = Legendre.roots(3 * ((psiDegree + 1) / 2), 0);
    weights = Legendre.weights(points);
    Arrays.setAll(
        atPoints,
        order -> Arrays.stream(points).mapToObj(x -> at(x, order)).toArray(double[][]::new));
  }

  /** ψ's basis if smooth, and else θ's, on elements whose ψ has this degree. */
  static ElementBasis of(boolean smooth, int degree) {
    return KNOWN.computeIfAbsent(List.of(smooth, degree), key -> new ElementBasis(smooth, degree));
  }

  int degree() {
    return degree;
  }

  int size() {
    return degree + 1;
  }

  /** The number of functions at each end, which the neighbour shares. */
  int shared() {
    return shared;
  }

  double node(int i) {
    return nodes[i];
  }

  boolean isSlope(int i) {
    return shared == 2 && (i == 1 || i == degree);
  }

  double slopeReach() {
    return slopeReach;
  }

  /** The function that is this one's mirror image; for a slope, that is its negative. */
  int mirror(int i) {
    int far = size() - shared;
    return i < shared ? i + far : i >= far ? i - far : degree - i;
  }

  /** Gauss's points: a multiple of three, and enough to integrate convection exactly. */
  double[] points() {
    return points;
  }

  double[] weights() {
    return weights;
  }

  /** A derivative of each function at a point. */
  double[] at(double x, int order) {
    return Vectors.times(coefficients, Legendre.at(degree, x, order));
  }

  /** A derivative of order up to 2, by Gauss point and function. */
  double[][] atPoints(int order) {
    return atPoints[order];
  }

  /** A derivative's first coefficients in the orthonormal polynomials, by degree and function. */
  double[][] spectrum(int order, int count) {
    double[][] spectrum = new double[count][size()];
    for (int q = 0; q < points.length; q++) {
      double[] legendre = Legendre.at(degree, points[q], 0);
      for (int k = 0; k < count; k++) {
        Vectors.add(weights[q] * Math.sqrt(k + 0.5) * legendre[k], atPoints[order][q], spectrum[k]);
      }
    }
    return spectrum;
  }

  /** The integral of a function. */
  double integral(int i) {
    return 2 * coefficients[i][0];
  }

  /** The integral of each function from −1 to a point. */
  private double[] integralsUpTo(double end) {
    double half = (end + 1) / 2;
    double[] sums = new double[size()];
    for (int q = 0; q < points.length; q++) {
      Vectors.add(half * weights[q], at(half * (points[q] + 1) - 1, 0), sums);
    }
    return sums;
  }

  /** By node, the integrals up to it of each of θ's functions. */
  double[] riseTo(int i) {
    return rises.get()[i];
  }

  /** The integrals of a derivative of each function times a derivative of each of another basis. */
  double[][] integrals(int order, ElementBasis other, int otherOrder) {
    double[][] integrals = new double[size()][other.size()];
    for (int q = 0; q < points.length; q++) {
      for (int i = 0; i < size(); i++) {
        Vectors.add(
            weights[q] * atPoints[order][q][i], other.atPoints[otherOrder][q], integrals[i]);
      }
    }
    return integrals;
  }
}
