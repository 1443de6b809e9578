package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The multipliers of a large system whose modes are far faster than its orbit. */
@Tag("slow")
class ExtremeModesTest extends OrbitRuns {
  /** So many variables make a system large. */
  private static final String FOLLOWERS = "z[1..101]' = x - (1 + [j])*z[j]";

  /** The pair turns 30 times in a period, and a few long intervals would damp it. */
  @Test
  void aFastOscillationThatGrowsIsSeen() {
    JsonObject orbit = point("orbit %", circleWith("u' = 0.05*u - 30.2*v", "v' = 0.05*v + 30.2*u"));
    assertEquals("unstable", orbit.get("verdict").getAsString());
    assertEquals(0.05, number(orbit, "multipliers/0/exponent/re"), 1e-4);
  }

  /** Its multiplier, exp(200 π), has a square beyond the range of a double. */
  @Test
  void anOrbitWithAGrowthTooFastToFollowIsNotCalledStable() {
    Cli.Outcome outcome = Cli.run("orbit % --period 6.28 --json", circleWith("u' = 100*u"));
    assertEquals(
        "undecided", Cli.list(outcome.json(), "points").get(0).get("verdict").getAsString());
    assertTrue(outcome.err().contains("grows at a rate of about 1.0e+02"), outcome.err());
  }

  /** So many harmonics bring intervals that resolve the decay, to a multiplier of 2e-276. */
  @Test
  void aPerturbationMayDecayBeyondTheRangeOfItsSquare() {
    Path model = model("z[1..101]' = cos(t) - (100 + [j])*z[j]");
    JsonObject orbit = point("orbit % --scheme fourier -n 200", model);
    assertEquals(-101, number(orbit, "multipliers/0/exponent/re"), 1e-6);
  }

  private Path circleWith(String... more) {
    Stream<String> circle =
        Stream.of(
            "x' = x - y - x*(x^2 + y^2)", "y' = y + x - y*(x^2 + y^2)", "init x=1", FOLLOWERS);
    return model(Stream.concat(circle, Stream.of(more)).toArray(String[]::new));
  }
}
