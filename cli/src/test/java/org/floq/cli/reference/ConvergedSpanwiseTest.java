package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spanwise modes with --accuracy, against converged and published values. */
@Tag("converged")
class ConvergedSpanwiseTest {
  @TempDir private Path scratch;

  @Test
  void theHeatedCavityAtWavenumberFive() {
    JsonObject point = Results.point("steady examples/cavity.toml --set Ra=1e6 --spanwise 5");
    assertEquals(-0.006267, number(point, "eigenvalues/0/re"), 2e-6);
    JsonObject pair =
        list(point, "eigenvalues").stream()
            .filter(value -> number(value, "im") > 0)
            .findFirst()
            .orElseThrow();
    assertEquals(-0.047236, number(pair, "re"), 2e-6);
    assertEquals(0.548537, number(pair, "im"), 2e-6);
  }

  /** Albensoeder, Kuhlmann and Rath (2001). */
  @Test
  void theLidDrivenSquareBecomesThreeDimensional() {
    String study = "continue examples/lid-driven.toml --range=770:800 --spanwise 13:18 --out %";
    List<JsonObject> events =
        list(Results.run(study, Results.folder(scratch, "spanwise-lid")), "events");
    assertEquals(1, events.size());
    assertEquals("branch-point", events.get(0).get("kind").getAsString());
    assertEquals(786, number(events.get(0), "value"), 7.86);
    assertEquals(15.4, number(events.get(0), "wavenumber"), 0.154);
  }
}
