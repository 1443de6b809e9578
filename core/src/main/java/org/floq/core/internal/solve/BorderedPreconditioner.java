package org.floq.core.internal.solve;

import java.util.HashMap;
import java.util.Map;
import org.floq.krylov.LinearOperator;
import org.jspecify.annotations.Nullable;

/** A costly preconditioner under a border that changes little from one Newton step to the next. */
public final class BorderedPreconditioner {
  private final LinearOperator inner;
  private final Map<Integer, double[]> solvedColumns = new HashMap<>();
  private double[][] rows = {};
  private @Nullable LinearOperator bordered;

  public BorderedPreconditioner(LinearOperator inner) {
    this.inner = inner;
  }

  /** The inverse of the whole; the same one for as long as the rows are the same array. */
  public LinearOperator under(Border border) {
    if (bordered == null || border.rows() != rows) {
      rows = border.rows();
      bordered = new RememberingOperator(border.inverse(inner, solvedColumns));
    }
    return bordered;
  }
}
