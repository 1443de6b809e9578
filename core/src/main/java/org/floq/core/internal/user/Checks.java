package org.floq.core.internal.user;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SparsePattern;

/** The tests behind the library's {@code SystemCheck}. */
public final class Checks {
  private static final double JACOBIAN_TOLERANCE = 1e-6;

  private final VectorField system;
  private final double time;
  private final double[] state;

  private Checks(VectorField system, double time, double[] state) {
    this.system = system;
    this.time = time;
    this.state = state.clone();
  }

  /** Stops at a fault that would make the later findings meaningless. */
  public static List<Finding> run(VectorField system, double time, double[] state) {
    var checks = new Checks(system, time, state);
    List<Finding> findings = new ArrayList<>();
    try {
      findings.add(checks.rate());
      if (!findings.get(0).passed()) {
        return findings;
      }
      Equations equations = UserEquations.of(system);
      findings.add(checks.parameters(equations));
      system.jacobian(time, state.clone()).map(checks::jacobian).ifPresent(findings::add);
      Sector sector = equations.stateSector();
      double[] jacobian = new double[sector.pattern().entries()];
      sector.jacobian(time, state.clone(), jacobian);
      system.massMatrix().ifPresent(given -> findings.add(mass(sector, jacobian)));
      new PreconditionerCheck(system, time, state.clone(), sector, jacobian)
          .run()
          .ifPresent(findings::add);
    } catch (BadInputException | ConvergenceException e) {
      findings.add(new Finding(false, String.valueOf(e.getMessage())));
    }
    return findings;
  }

  private Finding rate() {
    double[] argument = state.clone();
    double[] rate = Calls.rate(system, time, argument);
    int changed = Arrays.mismatch(argument, state);
    if (changed >= 0) {
      return Finding.of(false, "f changes component %d of the state that it is given.", changed);
    }
    double[] again = new double[rate.length];
    Arrays.fill(again, Double.NaN);
    Calls.evaluate(system, time, state, again);
    for (int i = 0; i < rate.length; i++) {
      if (!Double.isFinite(rate[i])) {
        return Finding.of(false, "Component %d of f is %s.", i, rate[i]);
      }
      if (rate[i] != again[i]) {
        return Finding.of(
            false,
            "Component %d of f differs between two calls. evaluate() must overwrite all of its"
                + " output and keep nothing.",
            i);
      }
    }
    if (!system.forced() && !Arrays.equals(rate, Calls.rate(system, time + Math.E, state))) {
      return Finding.of(false, "f depends on time, but forced() is false.");
    }
    return Finding.of(true, "f is finite and repeatable.");
  }

  private Finding parameters(Equations equations) {
    double[] before = Calls.rate(system, time, state);
    List<String> idle = new ArrayList<>();
    for (Map.Entry<String, Double> parameter : system.parameters().entrySet()) {
      String name = parameter.getKey();
      double[] slope = new double[state.length];
      equations.with(name, parameter.getValue());
      equations.parameterDerivative(name, time, state, slope);
      if (!Arrays.equals(before, Calls.rate(system, time, state))) {
        return Finding.of(
            false, "with(\"%s\", ...) changes the system itself. It must return a new one.", name);
      }
      if (Arrays.stream(slope).allMatch(value -> value == 0)) {
        idle.add(name);
      }
    }
    return Finding.of(
        true,
        "The %d parameters can be changed%s.",
        system.parameters().size(),
        idle.isEmpty() ? "" : "; at this state f does not depend on " + String.join(", ", idle));
  }

  private Finding jacobian(Matrix matrix) {
    int d = state.length;
    var entries = new Links(d);
    entries.addAll(Structure.dependence(system));
    Matrices.forEach(matrix, d, "Jacobian", (row, column, value) -> entries.add(row, column));
    SparsePattern pattern = entries.pattern();
    double[] given = new double[pattern.entries()];
    Matrices.gather(matrix, "Jacobian", pattern, given);
    double[] taken = new double[given.length];
    new Differences(pattern).jacobian(system, time, state, taken);
    double[] rate = Calls.rate(system, time, state);
    Finding worst = Finding.of(true, "The Jacobian equals the differences of f.");
    double worstError = 0;
    for (int i = 0; i < d; i++) {
      // Differences cannot resolve an entry far below the other terms of its row.
      double terms = Math.abs(rate[i]) + 1e-9;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        terms += Math.abs(taken[k]) * Slope.scale(state[pattern.columns()[k]]);
      }
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.columns()[k];
        double size = Math.max(Math.abs(given[k]), Math.abs(taken[k]));
        double error =
            Math.abs(given[k] - taken[k]) / Math.max(size, 1e-4 * terms / Slope.scale(state[j]));
        if (Double.compare(error, worstError) > 0) {
          worstError = error;
          worst =
              Finding.of(
                  error <= JACOBIAN_TOLERANCE,
                  "The Jacobian's worst entry is (%d, %d): %.9g, where differences of f give %.9g"
                      + " (relative error %.1e).",
                  i,
                  j,
                  given[k],
                  taken[k],
                  error);
        }
      }
    }
    return worst;
  }

  /** A row or column that is empty in both M and df/dx makes every shifted matrix singular. */
  private static Finding mass(Sector sector, double[] jacobian) {
    SparsePattern pattern = sector.pattern();
    double[] mass = sector.mass();
    boolean[] columnUsed = new boolean[pattern.size()];
    int algebraic = 0;
    for (int i = 0; i < pattern.size(); i++) {
      boolean differential = false;
      boolean used = false;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        differential |= mass[k] != 0;
        if (mass[k] != 0 || jacobian[k] != 0) {
          used = true;
          columnUsed[pattern.columns()[k]] = true;
        }
      }
      if (!used) {
        return Finding.of(false, "Row %d is zero in both the mass matrix and the Jacobian.", i);
      }
      algebraic += differential ? 0 : 1;
    }
    for (int j = 0; j < columnUsed.length; j++) {
      if (!columnUsed[j]) {
        return Finding.of(false, "Column %d is zero in both the mass matrix and the Jacobian.", j);
      }
    }
    return Finding.of(
        algebraic < pattern.size(),
        "The mass matrix makes %d of the %d equations algebraic.",
        algebraic,
        pattern.size());
  }
}
