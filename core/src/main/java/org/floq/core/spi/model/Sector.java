package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;

/**
 * A class of perturbations that the linearised equations do not mix with any other. A {@code state}
 * is always a state of the owning {@link Equations}; other vectors belong to the sector. Every
 * method and returned operator may be called from several threads at once. Callers do not change
 * returned arrays, except those of {@link #expand} and {@link #restrict}.
 */
public interface Sector {
  SectorId id();

  default SymmetryClass symmetry() {
    return id().symmetry();
  }

  int dimension();

  /** Holds the Jacobian, M and the diagonal. The same object at all parameter values. */
  SparsePattern pattern();

  /** The values of M on the pattern. */
  double[] mass();

  /** The equations in which M has no entry. */
  default int[] algebraicRows() {
    double[] mass = mass();
    int[] start = pattern().rowStart();
    return IntStream.range(0, dimension())
        .filter(i -> Arrays.stream(mass, start[i], start[i + 1]).allMatch(value -> value == 0))
        .toArray();
  }

  /**
   * The rising indices r of the algebraic equations that give x_r as a linear function of unknowns
   * that are not among these, and whose column of M is zero.
   */
  default int[] linearConstraints() {
    return new int[0];
  }

  /** Overwrites {@code values} with df/dx on the pattern. */
  void jacobian(double time, double[] state, double[] values);

  /** The product with df/dx. May keep {@code state}, which the caller then leaves unchanged. */
  default LinearOperator linearise(double time, double[] state) {
    double[] values = new double[pattern().entries()];
    jacobian(time, state, values);
    return (in, out) -> pattern().multiply(values, in, out);
  }

  /** out = M in. */
  default void applyMass(double[] in, double[] out) {
    pattern().multiply(mass(), in, out);
  }

  /** Positive w such that the sum of w x² is the squared size of x, alike on every grid. */
  double[] weights();

  /**
   * The factor by which each equation exceeds its integral, if it is one. M is symmetric once its
   * rows are divided by these, and then gives twice the energy.
   */
  default Optional<double[]> rowScales() {
    return Optional.empty();
  }

  /** The constant linear part of f that a time stepper must treat implicitly, on the pattern. */
  default Optional<double[]> stiffPart() {
    return Optional.empty();
  }

  /**
   * df/dx with a fast solver for the {@link #stiffPart}, if the sector has one. All sectors of one
   * wavenumber pack the states alike.
   */
  default Optional<SplitJacobian> splitJacobian() {
    return Optional.empty();
  }

  /**
   * The same class with the adjoints of M and df/dx, S Aᵀ S⁻¹ with S the {@link #rowScales}, and
   * with time running backwards. So {@code adjoint().linearise(-t, x)} is the adjoint of {@code
   * linearise(t, x)}.
   */
  default Sector adjoint() {
    return new TransposedSector(this);
  }

  /** This sector's equations, from those of the whole system for a vector of this sector. */
  default double[] restrictEquations(double[] whole) {
    return restrict(whole);
  }

  /** The vector of the whole system that a vector of this sector stands for. */
  default double[] expand(double[] vector) {
    return vector.clone();
  }

  /** The part of a whole vector that lies in this sector; undoes {@link #expand} exactly. */
  default double[] restrict(double[] whole) {
    return whole.clone();
  }
}
