package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.Optional;
import org.floq.krylov.spi.SparsePattern;

/** The {@link Sector#adjoint} of any sector, from its assembled matrices. */
public final class TransposedSector implements Sector {
  private final Sector inner;
  private final SparsePattern pattern;

  /** For each of the inner pattern's entries, its place in this one. */
  private final int[] places;

  private final double[] mass;

  public TransposedSector(Sector inner) {
    this.inner = inner;
    SparsePattern own = inner.pattern();
    int[] start = new int[own.size() + 1];
    for (int k = 0; k < own.entries(); k++) {
      start[own.columns()[k] + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    int[] next = start.clone();
    int[] columns = new int[own.entries()];
    places = new int[columns.length];
    for (int i = 0; i < own.size(); i++) {
      for (int k = own.rowStart()[i]; k < own.rowStart()[i + 1]; k++) {
        places[k] = next[own.columns()[k]]++;
        columns[places[k]] = i;
      }
    }
    // A symmetric pattern keeps its identity, and so its analysis.
    boolean symmetric =
        Arrays.equals(start, own.rowStart()) && Arrays.equals(columns, own.columns());
    pattern = symmetric ? own : new SparsePattern(start, columns);
    mass = new double[columns.length];
    transpose(inner.mass(), mass);
  }

  @Override
  public SectorId id() {
    return inner.id();
  }

  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public SparsePattern pattern() {
    return pattern;
  }

  @Override
  public double[] mass() {
    return mass;
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    double[] own = new double[places.length];
    inner.jacobian(-time, state, own);
    transpose(own, values);
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    if (rowScales().isPresent()) {
      inner.applyMass(in, out);
    } else {
      pattern.multiply(mass, in, out);
    }
  }

  @Override
  public double[] weights() {
    return inner.weights();
  }

  @Override
  public Optional<double[]> rowScales() {
    return inner.rowScales();
  }

  @Override
  public Sector adjoint() {
    return inner;
  }

  private void transpose(double[] own, double[] values) {
    SparsePattern from = inner.pattern();
    double[] scales = inner.rowScales().orElse(null);
    for (int i = 0; i < from.size(); i++) {
      for (int k = from.rowStart()[i]; k < from.rowStart()[i + 1]; k++) {
        values[places[k]] =
            scales == null ? own[k] : own[k] * scales[from.columns()[k]] / scales[i];
      }
    }
  }
}
