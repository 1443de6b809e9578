package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.events;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published values of open flows in docs/validation.md. */
@Tag("converged")
class ConvergedOpenFlowsTest {
  @TempDir private Path scratch;

  @Test
  void theChannelHasOrszagsEigenvalue() {
    JsonObject state = list(run("steady examples/channel.toml --accuracy 1e-6"), "points").get(0);
    assertEquals(0.00373967, number(state, "eigenvalues/0/re"), 1e-6);
    assertEquals(0.23752649, Math.abs(number(state, "eigenvalues/0/im")), 1e-6);
  }

  /** The sine and the cosine of a periodic direction cross together. */
  @ParameterizedTest
  @CsvSource({"layer, 1707.762, 5e-4", "kolmogorov, 9.9669, 5e-5"})
  void aPeriodicFlowHasItsOnset(String example, double onset, double within) {
    JsonObject study = run("continue examples/" + example + ".toml --accuracy 1e-6");
    List<JsonObject> events = events(study, "branch-point");
    assertEquals(2, events.size());
    events.forEach(event -> assertEquals(onset, number(event, "value"), within));
  }

  /** The published values run from 4114 to 4140. */
  @Test
  void theOpenCavitysHopfPoint() {
    JsonObject study = run("continue examples/open-cavity.toml --range=4100:4160 --hopf 99");
    JsonObject hopf = events(study, "hopf").get(0);
    assertEquals(4127, number(hopf, "value"), 13);
    assertEquals(7.5, number(hopf, "frequency"), 0.05);
  }

  @Test
  void falseModesOfACoarseMeshGiveNoVerdict() {
    JsonObject study = run("steady examples/step.toml --spanwise 0.9 --degree 7 --multipliers 2");
    assertEquals("undecided", list(study, "points").get(0).get("verdict").getAsString());
  }

  private JsonObject run(String command) {
    return Results.run(command + " --out %", scratch.resolve("run"));
  }
}
