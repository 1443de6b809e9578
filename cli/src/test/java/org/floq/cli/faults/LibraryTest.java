package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.floq.cavity.FlowCase;
import org.floq.cli.Cli;
import org.floq.core.DynamicalSystem;
import org.floq.core.SteadyState;
import org.floq.core.SystemCheck;
import org.junit.jupiter.api.Test;

/** A flow's public system is whole, and {@link SystemCheck} finds parts that disagree. */
class LibraryTest {
  private static final FlowCase CAVITY =
      FlowCase.read(Cli.ROOT.resolve("examples/cavity.toml")).with("Ra", 1e4);

  @Test
  void aClassThatDelegatesToAFlowHasItsEigenvalues() {
    assertEquals(-0.2164, rightmost(new Delegate(CAVITY.withGrid(16, 16).system(), true)), 5e-5);
  }

  @Test
  void soDoesOneOnElements() {
    DynamicalSystem flow = CAVITY.withDegree(5).withGrid(2, 2).system();
    assertEquals(rightmost(flow), rightmost(new Delegate(flow, true)), 1e-8);
  }

  @Test
  void aFlowsPartsAgree() {
    for (FlowCase flow : List.of(CAVITY.withGrid(8, 8), CAVITY.withDegree(4).withGrid(2, 2))) {
      for (DynamicalSystem system : List.of(flow.system(), new Delegate(flow.system(), true))) {
        assertTrue(check(system).passed(), () -> check(system).toString());
      }
    }
  }

  @Test
  void aMassMatrixThatIsLostOnTheWayIsNoticed() {
    String report =
        check(new Delegate(CAVITY.withGrid(8, 8).system(), false)).problems().toString();
    assertTrue(report.contains("another mass matrix"), report);
  }

  @Test
  void aJacobianThatIgnoresAParameterIsNoticed() {
    String report = check(new Decay(2)).problems().toString();
    assertTrue(report.contains("At another value of k"), report);
  }

  private static double rightmost(DynamicalSystem system) {
    return SteadyState.of(system, new double[system.dimension()]).rightmost(1).get(0).value().re();
  }

  private static SystemCheck check(DynamicalSystem system) {
    return SystemCheck.of(
        system, 0, new SplittableRandom(1).doubles(system.dimension(), -0.1, 0.1).toArray());
  }

  /** x' = -k x, with a Jacobian that is right only at k = 2. */
  private record Decay(double k) implements DynamicalSystem {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      rate[0] = -k * state[0];
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of("k", k);
    }

    @Override
    public DynamicalSystem with(String name, double value) {
      return new Decay(value);
    }

    @Override
    public Optional<Matrix> jacobian(double time, double[] state) {
      return Optional.of(new DenseMatrix(new double[][] {{-2}}));
    }
  }

  /** Passes every call on. Unless it is faithful, it gives its mass matrix only after with(). */
  private record Delegate(DynamicalSystem inner, boolean faithful) implements DynamicalSystem {
    @Override
    public int dimension() {
      return inner.dimension();
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      inner.evaluate(time, state, rate);
    }

    @Override
    public Map<String, Double> parameters() {
      return inner.parameters();
    }

    @Override
    public DynamicalSystem with(String name, double value) {
      return new Delegate(inner.with(name, value), true);
    }

    @Override
    public Optional<Matrix> jacobian(double time, double[] state) {
      return inner.jacobian(time, state);
    }

    @Override
    public Optional<Matrix> massMatrix() {
      return faithful ? inner.massMatrix() : Optional.empty();
    }
  }
}
