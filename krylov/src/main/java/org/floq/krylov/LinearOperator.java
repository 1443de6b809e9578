package org.floq.krylov;

/** A linear map, known by its action. A preconditioner is one too. */
@FunctionalInterface
public interface LinearOperator {
  /** Overwrites {@code out} with the image of {@code in}, which is another array and is kept. */
  void apply(double[] in, double[] out);
}
