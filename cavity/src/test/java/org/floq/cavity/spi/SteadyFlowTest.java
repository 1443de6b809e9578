package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.floq.core.internal.solve.SteadySolver;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyFlowTest {
  @Test
  void nusseltNumberIsTheIndependentlyComputedOne() {
    Equations half = Cases.example("cavity", 32, 32).with("Ra", 1.8e6).equations();
    assertEquals(7.854580602, measures(half).get("nusselt"), 1e-8);
    assertEquals(7.854580602, measures(half.whole()).get("nusselt"), 1e-8);
  }

  /** Hortmann, Perić and Scheuerer 1990; Le Quéré 1991. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1e4, 2.24475", "1e5, 4.52164", "1e6, 8.8252"})
  void adiabaticSquareExtrapolatesToThePublishedNusseltNumber(double rayleigh, double published) {
    CaseDefinition flow = Cases.example("adiabatic-square", 40, 40).with("Ra", rayleigh);
    assertEquals(published, extrapolated(flow, "nusselt"), 1e-4 * published);
  }

  /** Botella and Peyret 1998. */
  @Tag("slow")
  @Test
  void lidDrivenVortexExtrapolatesToThePublishedStrength() {
    assertEquals(-0.1189366, extrapolated(Cases.example("lid-driven", 48, 48), "psi.min"), 2e-5);
  }

  @Test
  void scalingAndTheZeroOfTemperatureDoNotChangeTheFlow() {
    String common =
        "grid = {nx = 15, ny = 18}\nparameters = {Ra = 1e5, Pr = 4}\nprobes.p = [0.1, 0.6]\n";
    Map<String, Double> diffusive =
        measures(common + "walls = {left.temperature = 0.5, right.temperature = -0.5}");
    Map<String, Double> freeFall =
        measures(
            common
                + "scaling = 'free-fall'\nwalls = {left.temperature = 8, right.temperature = 7}");
    assertEquals(diffusive.get("nusselt"), freeFall.get("nusselt"), 1e-8);
    assertEquals(diffusive.get("p.v.mean") / 2, freeFall.get("p.v.mean"), 1e-9);
    assertEquals(diffusive.get("p.theta.mean") + 7.5, freeFall.get("p.theta.mean"), 1e-9);
  }

  /** A lid that drives the fluid clockwise, on each wall in turn. */
  @ParameterizedTest
  @CsvSource({"right, -1", "bottom, -1", "left, 1"})
  void everyWallDrivesTheSameVortex(String side, int velocity) {
    String common = "grid = {nx = 13, ny = 13}\nparameters.Re = 100\nwalls.";
    assertEquals(
        measures(common + "top.velocity = 1").get("psi.min"),
        measures(common + side + ".velocity = " + velocity).get("psi.min"),
        1e-9);
  }

  /** From this grid and one twice as fine, on which Newton starts from the interpolated flow. */
  private static double extrapolated(CaseDefinition flow, String measure) {
    Equations coarse = flow.equations();
    Equations fine = flow.withGrid(2 * flow.nx(), 2 * flow.ny()).equations();
    Solution first = Study.steadyFromRest(coarse);
    double[] guess = fine.interpolate(coarse, first.whole().slices());
    Solution second = SteadySolver.solve(Solution.steady(fine, fine.stateSector().restrict(guess)));
    return (4 * fine.measures(second).get(measure) - coarse.measures(first).get(measure)) / 3;
  }

  private static Map<String, Double> measures(String text) {
    return measures(CaseReader.parse(text, "a.toml").equations());
  }

  private static Map<String, Double> measures(Equations flow) {
    return flow.measures(Study.steadyFromRest(flow));
  }
}
