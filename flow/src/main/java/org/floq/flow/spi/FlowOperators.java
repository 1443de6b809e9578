package org.floq.flow.spi;

import java.util.Optional;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;

/**
 * The equations {@code M dx/dt = f(x)} for the vectors of one {@link Parity}, where f is quadratic
 * in x. A {@code state} has the parity {@link Parity#ofState}; other vectors have this one. A
 * matrix is given by its values on the pattern. Every method and returned operator is safe on
 * several threads, and callers do not change the arrays of {@link #mass} and {@link #weights}.
 */
public interface FlowOperators {
  /** The equations at another time than 0. */
  default FlowOperators at(double time) {
    return this;
  }

  int dimension();

  /** Holds the Jacobian, M and the diagonal. The same object for rectangles of every size. */
  SparsePattern pattern();

  double[] mass();

  /** Overwrites {@code out} with M in. */
  void applyMass(double[] in, double[] out);

  /** Positive w such that the sum of w x² is the squared size of x, alike at every resolution. */
  double[] weights();

  /**
   * The factor by which each equation exceeds its integral against a test function, or over a cell.
   */
  double[] rowScales();

  /** Overwrites {@code rate} with f(state). Not for the odd class, which has no states. */
  void evaluate(Coefficients coefficients, double[] state, double[] rate);

  /**
   * As {@link #evaluate} without convection, a body force or inertia. What remains is linear in the
   * coefficients.
   */
  void evaluateWithoutConvection(Coefficients coefficients, double[] state, double[] rate);

  /** The product with df/dx at a state. */
  LinearOperator linearise(Coefficients coefficients, double[] state);

  /** Overwrites {@code values} with df/dx at a state. */
  void jacobian(Coefficients coefficients, double[] state, double[] values);

  /** The matrix of the viscous and conductive terms. It couples neither field to the other. */
  double[] diffusion(Coefficients coefficients);

  /**
   * df/dx in single precision, split into {@link #diffusion} and the rest, if that is fast here.
   */
  Optional<SplitJacobian> splitJacobian(Coefficients coefficients);

  /**
   * The operators with the adjoint of df/dx in its place, and time running backwards, if they need
   * no assembled matrix. They have no f.
   */
  default Optional<FlowOperators> adjoint() {
    return Optional.empty();
  }

  /** This class's equations, from those of the whole domain for a vector of this class. */
  default double[] restrictEquations(double[] whole) {
    return restrict(whole);
  }

  /** The vector of the whole domain that a vector of this class stands for. */
  double[] expand(double[] vector);

  /** The part of a whole vector that lies in this class. It undoes {@link #expand} exactly. */
  double[] restrict(double[] whole);
}
