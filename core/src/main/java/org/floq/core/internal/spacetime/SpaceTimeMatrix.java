package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.SparsePattern;

/** The space-time Jacobian of a solution, and its Floquet pencil, as block-sparse matrices. */
public final class SpaceTimeMatrix {
  private final Solution at;
  private final Sector sector;
  private final SchemeMatrices scheme;
  private final double[][] jacobians;
  private final boolean[] unaveraged;

  /** A sparse matrix. */
  public record Matrix(SparsePattern pattern, double[] values) {
    /** In full, column by column. */
    public double[] toDense() {
      return pattern.toDense(values);
    }
  }

  /**
   * The eigenproblem J v = γ B v. For harmonic balance it is Hill's, and γ is the exponent.
   * Otherwise the multiplier is 1 / (1 - γ): B is the part of J through which the value at the
   * start of the period acts, that value being the last slice times 1 - γ.
   */
  public record Pencil(Matrix jacobian, Matrix closure) {}

  public SpaceTimeMatrix(Solution at, Sector sector) {
    this.at = at;
    this.sector = sector;
    scheme = SchemeMatrices.of(at.layout(), at.equations().quadratic());
    double[][] states = new SpaceTimeOperator(scheme, at.equations().stateSector()).states(at);
    jacobians = new double[states.length][sector.pattern().entries()];
    for (int j = 0; j < states.length; j++) {
      sector.jacobian(scheme.nodes()[j] * at.period(), states[j], jacobians[j]);
    }
    unaveraged = new boolean[sector.dimension()];
    if (scheme.averages()) {
      Arrays.stream(sector.algebraicRows()).forEach(row -> unaveraged[row] = true);
    }
  }

  /** The Jacobian with k further columns, and k further rows that span those columns too. */
  public Matrix bordered(double[][] columns, double[][] rows) {
    Builder builder = new Builder(scheme.slices() * sector.dimension(), columns);
    for (int s = 0; s < scheme.slices(); s++) {
      builder.addBlockRow(jacobianRow(s));
    }
    for (double[] row : rows) {
      builder.addRow(row);
    }
    return builder.build();
  }

  public Pencil pencil() {
    double[][] none = new double[0][];
    Builder builder = new Builder(scheme.slices() * sector.dimension(), none);
    TimeLayout layout = at.layout();
    TimeElement element = layout.family() == SchemeFamily.FOURIER ? null : layout.element();
    int last = scheme.slices() - 1;
    for (int s = 0; s <= last; s++) {
      Map<Integer, double[]> blocks = new TreeMap<>();
      if (element == null) {
        add(blocks, s, 1, 1, sector.mass());
      } else if (s < element.degree()) {
        double length = layout.elementEnds()[1] * at.period();
        add(blocks, last, element.weight()[s][0], 0, jacobians[last]);
        add(blocks, last, -element.derivative()[s][0] / length, 0, sector.mass());
      }
      builder.addBlockRow(blocks);
    }
    return new Pencil(bordered(none, none), builder.build());
  }

  /** The blocks Σ_j P_sj E_jc A_j - D_sc M / T of one slice s, by their column c. */
  private Map<Integer, double[]> jacobianRow(int s) {
    Map<Integer, double[]> blocks = new TreeMap<>();
    TimeMatrix fromNodes = scheme.fromNodes();
    TimeMatrix toNodes = scheme.toNodes();
    int[] nodes = fromNodes == null ? new int[] {s} : fromNodes.indices(s);
    for (int k = 0; k < nodes.length; k++) {
      int j = nodes[k];
      double weight = fromNodes == null ? 1 : fromNodes.values(s)[k];
      if (toNodes == null) {
        add(blocks, j, weight, 0, jacobians[j]);
        continue;
      }
      for (int c = 0; c < toNodes.indices(j).length; c++) {
        add(blocks, toNodes.indices(j)[c], weight * toNodes.values(j)[c], 0, jacobians[j]);
      }
    }
    if (scheme.averages()) {
      add(blocks, s, 0, 1, jacobians[s]);
    }
    TimeMatrix derivative = scheme.derivative();
    for (int k = 0; k < derivative.indices(s).length; k++) {
      double weight = -derivative.values(s)[k] / at.period();
      add(blocks, derivative.indices(s)[k], weight, 0, sector.mass());
    }
    return blocks;
  }

  /** Adds a multiple of a matrix to a block; the rows that bypass P take their own weight. */
  private void add(
      Map<Integer, double[]> blocks, int column, double weight, double bypassing, double[] matrix) {
    double[] block = blocks.computeIfAbsent(column, c -> new double[matrix.length]);
    int[] start = sector.pattern().rowStart();
    for (int i = 0; i < unaveraged.length; i++) {
      double factor = unaveraged[i] ? bypassing : weight;
      for (int k = start[i]; k < start[i + 1]; k++) {
        block[k] += factor * matrix[k];
      }
    }
  }

  /** Collects rows in order, leaving out zeros. */
  private final class Builder {
    private final int fieldSize;
    private final double[][] borders;
    private final int[] rowStart;
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int row;
    private int count;

    Builder(int fieldSize, double[][] borders) {
      this.fieldSize = fieldSize;
      this.borders = borders;
      rowStart = new int[fieldSize + borders.length + 1];
    }

    void addBlockRow(Map<Integer, double[]> blocks) {
      SparsePattern pattern = sector.pattern();
      for (int i = 0; i < pattern.size(); i++) {
        for (Map.Entry<Integer, double[]> block : blocks.entrySet()) {
          for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
            put(block.getKey() * pattern.size() + pattern.columns()[k], block.getValue()[k]);
          }
        }
        for (int b = 0; b < borders.length; b++) {
          put(fieldSize + b, borders[b][row]);
        }
        rowStart[++row] = count;
      }
    }

    void addRow(double[] entries) {
      for (int c = 0; c < entries.length; c++) {
        put(c, entries[c]);
      }
      rowStart[++row] = count;
    }

    private void put(int column, double value) {
      if (value != 0) {
        if (count == columns.length) {
          columns = Arrays.copyOf(columns, count + count / 2);
          values = Arrays.copyOf(values, columns.length);
        }
        columns[count] = column;
        values[count++] = value;
      }
    }

    Matrix build() {
      return new Matrix(
          new SparsePattern(rowStart, Arrays.copyOf(columns, count)), Arrays.copyOf(values, count));
    }
  }
}
