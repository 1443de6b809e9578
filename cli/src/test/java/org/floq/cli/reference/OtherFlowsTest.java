package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.events;
import static org.floq.cli.reference.Results.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orbits of other flows on coarse grids, against what the theory of Hopf points says. */
@Tag("slow")
class OtherFlowsTest {
  @TempDir private Path folder;

  /** The rows next to the lid are far stiffer than the rest. */
  @Test
  void lidDrivenOrbitsGrowAsTheRootOfTheDistance() {
    JsonObject study =
        study("lid-driven.toml --grid 64 --range=9500:9560 --multipliers 0 --at 9540,9550");
    double hopf = number(events(study, "hopf").get(0), "value");
    double near = amplitude(study, 9540) / Math.sqrt(9540 - hopf);
    assertEquals(near, amplitude(study, 9550) / Math.sqrt(9550 - hopf), 0.01 * near);
  }

  /** These orbits inherit an unstable pair from the steady state, and being subcritical add one. */
  @Test
  void orbitsThatBreakTheSymmetryUseTheWholeDomain() {
    JsonObject study =
        study("tall-cavity.toml --grid 32x96 --range=4.933e5:5.05e5 --hopf 1 --max-points 2");
    JsonObject hopf = events(study, "hopf").get(0);
    assertEquals("broken", hopf.get("symmetry").getAsString());
    JsonObject first = orbits(study).get(0);
    JsonObject second = orbits(study).get(1);
    double growth =
        Math.pow(number(second, "measures/amplitude") / number(first, "measures/amplitude"), 2);
    // The period is linear in the square of the amplitude.
    double atBirth = (growth * number(first, "period") - number(second, "period")) / (growth - 1);
    assertEquals(number(hopf, "period"), atBirth, 1e-4);
    assertTrue(number(first, "parameters/Ra") < number(hopf, "value"));
    assertEquals(3, number(first, "unstable"));
    assertFalse(list(first, "multipliers").get(0).has("symmetry"));
  }

  private JsonObject study(String arguments) {
    return run("continue examples/" + arguments + " --no-report --out %", folder);
  }

  private static List<JsonObject> orbits(JsonObject study) {
    return list(study, "points").stream().filter(point -> point.has("period")).toList();
  }

  private static double amplitude(JsonObject study, double reynolds) {
    return orbits(study).stream()
        .filter(orbit -> number(orbit, "parameters/Re") == reynolds)
        .mapToDouble(orbit -> number(orbit, "measures/amplitude"))
        .findFirst()
        .orElseThrow();
  }
}
