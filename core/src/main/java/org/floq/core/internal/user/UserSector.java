package org.floq.core.internal.user;

import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SparsePattern;

/** The linearisation of a user's system. */
final class UserSector extends WholeSector {
  private final VectorField system;
  private final Optional<ColouredDifferences> differences;

  UserSector(VectorField system, JacobianStructure structure) {
    super(structure.pattern(), massOf(system, structure.pattern()));
    this.system = system;
    differences = structure.differences();
    Optional<Place> fault = notFinite(mass());
    if (fault.isPresent()) {
      throw new BadInputException(
          "Entry (%s, %s) of the system's mass matrix is not finite."
              .formatted(fault.get().row(), fault.get().column()));
    }
  }

  private static double[] massOf(VectorField system, SparsePattern pattern) {
    double[] mass = new double[pattern.entries()];
    Optional<Matrix> given = system.massMatrix();
    if (given.isPresent()) {
      MtjMatrices.gather(given.get(), "mass matrix", pattern, mass);
    } else {
      for (int i = 0; i < pattern.size(); i++) {
        mass[pattern.indexOf(i, i)] = 1;
      }
    }
    return mass;
  }

  @Override
  public void jacobian(double time, double[] state, double[] values) {
    if (differences.isPresent()) {
      differences.get().jacobian(system, time, state, values);
    } else {
      Optional<Matrix> given = system.jacobian(time, state);
      if (given.isEmpty()) {
        throw new BadInputException(
            "The system gives a Jacobian at some states only. Give it at all.");
      }
      MtjMatrices.gather(given.get(), "Jacobian", pattern(), values);
    }
    Optional<Place> fault = notFinite(values);
    if (fault.isPresent()) {
      throw new ConvergenceException(
          ("Entry (%s, %s) of the system's Jacobian is not finite at a state that the solver"
                  + " reached. Start nearer the solution, or check that f is finite and smooth"
                  + " there.")
              .formatted(fault.get().row(), fault.get().column()));
    }
    differences.ifPresent(taken -> taken.requireComplete(system, time, state, values));
  }
}
