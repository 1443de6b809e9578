package org.floq.core.internal.stability.direct;

/** Which harmonic carries most of a periodic function. */
final class DominantHarmonic {
  private DominantHarmonic() {}

  /**
   * The k, of either sign, whose term exp(2πikt) has the largest weighted norm.
   *
   * @param real for each component, its values at a power of two of equal steps; overwritten
   */
  static int strongest(double[][] real, double[][] imaginary, double[] weights) {
    int n = real[0].length;
    double[] power = new double[n];
    double[] cosine = new double[n / 2];
    double[] sine = new double[n / 2];
    for (int j = 0; j < n / 2; j++) {
      cosine[j] = Math.cos(2 * Math.PI * j / n);
      sine[j] = -Math.sin(2 * Math.PI * j / n);
    }
    for (int c = 0; c < weights.length; c++) {
      transform(real[c], imaginary[c], cosine, sine);
      for (int j = 0; j < n; j++) {
        power[j] += weights[c] * (real[c][j] * real[c][j] + imaginary[c][j] * imaginary[c][j]);
      }
    }
    int best = 0;
    for (int j = 1; j < n; j++) {
      best = power[j] > power[best] ? j : best;
    }
    int k = Integer.reverse(best) >>> (Integer.numberOfLeadingZeros(n) + 1);
    return k < n / 2 ? k : k - n;
  }

  /** The fast Fourier transform in place, leaving the indices with their bits reversed. */
  private static void transform(double[] re, double[] im, double[] cosine, double[] sine) {
    for (int half = re.length / 2; half > 0; half /= 2) {
      for (int a = 0; a < re.length; a++) {
        if ((a & half) == 0) {
          int turn = a % half * (cosine.length / half);
          double x = re[a] - re[a + half];
          double y = im[a] - im[a + half];
          re[a] += re[a + half];
          im[a] += im[a + half];
          re[a + half] = x * cosine[turn] - y * sine[turn];
          im[a + half] = x * sine[turn] + y * cosine[turn];
        }
      }
    }
  }
}
