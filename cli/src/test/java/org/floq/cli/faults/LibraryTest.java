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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void aForcedSystemWithoutFaultsPasses() {
    SystemCheck check = check(new Modulated(Fault.NONE));
    assertTrue(check.passed(), check.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "STALE_IN_TIME, At another time",
    "SHARED_MATRIX, overwrites the matrix that it gave before",
    "HALF_PERIOD, not forced with the forcingPeriod() of 3.14159265"
  })
  void aForcedSystemsOneFaultIsNamed(Fault fault, String words) {
    List<String> problems = check(new Modulated(fault)).problems();
    assertEquals(1, problems.size(), problems.toString());
    assertTrue(problems.get(0).contains(words), problems.toString());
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

  enum Fault {
    NONE,
    STALE_IN_TIME,
    SHARED_MATRIX,
    HALF_PERIOD
  }

  /** x' = x cos t - x³, with one mistake. */
  private record Modulated(Fault fault, Matrix shared) implements DynamicalSystem {
    Modulated(Fault fault) {
      this(fault, new DenseMatrix(1, 1));
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      rate[0] = state[0] * (Math.cos(time) - state[0] * state[0]);
    }

    @Override
    public boolean forced() {
      return true;
    }

    @Override
    public double forcingPeriod() {
      return fault == Fault.HALF_PERIOD ? Math.PI : 2 * Math.PI;
    }

    @Override
    public Optional<Matrix> jacobian(double time, double[] state) {
      Matrix matrix = fault == Fault.SHARED_MATRIX ? shared : new DenseMatrix(1, 1);
      matrix.set(0, 0, Math.cos(fault == Fault.STALE_IN_TIME ? 0 : time) - 3 * state[0] * state[0]);
      return Optional.of(matrix);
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
