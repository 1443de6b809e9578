package org.floq.formula.spi;

/** The evenly spaced points of a table, of which there are at least two. */
public record TableGrid(int count, double low, double high) {
  double spacing() {
    return (high - low) / (count - 1);
  }

  String spelling() {
    return "%s points from %s to %s"
        .formatted(
            count, new Formula.Literal(low).spelling(), new Formula.Literal(high).spelling());
  }
}
