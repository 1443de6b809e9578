package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * A time scheme as three matrices. The equations for the slices X of an orbit of period T are
 * {@code P f(E X) - D M X / T = 0}.
 *
 * @param nodes the phases at which f is evaluated
 * @param toNodes E; null where the slices are the values at the nodes
 * @param fromNodes P; null for the identity
 * @param derivative D
 */
public record SchemeMatrices(
    double[] nodes,
    @Nullable TimeMatrix toNodes,
    @Nullable TimeMatrix fromNodes,
    TimeMatrix derivative) {

  /** The periodic scheme of a layout. */
  public static SchemeMatrices of(TimeLayout layout, boolean quadratic) {
    return layout.family() == SchemeFamily.FOURIER
        ? fourier(layout.resolution(), quadratic)
        : piecewise(layout);
  }

  public int slices() {
    return derivative.rows();
  }

  /** Whether equations without a time derivative must bypass P, which may be singular. */
  boolean averages() {
    return toNodes == null && fromNodes != null;
  }

  /** Enough times for a product of two series to be projected exactly; more for any other f. */
  private static double[] equalSteps(int harmonics, boolean quadratic) {
    int count = quadratic || harmonics == 0 ? 3 * harmonics + 1 : 4 * harmonics + 4;
    double[] nodes = new double[count];
    Arrays.setAll(nodes, j -> (double) j / count);
    return nodes;
  }

  /** The functions that the slices of a Fourier series multiply, at one phase. */
  static double[] waves(int harmonics, double phase) {
    double[] waves = new double[2 * harmonics + 1];
    for (int s = 0; s < waves.length; s++) {
      int k = (s + 1) / 2;
      double angle = 2 * Math.PI * k * phase;
      waves[s] = s > 0 && s % 2 == 0 ? Math.sin(angle) : Math.cos(angle);
    }
    return waves;
  }

  private static SchemeMatrices fourier(int harmonics, boolean quadratic) {
    double[] nodes = equalSteps(harmonics, quadratic);
    int n = 2 * harmonics + 1;
    double[][] synthesis = new double[nodes.length][];
    Arrays.setAll(synthesis, j -> waves(harmonics, nodes[j]));
    double[][] analysis = new double[n][nodes.length];
    double[][] derivative = new double[n][n];
    for (int s = 0; s < n; s++) {
      int k = (s + 1) / 2;
      boolean sine = s > 0 && s % 2 == 0;
      for (int j = 0; j < nodes.length; j++) {

        analysis[s][j] = synthesis[j][s] * (s == 0 ? 1 : 2) / nodes.length;
      }
      if (sine) {
        derivative[s - 1][s] = 2 * Math.PI * k;
        derivative[s][s - 1] = -2 * Math.PI * k;
      }
    }
    return harmonics == 0
        ? new SchemeMatrices(nodes, null, null, TimeMatrix.of(derivative))
        : new SchemeMatrices(
            nodes, TimeMatrix.of(synthesis), TimeMatrix.of(analysis), TimeMatrix.of(derivative));
  }

  /**
   * Hill's scheme for a perturbation exp(λ t) Σ c_k exp(2πikt), k = -N..N, with t the phase. Slices
   * and nodes come in twos: the real part, then the imaginary part.
   */
  public static SchemeMatrices hill(
      int harmonics, boolean quadratic, double lambdaRe, double lambdaIm) {
    double[] times = equalSteps(harmonics, quadratic);
    int n = 2 * (2 * harmonics + 1);
    double[] nodes = new double[2 * times.length];
    Arrays.setAll(nodes, j -> times[j / 2]);
    double[][] synthesis = new double[nodes.length][n];
    double[][] analysis = new double[n][nodes.length];
    double[][] derivative = new double[n][n];
    for (int s = 0; s < n; s += 2) {
      double frequency = 2 * Math.PI * (s / 2 - harmonics);
      putComplex(derivative, s, s, lambdaRe, lambdaIm + frequency);
      for (int j = 0; j < nodes.length; j += 2) {
        double cos = Math.cos(frequency * nodes[j]);
        double sin = Math.sin(frequency * nodes[j]);
        putComplex(synthesis, j, s, cos, sin);
        putComplex(analysis, s, j, cos / times.length, -sin / times.length);
      }
    }
    return new SchemeMatrices(
        nodes, TimeMatrix.of(synthesis), TimeMatrix.of(analysis), TimeMatrix.of(derivative));
  }

  /**
   * The scheme of a layout for a complex perturbation exp(λ t) v(t), with v periodic and t the
   * phase. Slices and nodes come in twos, as in {@link #hill}. A piecewise scheme must collocate at
   * its last points.
   */
  public static SchemeMatrices shifted(
      TimeLayout layout, boolean quadratic, double lambdaRe, double lambdaIm) {
    if (layout.family() == SchemeFamily.FOURIER) {
      return hill(layout.resolution(), quadratic, lambdaRe, lambdaIm);
    }
    SchemeMatrices real = piecewise(layout);
    int n = 2 * real.slices();
    int[][] indices = new int[n][];
    double[][] values = new double[n][];
    for (int s = 0; s < n; s++) {
      int part = s % 2;
      indices[s] =
          IntStream.concat(
                  Arrays.stream(real.derivative.indices(s / 2)).map(c -> 2 * c + part),
                  IntStream.of(s, s ^ 1))
              .toArray();
      values[s] =
          DoubleStream.concat(
                  Arrays.stream(real.derivative.values(s / 2)),
                  DoubleStream.of(lambdaRe, part == 0 ? -lambdaIm : lambdaIm))
              .toArray();
    }
    double[] nodes = new double[n];
    Arrays.setAll(nodes, j -> real.nodes[j / 2]);
    return new SchemeMatrices(nodes, null, null, new TimeMatrix(n, indices, values));
  }

  /** Writes the 2×2 block that multiplies by a complex number. */
  static void putComplex(double[][] matrix, int row, int column, double re, double im) {
    matrix[row][column] = re;
    matrix[row][column + 1] = -im;
    matrix[row + 1][column] = im;
    matrix[row + 1][column + 1] = re;
  }

  private static SchemeMatrices piecewise(TimeLayout layout) {
    TimeElement element = layout.element();
    double[] mesh = layout.elementEnds();
    int m = element.degree();
    int n = layout.slices();
    int[][] indices = new int[n][m + 1];
    double[][] derivative = new double[n][m + 1];
    int[][] weighted = new int[n][];
    double[][] weights = new double[n][];
    TimeMatrix local = TimeMatrix.of(element.weight());
    for (int s = 0; s < n; s++) {
      int before = s / m * m - 1;
      for (int j = 0; j <= m; j++) {
        indices[s][j] = Math.floorMod(before + j, n);
        derivative[s][j] = element.derivative()[s % m][j] / (mesh[s / m + 1] - mesh[s / m]);
      }
      weighted[s] = local.indices(s % m).clone();
      for (int k = 0; k < weighted[s].length; k++) {
        weighted[s][k] = indices[s][weighted[s][k]];
      }
      weights[s] = local.values(s % m);
    }
    return new SchemeMatrices(
        new TimeBasis(layout).phases(),
        null,
        element.usesStart() ? new TimeMatrix(n, weighted, weights) : null,
        new TimeMatrix(n, indices, derivative));
  }

  /**
   * The scheme for the m unknown slices of one element of unit length, whose start value is the
   * last slice times {@code closure}. With 0 that is the initial value problem.
   */
  public static SchemeMatrices interval(TimeElement element, double closure) {
    int m = element.degree();
    double[][] weight = new double[m][];
    double[][] derivative = new double[m][];
    for (int i = 0; i < m; i++) {
      weight[i] = Arrays.copyOfRange(element.weight()[i], 1, m + 1);
      derivative[i] = Arrays.copyOfRange(element.derivative()[i], 1, m + 1);
      weight[i][m - 1] += closure * element.weight()[i][0];
      derivative[i][m - 1] += closure * element.derivative()[i][0];
    }
    return new SchemeMatrices(
        Arrays.copyOfRange(element.points(), 1, m + 1),
        null,
        element.usesStart() ? TimeMatrix.of(weight) : null,
        TimeMatrix.of(derivative));
  }
}
