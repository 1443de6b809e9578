package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.floq.report.spi.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String STUDY =
      "continue examples/brusselator.ode --vary B --range=1.8:2.3 --quiet --out %";

  @TempDir private Path folder;

  @Test
  void aStudyEndsWithItsReportAndDoesNotRedoIt() throws Exception {
    Cli.run(STUDY, folder).expect(0);
    assertEquals("decay diagram growth measure moduli period portrait series spectrum", figures());
    String diagram = Files.readString(folder.resolve("figures/diagram.svg"));
    assertTrue(
        diagram.contains("steady, unstable")
            && diagram.contains("periodic, stable")
            && diagram.contains("Hopf"));
    Path page = Report.page(folder);
    FileTime written = Files.getLastModifiedTime(page);
    String text = Files.readString(page);
    Cli.run(STUDY, folder).expect(0);
    assertEquals(written, Files.getLastModifiedTime(page));
    Files.delete(page);
    Cli.run(STUDY, folder).expect(0);
    assertEquals(text, Files.readString(page));
  }

  @Test
  void thePointAndTheMeasureCanBeChosen() throws Exception {
    Cli.run(STUDY + " --at 2.2 --no-report", folder).expect(0);
    Cli.run("report % --at 2.2 --measure amplitude", folder).expect(0);
    assertTrue(page().contains("The orbit at <i>B</i> = 2.2<"));
    assertTrue(page().contains("diagram.</b> The amplitude"));
    Files.writeString(folder.resolve("figures/mine.svg"), "<svg/>");
    Cli.run("report % --point steady/0-0000.h5", folder).expect(0);
    assertTrue(page().contains("The steady state at <i>B</i> = 1.8<"));
    assertEquals("diagram growth measure mine moduli period spectrum", figures());
    assertTrue(Cli.run("report % --at 7", folder).expect(2).err().contains("from 1.8 to 2.3"));
    assertTrue(
        Cli.run("report % --measure amplitud", folder).expect(2).err().contains("amplitude"));
    Cli.run("report % --point orbits/9-0000.h5", folder).expect(2);
    Cli.run("report % --frames 0", folder).expect(2);
    Cli.run("report %", folder.resolve("figures")).expect(2);
  }

  @Test
  void aReportThatCannotBeWrittenLeavesTheStudyDone() throws Exception {
    Cli.run(STUDY + " --no-report", folder).expect(0);
    Files.writeString(folder.resolve("figures"), "in the way");
    assertTrue(Cli.run(STUDY, folder).expect(0).err().contains("report could not be written"));
    Cli.run("report %", folder).expect(74);
  }

  @Test
  void withoutMultipliersNoOrbitIsCalledStable() throws Exception {
    Cli.run(STUDY + " --multipliers 0", folder).expect(0);
    String diagram = Files.readString(folder.resolve("figures/diagram.svg"));
    assertTrue(diagram.contains("periodic, stability unknown"));
    assertFalse(diagram.contains("periodic, stable"));
  }

  @Test
  void aRunThatFailedAtOnceHasAPage() throws Exception {
    Cli.run("orbit examples/brusselator.ode --set B=1 --out %", folder).expect(3);
    Cli.run("report %", folder).expect(0);
    assertTrue(page().contains("unfinished") && page().contains("no points yet"));
  }

  @Test
  void aStiffOrbitKeepsItsTinyMultiplier() throws Exception {
    JsonObject result =
        Cli.run("orbit examples/van-der-pol.ode --set mu=30 --json --out %", folder).json();
    double decades =
        Cli.number(result, "points/0/multipliers/1/exponent/re")
            * Cli.number(result, "points/0/period")
            / Math.log(10);
    assertTrue(decades < -1000);
    Cli.run("report %", folder).expect(0);
    assertEquals("decay portrait series spectrum", figures());
    assertTrue(page().contains("10<sup>−" + (long) -Math.floor(decades) + "</sup>"));
  }

  @Test
  void aFlowWithoutTemperatureShowsItsVorticity() throws Exception {
    Cli.run("steady examples/lid-driven.toml --grid 10x8 --set Re=100 --out %", folder).expect(0);
    Cli.run("report %", folder).expect(0);
    assertEquals("base-flow mode spectrum", figures());
    assertTrue(Files.readString(folder.resolve("figures/base-flow.svg")).contains("vorticity"));
    String base =
        Files.readString(
            folder.resolve("paraview/steady-0-0000/base.vtr"), StandardCharsets.ISO_8859_1);
    assertTrue(base.contains("\"0 10 0 8 0 0\"") && base.contains("pressure"));
    assertFalse(base.contains("temperature"));
  }

  private String page() throws IOException {
    return Files.readString(Report.page(folder)).replace('\u00a0', ' ');
  }

  /** The names of the figures, each of which must be well-formed XML. */
  private String figures() throws Exception {
    List<String> names = new ArrayList<>();
    for (File file : folder.resolve("figures").toFile().listFiles()) {
      DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file);
      names.add(file.getName().replace(".svg", ""));
    }
    return names.stream().sorted().collect(Collectors.joining(" "));
  }
}
