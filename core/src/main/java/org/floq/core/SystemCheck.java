package org.floq.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.floq.core.internal.user.AgreementChecks;
import org.floq.core.internal.user.CheckResult;
import org.floq.core.internal.user.ContractChecks;
import org.floq.core.spi.model.EquationsView;
import org.floq.core.spi.model.VectorField;

/**
 * A test of a {@link DynamicalSystem} at one state: whether f and the parameters keep their
 * contracts, and whether the Jacobian, mass matrix and preconditioner agree with differences of f
 * and with each other, also after a parameter has changed.
 */
public final class SystemCheck {
  private final List<CheckResult> findings;

  private SystemCheck(List<CheckResult> findings) {
    this.findings = findings;
  }

  /** Choose a typical state without zeros or equal components, since those hide mistakes. */
  public static SystemCheck of(DynamicalSystem system, double time, double[] state) {
    VectorField used = UserField.of(system);
    List<CheckResult> findings =
        new ArrayList<>(new ContractChecks(used, time, state.clone()).run());
    // The solvers look behind a system of floq's own, but a class that wraps it cannot.
    if (system instanceof EquationsView && findings.stream().allMatch(CheckResult::passed)) {
      new AgreementChecks(time, state.clone())
          .withSolvers(new UserField(system), used)
          .ifPresent(findings::add);
    }
    return new SystemCheck(findings);
  }

  /** Whether there are no {@link #problems}. */
  public boolean passed() {
    return problems().isEmpty();
  }

  /** A sentence for each part that is wrong. The Jacobian's names its worst entry. */
  public List<String> problems() {
    return findings.stream().filter(finding -> !finding.passed()).map(CheckResult::text).toList();
  }

  /** The whole report, one line for each part. */
  @Override
  public String toString() {
    return findings.stream()
        .map(finding -> (finding.passed() ? "ok     " : "WRONG  ") + finding.text())
        .collect(Collectors.joining("\n"));
  }
}
