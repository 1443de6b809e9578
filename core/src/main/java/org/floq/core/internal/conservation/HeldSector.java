package org.floq.core.internal.conservation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.internal.user.WholeSector;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.SparsePattern;

/** The linearisation of {@link HeldEquations}: each law's row has no mass, and a constant slope. */
final class HeldSector extends WholeSector {

  private final Sector inner;
  private final HeldPattern layout;
  private final double[] constant;
  private final int[] rows;

  /**
   * The pattern with the laws' rows in place, which all parameter values share.
   *
   * @param places for each entry of the system's own pattern, its index here; -1 in a law's row
   */
  record HeldPattern(SparsePattern pattern, int[] places) {

    static HeldPattern of(Sector sector, List<LinearLaw> laws) {
      SparsePattern own = sector.pattern();
      int[] start = own.rowStart();
      int[][] rows = new int[own.size()][];
      Arrays.setAll(rows, i -> Arrays.copyOfRange(own.columns(), start[i], start[i + 1]));
      boolean[] replaced = new boolean[rows.length];
      for (LinearLaw law : laws) {
        double[] gradient = law.gradient(sector);
        replaced[law.row()] = true;
        rows[law.row()] =
            IntStream.range(0, rows.length)
                .filter(j -> gradient[j] != 0 || j == law.row())
                .toArray();
      }
      SparsePattern pattern = SparsePattern.ofRows(rows);
      int[] places = new int[own.entries()];
      for (int i = 0; i < rows.length; i++) {
        for (int e = start[i]; e < start[i + 1]; e++) {
          places[e] = replaced[i] ? -1 : pattern.indexOf(i, own.columns()[e]);
        }
      }
      return new HeldPattern(pattern, places);
    }

    /** Copies values from the system's own pattern, except in the laws' rows. */
    double[] scatter(double[] own, double[] into) {
      for (int e = 0; e < places.length; e++) {
        if (places[e] >= 0) {
          into[places[e]] = own[e];
        }
      }
      return into;
    }
  }

  /** {@code slopes} holds the row of df/dx for each law. */
  HeldSector(Sector inner, HeldPattern layout, List<LinearLaw> laws, double[][] slopes) {
    super(layout.pattern, layout.scatter(inner.mass(), new double[layout.pattern.entries()]));
    this.inner = inner;
    this.layout = layout;
    rows = laws.stream().mapToInt(LinearLaw::row).sorted().toArray();
    SparsePattern pattern = layout.pattern;
    constant = new double[pattern.entries()];
    for (int k = 0; k < slopes.length; k++) {
      int row = laws.get(k).row();
      for (int e = pattern.rowStart()[row]; e < pattern.rowStart()[row + 1]; e++) {
        constant[e] = slopes[k][pattern.columns()[e]];
      }
    }
  }

  /** Only where M is diagonal does each law's equation belong to an unknown of its own. */
  @Override
  public int[] linearConstraints() {
    SparsePattern own = inner.pattern();
    double[] mass = inner.mass();
    for (int i = 0; i < own.size(); i++) {
      for (int e = own.rowStart()[i]; e < own.rowStart()[i + 1]; e++) {
        if (mass[e] != 0 && own.columns()[e] != i) {
          return new int[0];
        }
      }
    }
    return rows;
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    double[] own = new double[layout.places.length];
    inner.jacobian(time, state, own);
    System.arraycopy(constant, 0, values, 0, constant.length);
    layout.scatter(own, values);
  }
}
