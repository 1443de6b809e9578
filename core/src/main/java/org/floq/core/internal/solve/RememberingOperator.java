package org.floq.core.internal.solve;

import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * A costly operator that keeps its last image. Newton's method asks the preconditioner about one
 * residual three times: to judge a step, to set a tolerance, and for GMRES's first direction.
 */
final class RememberingOperator implements LinearOperator {
  private final LinearOperator operator;
  private double[] question = {};
  private double[] answer = {};

  RememberingOperator(LinearOperator operator) {
    this.operator = operator;
  }

  @Override
  public void apply(double[] in, double[] out) {
    double square = Vectors.dot(question, question);
    double along = Vectors.dot(question, in);
    if (square > 0 && along * along >= (1 - 1e-12) * square * Vectors.dot(in, in)) {
      Vectors.combine(along / square, answer, 0, answer, out);
    } else {
      question = in.clone();
      operator.apply(in, out);
      answer = out.clone();
    }
  }
}
