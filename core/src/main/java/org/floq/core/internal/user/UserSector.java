package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.DynamicalSystem;
import org.floq.core.InputException;
import org.floq.core.Symmetry;
import org.floq.core.internal.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.internal.sparse.SparsePattern;

/** The linearisation of a user's system. */
final class UserSector implements Sector {
  private final DynamicalSystem system;
  private final Structure structure;
  private final double[] mass;
  private final double[] weights;
  private final boolean identityMass;

  UserSector(DynamicalSystem system, Structure structure) {
    this.system = system;
    this.structure = structure;
    SparsePattern pattern = structure.pattern();
    mass = new double[pattern.entries()];
    Optional<Matrix> given = system.massMatrix();
    identityMass = given.isEmpty();
    if (identityMass) {
      for (int i = 0; i < pattern.size(); i++) {
        mass[pattern.indexOf(i, i)] = 1;
      }
    } else {
      Matrices.gather(given.get(), "mass matrix", pattern, mass);
      Optional<String> bad = notFinite(mass);
      if (bad.isPresent()) {
        throw new InputException("In the system's mass matrix, " + bad.get() + ".");
      }
    }
    weights = new double[pattern.size()];
    Arrays.fill(weights, 1.0 / pattern.size());
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.NONE;
  }

  @Override
  public int dimension() {
    return weights.length;
  }

  @Override
  public SparsePattern pattern() {
    return structure.pattern();
  }

  @Override
  public double[] mass() {
    return mass;
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    if (identityMass) {
      System.arraycopy(in, 0, out, 0, dimension());
    } else {
      pattern().multiply(mass, in, out);
    }
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    Optional<Differences> differences = structure.differences();
    if (differences.isPresent()) {
      differences.get().jacobian(system, time, state, values);
    } else {
      Matrix given =
          system
              .jacobian(time, state)
              .orElseThrow(
                  () ->
                      new InputException(
                          "The system gives a Jacobian at some states only. Give it at all."));
      Matrices.gather(given, "Jacobian", pattern(), values);
    }
    Optional<String> bad = notFinite(values);
    if (bad.isPresent()) {
      throw new ConvergenceException(
          "In the system's Jacobian, %s at a state that the solver reached. Start nearer the"
                  .formatted(bad.get())
              + " solution, or check that f is finite and smooth there.");
    }
    differences.ifPresent(taken -> taken.requireComplete(system, time, state, values));
  }

  private Optional<String> notFinite(double[] values) {
    SparsePattern pattern = pattern();
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        if (!Double.isFinite(values[k])) {
          return Optional.of("entry (%s, %s) is %s".formatted(i, pattern.columns()[k], values[k]));
        }
      }
    }
    return Optional.empty();
  }
}
