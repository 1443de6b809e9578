package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.core.spi.model.Sector;

/**
 * Coordinates in which the Euclidean length of a perturbation is its size. An array may hold
 * several vectors of the sector, one after another.
 */
public final class WeightedCoordinates {
  private final double[] roots;

  public WeightedCoordinates(Sector sector) {
    roots = Arrays.stream(sector.weights()).map(Math::sqrt).toArray();
  }

  /** A new array of the vectors in these coordinates. */
  public double[] scaled(double[] vectors) {
    double[] result = new double[vectors.length];
    for (int start = 0; start < vectors.length; start += roots.length) {
      for (int i = 0; i < roots.length; i++) {
        result[start + i] = vectors[start + i] * roots[i];
      }
    }
    return result;
  }

  /** Undoes {@link #scaled}. */
  public double[] unscaled(double[] vectors) {
    double[] result = new double[vectors.length];
    for (int start = 0; start < vectors.length; start += roots.length) {
      for (int i = 0; i < roots.length; i++) {
        result[start + i] = vectors[start + i] / roots[i];
      }
    }
    return result;
  }
}
