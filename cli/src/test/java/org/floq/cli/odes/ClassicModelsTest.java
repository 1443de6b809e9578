package org.floq.cli.odes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whole diagrams of textbook models, which must have these events and no others. */
@Tag("slow")
class ClassicModelsTest extends OdeRuns {
  /**
   * The Hopf points are exact. The folds lie on canards, and the model's symmetry about I = 0.875
   * checks them.
   */
  @Test
  void fitzHughNagumoPassesItsCanards() {
    double v = Math.sqrt(1 - 0.08 * 0.8);
    double half = v / 0.8 - v + v * v * v / 3;
    Diagram diagram =
        follow(
            "% --range=0:2",
            "par I=0", "v' = v - v^3/3 - w + I", "w' = 0.08*(v + 0.7 - 0.8*w)", "init v=-1.2");
    double fold = diagram.number("events/2/value");
    diagram
        .hasEvents(
            "0 hopf, 0 hopf, 1 fold, 1 fold", 1e-8, 0.875 - half, 0.875 + half, fold, 1.75 - fold)
        .ends("Hopf point");
  }

  /** Independently computed, by shooting. */
  @Test
  void duffingBreaksItsSymmetry() {
    follow("% --range=0.1:3 --period 2pi --switch 1", "par f=1", "x'=y", "y'=-0.2*y-x^3+f*cos(t)")
        .hasEvents(
            "1 fold, 1 fold, 1 branch-point", 1e-8, 0.4613911552, 0.2283232729, 2.4033771161);
  }

  @Test
  void aSubharmonicJoinsTheOrbitItCameFrom() {
    String[] model = {"par f=1", "x' = y", "y' = -0.3*y + x - x^3 + f*cos(1.2*t)", "init x=1"};
    double doubling =
        follow("% --range=0.25:0.28 --period 5.235987755982989", model).number("events/0/value");
    follow("% --range=0.28:0.2 --period 10.471975511965978", model)
        .ends("half the period near f = " + String.valueOf(doubling).substring(0, 7));
  }

  /** Independently computed, by shooting. */
  @Test
  void rosslerDoubles() {
    Diagram diagram =
        follow(
                "% --range=2.5:3.9 --period 6 --switch 1",
                "par c=2.5",
                "x' = -y - z",
                "y' = x + 0.2*y",
                "z' = 0.2 + z*(x - c)",
                "init x=1, y=1")
            .hasEvents("1 period-doubling, 2 period-doubling", 1e-8, 2.8324450279, 3.8373581684);
    assertEquals(2, diagram.number("points/-1/period") / diagram.number("events/0/period"), 0.02);
  }
}
