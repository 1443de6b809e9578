package org.floq.core;

import java.util.List;
import java.util.stream.Collectors;
import org.floq.core.internal.user.CheckResult;
import org.floq.core.internal.user.ContractChecks;

/**
 * A test of a {@link DynamicalSystem} at one state: whether f and the parameters keep their
 * contracts, and whether the Jacobian, mass matrix and preconditioner agree with differences of f.
 */
public final class SystemCheck {
  private final List<CheckResult> findings;

  private SystemCheck(List<CheckResult> findings) {
    this.findings = findings;
  }

  /** Choose a typical state without zeros or equal components, since those hide mistakes. */
  public static SystemCheck of(DynamicalSystem system, double time, double[] state) {
    return new SystemCheck(new ContractChecks(UserField.of(system), time, state.clone()).run());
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
