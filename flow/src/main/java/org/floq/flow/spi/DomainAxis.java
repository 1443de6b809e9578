package org.floq.flow.spi;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The lines across one axis at which blocks or the parts of a side end, the domain's ends included.
 * A mesh is given in a relative position that runs from 0 to 1 and has these lines evenly spaced,
 * so that it keeps to them when they move.
 */
public record DomainAxis(List<Double> lines, boolean periodic) {
  public DomainAxis {
    lines = List.copyOf(lines);
  }

  public int cells() {
    return lines.size() - 1;
  }

  public double start() {
    return lines.get(0);
  }

  public double length() {
    return lines.get(cells()) - start();
  }

  public double width(int cell) {
    return lines.get(cell + 1) - lines.get(cell);
  }

  /** The cells that a coordinate lies in or at the end of. */
  IntStream cellsAt(double at) {
    return IntStream.range(0, cells())
        .filter(cell -> lines.get(cell) <= at && at <= lines.get(cell + 1));
  }

  /** The share of the length that lies before a relative position. */
  public double fraction(double relative) {
    if (cells() == 1 || relative == 1) {
      return relative;
    }
    int cell = Math.min(cells() - 1, (int) (relative * cells()));
    return (lines.get(cell) - start() + (relative * cells() - cell) * width(cell)) / length();
  }

  /** Undoes {@link #fraction}. */
  public double relative(double fraction) {
    if (cells() == 1 || fraction == 1) {
      return fraction;
    }
    double at = start() + fraction * length();
    int cell = 0;
    while (cell + 1 < cells() && lines.get(cell + 1) <= at) {
      cell++;
    }
    return (cell + (at - lines.get(cell)) / width(cell)) / cells();
  }
}
