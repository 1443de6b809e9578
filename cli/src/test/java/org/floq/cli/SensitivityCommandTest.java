package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivityCommandTest {
  @TempDir Path folder;

  private Path first(String part) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("run").resolve(part))) {
      return files
          .filter(file -> file.toString().endsWith(".h5"))
          .sorted()
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void choosesAModeAndRefusesOneThatIsNotThere() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.ode"), "par a=2\nx'=-x-a*y\ny'=a*x-y\nz'=-a^2*z\nu'=-5*u\nv'=-5*v");
    Cli.run("steady % --out %", model, folder.resolve("run")).expect(0);
    Path point = first("steady");
    JsonObject pair = Cli.run("sensitivity % --json", point).json();
    assertEquals(1, Cli.number(pair, "sensitivity/frequency/a"), 1e-8);
    assertFalse(pair.getAsJsonObject("sensitivity").has("period"));
    assertEquals(
        -4,
        Cli.number(Cli.run("sensitivity % --mode 2 --json", point).json(), "sensitivity/growth/a"),
        1e-8);
    assertTrue(Cli.run("sensitivity % --mode 3", point).expect(2).err().contains("multiple"));
    assertTrue(Cli.run("sensitivity % --mode 9", point).expect(2).err().contains("no mode 9"));
    Cli.run("sensitivity % --mode 0", point).expect(2);
    Cli.run("sensitivity %", model).expect(2);
  }

  @Test
  void writesThePhaseResponse() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.ode"),
            "par w=2\nx'=x*(1-x^2-y^2)-w*y\ny'=y*(1-x^2-y^2)+w*x\ninit x=1");
    Cli.run("orbit % --period 3.1 --out %", model, folder.resolve("run")).expect(0);
    Path out = folder.resolve("out");
    JsonObject json = Cli.run("sensitivity % --json --out %", first("orbits"), out).json();
    assertEquals(-Math.PI / 2, Cli.number(json, "sensitivity/period/w"), 1e-7);
    assertEquals(json.get("sensitivity"), Cli.result(out).get("sensitivity"));
    List<String> rows = Files.readAllLines(out.resolve("phase-response.csv"));
    assertEquals("t,x,y", rows.get(0));
    for (String row : rows.subList(1, rows.size())) {
      double[] values = Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
      assertEquals(0.5, Math.hypot(values[1], values[2]), 1e-7);
    }
    assertTrue(Files.exists(out.resolve("adjoint.h5")));
  }

  @Tag("slow")
  @Test
  void aFlowsEventHasItsThresholdPicturesAndParaViewFile() throws IOException {
    String study =
        "continue examples/heated-from-below.toml --grid 8 --multipliers 0 --json --out %";
    double value = Cli.number(Cli.run(study, folder.resolve("run")).json(), "events/0/value");
    Path out = folder.resolve("out");
    JsonObject json = Cli.run("sensitivity % --json --out %", first("events"), out).json();
    // The onset of convection does not depend on Pr.
    assertEquals(0, Cli.number(json, "sensitivity/value/Pr"), 1e-5 * value);
    double wider =
        Cli.number(
            Cli.run(study + " --set width=1.001", folder.resolve("wider")).json(),
            "events/0/value");
    double narrower =
        Cli.number(
            Cli.run(study + " --set width=0.999", folder.resolve("narrower")).json(),
            "events/0/value");
    assertEquals(1, Cli.number(json, "sensitivity/value/width") * 0.002 / (wider - narrower), 1e-3);
    assertTrue(Files.readString(out.resolve("figures/adjoint.svg")).contains("<svg"));
    assertTrue(Files.readString(out.resolve("figures/wavemaker.svg")).contains("<svg"));
    String fields =
        Files.readString(out.resolve("paraview/adjoint.vtr"), StandardCharsets.ISO_8859_1);
    assertTrue(fields.contains("wavemaker") && fields.contains("adjoint_velocity_real"));
    assertEquals(
        json.get("sensitivity"),
        Cli.run("sensitivity % --json --out %", first("events"), out).json().get("sensitivity"));
    Cli.run("report %", out).expect(0);
    assertTrue(
        Files.readString(out.resolve("report.html"))
            .contains("<code>floq sensitivity FILE.h5</code>"));
  }
}
