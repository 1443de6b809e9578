package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.floq.cli.Cli;
import org.floq.core.InputException;
import org.floq.core.OdeModel;
import org.floq.core.SystemCheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of .ode files. A ~ in a text starts a new line. */
class TableTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private static double rate(OdeModel model, double x) {
    double[] rate = new double[1];
    model.evaluate(0, new double[] {x}, rate);
    return rate[0];
  }

  @Test
  void aFormulasTableIsInterpolatedAndFollowsTheParameters() throws IOException {
    OdeModel model =
        OdeModel.read(write("a.ode", "par a=2~g(u)=u*t~table f % 3 0 2 a*g(t)~x'=f(x)"));
    assertEquals(5, rate(model, 1.5), 1e-14);
    assertEquals(14, rate(model, 3), 1e-14);
    assertEquals(-2, rate(model, -1), 1e-14);
    assertEquals(7.5, rate(model.with("a", 3), 1.5), 1e-14);
    assertTrue(SystemCheck.of(model, 0, new double[] {1.3}).passed());
  }

  @Test
  void aTableGivesWeightsToASum() throws IOException {
    OdeModel model =
        OdeModel.read(write("a.ode", "tabular w % 5 -2 2 t^2~x'=sum(-2,2)of(w(i')*x)"));
    assertEquals(30, rate(model, 3), 1e-14);
  }

  /** The values are the cubes of 0 to 4, from x = 10 to 18. */
  @ParameterizedTest
  @CsvSource({
    "5, 13, 4.5", "5, 6, -2", "5, 20, 101", "5, 18, 64",
    "i5, 13, 1", "i5, 9, 0", "i5, 6, -2", "i5, 20, 101",
    "s5, 13, 3.375", "s5, 15, 15.625", "s5, 11, 0.5", "s5, 17, 45.5"
  })
  void aFilesTableHasXppautsThreeInterpolations(String count, double x, double value)
      throws IOException {
    write("my cubes.tab", count + "~10~18~0~1~8 # two~2.7e1\r~ 64~~");
    OdeModel model = OdeModel.read(write("a.ode", "table f \"my cubes.tab\"~x'=f(x)"));
    assertEquals(value, rate(model, x), 1e-13);
    assertTrue(SystemCheck.of(model, 0, new double[] {x + 0.3}).passed());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3~0~1~1~2; line 1", "1~0~1~1~2; line 1", "2~1~0~1~2; must rise", "2~0~1~0,5~2; line 4",
        "2~0~1~0 1~1 2; line 4", "2~0~1~~1~2; line 4", "2~0~1~1~NaN; line 5",
            "values~2~0~1~1~2; line 1"
      })
  void aFaultyFileIsRefusedWithItsLine(String text, String cause) throws IOException {
    write("f.tab", text);
    Path model = write("a.ode", "table f f.tab~x'=f(x)");
    String message = assertThrows(InputException.class, () -> OdeModel.read(model)).getMessage();
    assertTrue(message.contains("f.tab") && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "f none.tab, no such file",
    "f % 3 0 2*pi t, plain",
    "f % 3 0 1 x*t, depends on a variable"
  })
  void aFaultyStatementIsRefused(String table, String cause) throws IOException {
    String message = Cli.run("steady %", write("a.ode", "x'=f(x)~table " + table)).expect(2).err();
    assertTrue(message.contains("line 2") && message.contains(cause), message);
  }

  /** With f(u) = 2u, the circle of radius sqrt(mu / 2) has the multiplier exp(-4 pi mu). */
  @Test
  @Tag("slow")
  void aRunStandsAloneAndNoticesAChangedTable() throws IOException {
    String values =
        IntStream.rangeClosed(0, 20_000).mapToObj(k -> k + "e-3").collect(Collectors.joining("~"));
    Path table = write("f.tab", "20001~0~10~" + values);
    Path model = write("a.ode", "par mu=0~table f f.tab~g=mu-f(x^2+y^2)~x'=g*x-y~y'=g*y+x~done");
    Path run = folder.resolve("run");
    String follow = "continue % --out % --json --range=-0.1:";
    Cli.run(follow + "0.1", model, run).expect(0);
    write("f.tab", "2~0~10~0~30");
    assertTrue(Cli.run(follow + "0.2", model, run).expect(2).err().contains("table"));
    Files.delete(table);
    Files.delete(model);
    Path copy = Files.copy(run.resolve("case.ode"), model);
    JsonObject result = Cli.run(follow + "0.2", copy, run).json();
    assertEquals(Math.sqrt(0.1), Cli.number(result, "points/-1/measures/x.max"), 1e-7);
    String last =
        Cli.list(result, "points").stream()
            .reduce((a, b) -> b)
            .orElseThrow()
            .get("file")
            .getAsString();
    Path orbit = Files.copy(run.resolve(last), folder.resolve("orbit.h5"));
    JsonObject alone = Cli.run("floquet % --json", orbit).json();
    assertEquals(
        Math.exp(-0.8 * Math.PI), Cli.number(alone, "points/0/multipliers/1/modulus"), 1e-7);
    Cli.run("report %", run).expect(0);
  }
}
