package org.floq.core.internal.stability.modes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/**
 * The pencil (df/dx, M) of a sector without the unknowns that its linear constraints give. It has
 * the same finite eigenvalues. The QR algorithm, which balances, then serves in place of QZ, whose
 * errors depend on the units of the unknowns.
 */
public final class ReducedPencil {

  private final SparsePattern whole;
  private final int[] constraints;
  private final int[] kept;

  /** For each unknown its index among those kept; negative for one that is eliminated. */
  private final int[] places;

  private final SparsePattern pattern;

  public ReducedPencil(Sector sector) {
    whole = sector.pattern();
    constraints = sector.linearConstraints();
    kept =
        IntStream.range(0, whole.size())
            .filter(i -> Arrays.binarySearch(constraints, i) < 0)
            .toArray();
    places = IntStream.range(0, whole.size()).map(i -> Arrays.binarySearch(kept, i)).toArray();
    pattern =
        constraints.length == 0
            ? whole
            : SparsePattern.ofRows(
                Arrays.stream(kept).mapToObj(this::reducedColumns).toArray(int[][]::new));
  }

  private int[] reducedColumns(int row) {
    return columns(row)
        .flatMap(j -> places[j] >= 0 ? IntStream.of(j) : columns(j))
        .map(j -> places[j])
        .filter(place -> place >= 0)
        .toArray();
  }

  private IntStream columns(int row) {
    return Arrays.stream(whole.columns(), whole.rowStart()[row], whole.rowStart()[row + 1]);
  }

  public SparsePattern pattern() {
    return pattern;
  }

  /** The values of df/dx or of M on the reduced pattern: A_ij − Σ_r A_ir A_rj / A_rr. */
  public double[] reduce(double[] values) {
    if (constraints.length == 0) {
      return values;
    }
    double[] reduced = new double[pattern.entries()];
    for (int i = 0; i < kept.length; i++) {
      for (int e = whole.rowStart()[kept[i]]; e < whole.rowStart()[kept[i] + 1]; e++) {
        int j = whole.columns()[e];
        if (places[j] >= 0) {
          reduced[pattern.indexOf(i, places[j])] += values[e];
        } else if (values[e] != 0) {
          double factor = values[e] / values[whole.indexOf(j, j)];
          for (int c = whole.rowStart()[j]; c < whole.rowStart()[j + 1]; c++) {
            if (whole.columns()[c] != j) {
              reduced[pattern.indexOf(i, places[whole.columns()[c]])] -= factor * values[c];
            }
          }
        }
      }
    }
    return reduced;
  }

  /** The entries of a vector for the unknowns that are kept. */
  public double[] restrict(double[] vector) {
    return Arrays.stream(kept).mapToDouble(i -> vector[i]).toArray();
  }

  /** An eigenpair of the reduced pencil as one of the whole, whose df/dx has these values. */
  public Eigenpair expand(Eigenpair pair, double[] jacobian) {
    if (constraints.length == 0) {
      return pair;
    }
    double[] vector = new double[2 * whole.size()];
    for (int part = 0; part < 2; part++) {
      int offset = part * whole.size();
      for (int i = 0; i < kept.length; i++) {
        vector[offset + kept[i]] = pair.vector()[part * kept.length + i];
      }
      for (int row : constraints) {
        double sum = 0;
        for (int e = whole.rowStart()[row]; e < whole.rowStart()[row + 1]; e++) {
          sum += jacobian[e] * vector[offset + whole.columns()[e]];
        }
        vector[offset + row] = -sum / jacobian[whole.indexOf(row, row)];
      }
    }
    Vectors.normalise(vector);
    return new Eigenpair(pair.re(), pair.im(), vector, pair.residual());
  }
}
