package org.floq.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The systems hide dA/dt = λ A + (c + d) A |A|² behind a slaved variable and a change of
 * coordinates, so that each term of the normal form's coefficient counts.
 */
class CriticalityTest {
  private static final double TURN = 2 * Math.PI;

  /** (p, q) goes round the unit circle, at a speed that depends on the mode's size. */
  private static final String OSCILLATOR =
      """
      speed = 1 + 0.7*size
      dp = p*(1 - p^2 - q^2) - speed*q
      p' = dp
      q' = q*(1 - p^2 - q^2) + speed*p
      """;

  /** A pair (x, y), whose x is seen as xx = x + p y² + x y / 2. */
  private static final String PAIR =
      """
      par mu=-0.02, c=1, d=1, omega=0.37
      x = (xx - p*y^2)/(1 + 0.5*y)
      size = x^2 + y^2
      %s
      dx = (mu + c*size + d*w)*x - (omega + size)*y
      dy = (mu + c*size + d*w)*y + (omega + size)*x
      xx' = dx + dp*y^2 + 2*p*y*dy + 0.5*(dx*y + x*dy)
      y' = dy
      w' = size - w
      """;

  /** The critical direction (a, b) makes half a turn in a period, as on a Möbius strip. */
  private static final String STRIP =
      """
      par mu=-0.02, c=1, d=1
      a = ((1 + %1$s)*x + %2$s*y)/2
      b = (%2$s*x + (1 - %1$s)*y)/2
      size = x*a + y*b
      %3$s
      x' = (mu + c*size + d*w)*a - (x - a) - speed*y/2
      y' = (mu + c*size + d*w)*b - (y - b) + speed*x/2
      w' = size - w
      """;

  @Test
  void lorenzIsSubcriticalAndTheBrusselatorSupercritical() {
    BifurcationPoint lorenz =
        BranchSolver.of(Examples.read("lorenz"), "rho", 25, 24.6)
            .fromSteadyState()
            .bifurcations()
            .get(0);
    assertEquals(470.0 / 19, lorenz.value(), 1e-7);
    assertEquals(Optional.of(Criticality.SUBCRITICAL), lorenz.criticality());
    BifurcationPoint brusselator =
        BranchSolver.of(Examples.read("brusselator"), "B", 1.9, 2.01)
            .fromSteadyState()
            .bifurcations()
            .get(0);
    assertEquals(Optional.of(Criticality.SUPERCRITICAL), brusselator.criticality());
  }

  @ParameterizedTest
  @CsvSource({"1, -1.01, SUPERCRITICAL", "-1, 1.01, SUBCRITICAL", "1, -1,", "0, 0,"})
  void ofANeimarkSackerPoint(double c, double d, @Nullable Criticality expected) {
    OdeModel model = Examples.parse(PAIR.formatted(OSCILLATOR), "init p=1");
    check(Bifurcation.NEIMARK_SACKER, expected, model.with("c", c).with("d", d));
  }

  @ParameterizedTest
  @CsvSource({"1, -1.01, SUPERCRITICAL", "-1, 1.01, SUBCRITICAL", "1, -1,"})
  void ofAPeriodDoubling(double c, double d, @Nullable Criticality expected) {
    OdeModel model = Examples.parse(STRIP.formatted("p", "q", OSCILLATOR), "init p=1");
    check(Bifurcation.PERIOD_DOUBLING, expected, model.with("c", c).with("d", d));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, -1.01, SUPERCRITICAL", "-1, 1.01, SUBCRITICAL", "1, -1,", "0, 0,"})
  void ofForcedOrbits(double c, double d, @Nullable Criticality expected) {
    OdeModel strip =
        Examples.parse(STRIP.formatted("cos(t)", "sin(t)", "speed = 1"), "z' = cos(t) - z");
    check(Bifurcation.PERIOD_DOUBLING, expected, strip.with("c", c).with("d", d));
    OdeModel pair = Examples.parse("p = cos(t)", PAIR.formatted("dp = -sin(t)"), "z' = cos(t) - z");
    check(Bifurcation.NEIMARK_SACKER, expected, pair.with("c", c).with("d", d));
  }

  @ParameterizedTest
  @CsvSource({"1, -1.01, SUPERCRITICAL", "-1, 1.01, SUBCRITICAL", "1, -1,"})
  void ofAHopfPoint(double c, double d, @Nullable Criticality expected) {
    OdeModel model = Examples.parse("p = 0.8", PAIR.formatted("dp = 0")).with("c", c).with("d", d);
    assertEquals(Optional.ofNullable(expected), hopf(model).criticality());
    assertEquals(Optional.ofNullable(expected), hopf(new RatesOnly(model)).criticality());
  }

  @Test
  void isLeftOutAtAStrongResonance() {
    OdeModel model = Examples.parse(PAIR.formatted(OSCILLATOR), "init p=1");
    check(Bifurcation.NEIMARK_SACKER, null, model.with("omega", 0.25));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-x", "-x - x^2", "-sin(x)"})
  void isLeftOutWhereTheSystemIsLinearOrConservative(String force) {
    OdeModel model = Examples.parse("par mu=-0.02", "x' = y", "y' = mu*y " + force);
    assertEquals(Optional.empty(), hopf(model).criticality());
  }

  private static BifurcationPoint hopf(DynamicalSystem system) {
    BifurcationPoint point = Diagrams.steadyEvents(system, "mu", -0.02, 0.03).get(0);
    assertEquals(Bifurcation.HOPF, point.kind());
    return point;
  }

  private static void check(Bifurcation kind, @Nullable Criticality expected, OdeModel model) {
    BifurcationPoint point =
        BranchSolver.of(model, "mu", -0.02, 0.03)
            .fromOrbit(Guess.through(model.initialState(), TURN))
            .bifurcations()
            .get(0);
    assertEquals(kind, point.kind());
    assertEquals(0, point.value(), 1e-7);
    assertEquals(Optional.ofNullable(expected), point.criticality());
  }
}
