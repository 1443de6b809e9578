package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.floq.core.spi.Study;
import org.floq.core.spi.model.Solution;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiniteVolumeErrorTest {
  private static final int SAMPLES = 60;

  @Test
  void bothEstimatesFallAtSecondOrder() {
    Solution coarse = steady(cavity(24));
    Solution fine = steady(cavity(48));
    assertEquals(4, fromDifferences(coarse) / fromDifferences(fine), 0.3);
    assertEquals(4, fromCoarserGrid(coarse) / fromCoarserGrid(fine), 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 25})
  void bothEstimatesAreNearTheTrueError(int cells) {
    Solution flow = steady(cavity(cells));
    double error = velocityError(flow, steady(cavity(96)));
    assertEquals(1, fromDifferences(flow) / error, 0.25);
    assertEquals(1, fromCoarserGrid(flow) / error, 0.25);
  }

  @Test
  void theCoarserGridSeesErrorsThatALowPrandtlNumberAmplifies() {
    Solution flow = steady(Cases.example("low-prandtl", 64, 32));
    double error = velocityError(flow, steady(Cases.example("low-prandtl", 160, 80)));
    assertTrue(fromDifferences(flow) < error / 2);
    assertEquals(1, fromCoarserGrid(flow) / error, 0.4);
  }

  @Test
  void theSymmetricHalfHasTheErrorOfTheWhole() {
    Solution half = steady(cavity(24));
    assertEquals(fromDifferences(half), fromDifferences(half.whole()), 1e-12);
    assertEquals(fromCoarserGrid(half), fromCoarserGrid(half.whole()), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parameters.Re = 100\nwalls.top.velocity = 1",
        "parameters = {Ra = 1e3, Pr = 1}\nwalls = {left.temperature = 1, top.temperature = 0}"
      })
  void singularCornersDoNotMakeAFineGridLookCoarse(String text) {
    Solution flow = steady(CaseReader.parse("grid = {nx = 64, ny = 64}\n" + text, "a.toml"));
    assertTrue(fromDifferences(flow) < 0.007, () -> "" + fromDifferences(flow));
    assertTrue(fromCoarserGrid(flow) < 0.007, () -> "" + fromCoarserGrid(flow));
  }

  @Test
  void roundingInAFluidAtRestIsNoError() {
    Solution rest = steady(Cases.example("heated-from-below", 16, 16));
    assertEquals(0, fromDifferences(rest), 1e-6);
    assertEquals(0, fromCoarserGrid(rest), 1e-6);
  }

  @Test
  void aGridTooSmallToHalveHasOnlyTheEstimateFromDifferences() {
    Solution flow = steady(cavity(12));
    assertTrue(fromDifferences(flow) > 0.01);
    assertTrue(FiniteVolumeError.fromCoarserGrid(flow).isEmpty());
  }

  private static CaseDefinition cavity(int cells) {
    return Cases.example("cavity", cells, cells).with("Ra", 1e4);
  }

  private static Solution steady(CaseDefinition flow) {
    return Study.steadyFromRest(flow.equations());
  }

  private static double fromDifferences(Solution flow) {
    return FiniteVolumeError.fromDifferences(flow).orElseThrow();
  }

  private static double fromCoarserGrid(Solution flow) {
    return FiniteVolumeError.fromCoarserGrid(flow).orElseThrow();
  }

  /** The root mean square of the difference between two velocities, relative to the second's. */
  private static double velocityError(Solution flow, Solution reference) {
    ScalarField psi = psi(flow);
    ScalarField exact = psi(reference);
    double squaredError = 0;
    double squaredSize = 0;
    for (int k = 0; k < SAMPLES * SAMPLES; k++) {
      int row = k / SAMPLES;
      double x = flow.parameter("width") * (k % SAMPLES + 0.5) / SAMPLES;
      double y = flow.parameter("height") * (row + 0.5) / SAMPLES;
      for (int orderX = 0; orderX <= 1; orderX++) {
        double velocity = exact.at(x, y, orderX, 1 - orderX);
        squaredError += Math.pow(psi.at(x, y, orderX, 1 - orderX) - velocity, 2);
        squaredSize += velocity * velocity;
      }
    }
    return Math.sqrt(squaredError / squaredSize);
  }

  private static ScalarField psi(Solution flow) {
    CaseDefinition definition = ((FlowEquations) flow.equations()).definition();
    return definition.discretise().viewState(Parity.NONE, flow.whole().slices()).psi();
  }
}
