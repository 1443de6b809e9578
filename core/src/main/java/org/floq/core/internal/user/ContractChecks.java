package org.floq.core.internal.user;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/** The tests behind the library's {@code SystemCheck}. */
public record ContractChecks(VectorField system, double time, double[] state) {
  private static final double JACOBIAN_TOLERANCE = 1e-6;
  private static final int PERIOD_SAMPLES = 7;

  /** Stops at a fault that would make the later findings meaningless. */
  public List<CheckResult> run() {
    List<CheckResult> findings = new ArrayList<>();
    try {
      findings.add(rate());
      if (!findings.get(0).passed()) {
        return findings;
      }
      Equations equations = UserEquations.of(system);
      findings.add(parameters(equations));
      Optional<CheckResult> exact = system.jacobian(time, state.clone()).map(this::jacobian);
      exact.ifPresent(findings::add);
      if (findings.stream().allMatch(CheckResult::passed)) {
        new AgreementChecks(time, state).withItself(system).ifPresent(findings::add);
        exact.flatMap(right -> staleJacobian()).ifPresent(findings::add);
        wrongPeriod().ifPresent(findings::add);
      }
      Sector sector = equations.stateSector();
      double[] values = new double[sector.pattern().entries()];
      sector.jacobian(time, state.clone(), values);
      Matrix jacobian = MtjMatrices.compressed(sector.pattern(), values);
      Matrix mass = MtjMatrices.compressed(sector.pattern(), sector.mass());
      if (system.massMatrix().isPresent()) {
        findings.add(mass(jacobian, mass, sector.algebraicRows().length));
      }
      new PreconditionerCheck(system, time, state.clone(), jacobian, mass)
          .run()
          .ifPresent(findings::add);
    } catch (BadInputException | ConvergenceException e) {
      findings.add(new CheckResult(false, String.valueOf(e.getMessage())));
    }
    return findings;
  }

  private CheckResult rate() {
    double[] argument = state.clone();
    double[] rate = CheckedRate.of(system, time, argument);
    int changed = Arrays.mismatch(argument, state);
    if (changed >= 0) {
      return CheckResult.of(
          false, "f changes component %d of the state that it is given.", changed);
    }
    double[] again = new double[rate.length];
    Arrays.fill(again, Double.NaN);
    CheckedRate.evaluate(system, time, state, again);
    for (int i = 0; i < rate.length; i++) {
      if (!Double.isFinite(rate[i])) {
        return CheckResult.of(false, "Component %d of f is %s.", i, rate[i]);
      }
      if (rate[i] != again[i]) {
        return CheckResult.of(
            false,
            "Component %d of f differs between two calls. evaluate() must overwrite all of its"
                + " output and keep nothing.",
            i);
      }
    }
    if (!system.forced() && !Arrays.equals(rate, CheckedRate.of(system, time + Math.E, state))) {
      return CheckResult.of(false, "f depends on time, but forced() is false.");
    }
    return CheckResult.of(true, "f is finite and repeatable.");
  }

  private CheckResult parameters(Equations equations) {
    double[] before = CheckedRate.of(system, time, state);
    List<String> idle = new ArrayList<>();
    for (Map.Entry<String, Double> parameter : system.parameters().entrySet()) {
      String name = parameter.getKey();
      double[] slope = new double[state.length];
      equations.with(name, parameter.getValue());
      equations.parameterDerivative(name, time, state, slope);
      if (!Arrays.equals(before, CheckedRate.of(system, time, state))) {
        return CheckResult.of(
            false, "with(\"%s\", ...) changes the system itself. It must return a new one.", name);
      }
      if (Arrays.stream(slope).allMatch(value -> value == 0)) {
        idle.add(name);
      }
    }
    return CheckResult.of(
        true,
        "The %d parameters can be changed%s.",
        system.parameters().size(),
        idle.isEmpty() ? "" : "; at this state f does not depend on " + String.join(", ", idle));
  }

  /** A Jacobian that is right here, but does not follow f to another time or parameter value. */
  private Optional<CheckResult> staleJacobian() {
    Map<String, ContractChecks> others = new LinkedHashMap<>();
    if (system.forced()) {
      others.put("At another time", new ContractChecks(system, time + Math.E, state));
    }
    system
        .parameters()
        .forEach(
            (name, value) ->
                ParameterDifferences.tryWith(system, name, value == 0 ? 0.01 : 1.01 * value)
                    .ifPresent(
                        moved ->
                            others.put(
                                "At another value of " + name,
                                new ContractChecks(moved, time, state))));
    for (Map.Entry<String, ContractChecks> entry : others.entrySet()) {
      ContractChecks other = entry.getValue();
      Optional<CheckResult> wrong =
          Optional.of(other)
              .filter(checks -> checks.rate().passed())
              .flatMap(checks -> checks.system.jacobian(checks.time, state.clone()))
              .map(other::jacobian)
              .filter(result -> !result.passed());
      if (wrong.isPresent()) {
        return Optional.of(new CheckResult(false, entry.getKey() + ": " + wrong.get().text()));
      }
    }
    return Optional.empty();
  }

  private Optional<CheckResult> wrongPeriod() {
    double period = system.forcingPeriod();
    for (int k = 0; period != 0 && k < PERIOD_SAMPLES; k++) {
      // Off the whole shares of the period, at which a square wave has its steps.
      double when = time + period * (k + 1 / Math.E) / PERIOD_SAMPLES;
      double[] now = CheckedRate.of(system, when, state);
      double[] change = Vectors.sum(1, CheckedRate.of(system, when + period, state), -1, now);
      if (!system.forced() || Vectors.norm(change) > 1e-6 * Vectors.norm(now) + 1e-12) {
        return Optional.of(
            CheckResult.of(false, "f is not forced with the forcingPeriod() of %.9g.", period));
      }
    }
    return Optional.empty();
  }

  private CheckResult jacobian(Matrix matrix) {
    int d = state.length;
    var entries = new PatternBuilder(d);
    entries.addAll(JacobianStructure.dependence(system));
    MtjMatrices.forEach(matrix, d, "Jacobian", (row, column, value) -> entries.add(row, column));
    SparsePattern pattern = entries.pattern();
    double[] given = new double[pattern.entries()];
    MtjMatrices.gather(matrix, "Jacobian", pattern, given);
    double[] taken = new double[given.length];
    new ColouredDifferences(pattern).jacobian(system, time, state, taken);
    double[] rate = CheckedRate.of(system, time, state);
    CheckResult worst = CheckResult.of(true, "The Jacobian equals the differences of f.");
    double worstError = 0;
    for (int i = 0; i < d; i++) {
      // Differences cannot resolve an entry far below the other terms of its row.
      double terms = Math.abs(rate[i]) + 1e-9;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        terms += Math.abs(taken[k]) * CentralDifference.scale(state[pattern.columns()[k]]);
      }
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.columns()[k];
        double size = Math.max(Math.abs(given[k]), Math.abs(taken[k]));
        double error =
            Math.abs(given[k] - taken[k])
                / Math.max(size, 1e-4 * terms / CentralDifference.scale(state[j]));
        if (Double.compare(error, worstError) > 0) {
          worstError = error;
          worst =
              CheckResult.of(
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
  private static CheckResult mass(Matrix jacobian, Matrix mass, int algebraic) {
    var rows = new BitSet();
    var columns = new BitSet();
    for (Matrix matrix : List.of(jacobian, mass)) {
      for (MatrixEntry entry : matrix) {
        if (entry.get() != 0) {
          rows.set(entry.row());
          columns.set(entry.column());
        }
      }
    }
    int d = mass.numRows();
    if (rows.cardinality() < d || columns.cardinality() < d) {
      String empty =
          rows.cardinality() < d
              ? "Row " + rows.nextClearBit(0)
              : "Column " + columns.nextClearBit(0);
      return CheckResult.of(false, "%s is zero in both the mass matrix and the Jacobian.", empty);
    }
    return CheckResult.of(
        algebraic < d, "The mass matrix makes %d of the %d equations algebraic.", algebraic, d);
  }
}
