package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report says what was run, and its branches can be told apart. */
class ReportPageTest {
  @TempDir Path folder;

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve("run").resolve(file));
  }

  @Test
  void thePageNamesTheCommandTheVersionAndTheRangeThatWasRun() throws IOException {
    String options = "--grid 8x8 --vary Ra --range=1000:2000 --multipliers 0";
    Path run = folder.resolve("run");
    Cli.run("continue examples/cavity.toml " + options + " --out %", run).expect(0);
    String page = read("report.html");
    String version = Cli.run("--version").out().strip();
    assertTrue(page.contains("floq continue cavity.toml " + options + "<"));
    assertTrue(page.contains(version + " · <i>Ra</i> from 1000 to 2000"));
    assertTrue(page.contains("continuation.range = [1000.0, 2000.0]"));
    assertFalse(page.contains("7000000") || page.contains("7e6"));
    Files.writeString(run.resolve("floq.log"), "2020-01-01T00:00:00Z floq 0.0.1: continue a\n");
    Cli.run("report % --no-paraview", run).expect(0);
    assertTrue(read("report.html").contains("floq 0.0.1, report by " + version));
  }

  /** x and y oscillate from mu = 0.5, and only z tells the pitchfork's three branches apart. */
  @Test
  @Tag("slow")
  void steadyBranchesDifferBesideOrbits() throws IOException {
    String text =
        """
        <script> is prose
        <b>bold & loud
        par mu=0
        r=mu-0.5-x^2-y^2
        x'=r*x-y
        y'=r*y+x
        z'=mu*z-z^3
        """;
    Path model = Files.writeString(folder.resolve("<i>it's.ode"), text);
    Cli.run("continue % --range=-0.3:1 --switch 1 --out %", model, folder.resolve("run")).expect(0);
    String page = read("report.html");
    assertTrue(page.contains("least values of <i>z</i>"));
    assertTrue(
        page.contains("continue '&lt;i&gt;it'\\''s.ode'")
            && page.contains("'&lt;b&gt;bold &amp; loud"));
    assertEquals(2, page.split("<script>").length);
    String diagram = read("figures/diagram.svg");
    assertEquals(3, Pattern.compile("branch \\d+, steady").matcher(diagram).results().count());
    long branches = Pattern.compile("branch \\d+, ").matcher(diagram).results().count();
    long colours =
        Pattern.compile("stroke=\"(#\\w+)\" stroke-width=\"2\" d=\"M0 9.50")
            .matcher(diagram)
            .results()
            .map(found -> found.group(1))
            .filter(colour -> !colour.equals("#1a1a1a"))
            .distinct()
            .count();
    assertEquals(branches, colours);
    assertTrue(read("figures/amplitude.svg").contains("periodic"));
  }
}
