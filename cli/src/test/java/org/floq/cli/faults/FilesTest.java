package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;
import org.floq.core.OdeModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What XPPAUT accepts is read as it reads it, and nothing that counts is passed over in silence.
 */
class FilesTest {
  private static final Path FAULTS = Cli.ROOT.resolve("cli/src/test/resources/faults");

  @TempDir Path folder;

  /** A ~ in the text starts a new line. */
  private Outcome run(String command, String text) throws IOException {
    return Cli.run(command, Files.writeString(folder.resolve("a.ode"), text.replace('~', '\n')));
  }

  private static double last(Outcome simulation, int column) {
    String[] rows = simulation.expect(0).out().split("\n");
    return Double.parseDouble(rows[rows.length - 1].split(",")[column]);
  }

  @ParameterizedTest
  @CsvSource({
    "start-time.ode, 1, -0.5, ''",
    "repeated-aux.ode, 2, 0.1353353, ''",
    "three-dots.ode, 2, 0.2706706, ''",
    "par-initial.ode, 2, 0, line 3"
  })
  void publishedFormsGiveXppautsValues(String file, int time, double value, String warning) {
    Outcome outcome = Cli.run("simulate % --quiet --time " + time, FAULTS.resolve(file));
    assertEquals(value, last(outcome, 1), 1e-6);
    assertTrue(
        warning.isEmpty() ? outcome.err().isEmpty() : outcome.err().contains(warning),
        outcome.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          Lorenz model; 'Lorenz model' is not a statement
          this is prose, isn't it (see [Smith]) and so on...; is not a statement
          Morris-Lecar (1981), with a=3; is not a statement
          -----; is not a statement
          1. the fast variable; is not a statement
          voltage equation; is not a statement
          initial conditions; is not a statement
          stable limit cycle; is not a statement
          where a=3 is the gain; is not a statement
          plot the voltage; is not a statement
          parameters from Smith et al. (1999); is not a statement
          parameters from the paper; the value 0
          foo a=5; is not a statement
          ! the gain; is not a statement
          par b=2 (mV), g.k=3 // gain; '(mV)' is passed over
          par b=2mV; is read as 2
          @ dt=1/10; is read as 1
          x(0)=0, y(0)=3; what follows x(0)=0
          # \\alpha~init x=4; joins this line
          pra b=5; 'pra' is read as 'par'
          param x(0)=3, b=1; 'x(0)' is passed over
          define the rest~init x=7; takes 'define' for 'done'
          aux e=x~aux e=2*x; is called 'e_2'
          aux x=2*x; is called 'x_2'
          options a.opt; the file of options
          @ totl=5; 'totl' is not one of XPPAUT's
          @ a=5; 'a' is not one of XPPAUT's
          @ fold=z; names no variable
          @ dt=-0.1; forwards in time
          @ trans=0.5; 'trans'
          @ poimap=section, poivar=x; 'poimap'
          @ range=1, rangeover=a; 'range'
          @ meth=euler; 'meth=euler'
          @ t0 = 0; none around =
          x(0)=a-2; floq evaluates the formula
          """)
  void whatIsPassedOverIsNamed(String line, String warning) throws IOException {
    Outcome outcome = run("simulate % --time 1", "par a=2~x'=a~" + line);
    assertEquals(2, last(outcome, 1), 1e-9);
    assertTrue(outcome.err().matches("(?s).*warning: .*a.ode, line [34]: .*"), outcome.err());
    assertTrue(outcome.err().contains(warning), outcome.err());
  }

  @Test
  void optionsThatLeaveTheSolutionAloneAreQuiet() throws IOException {
    String options =
        "@ xp=t,yp2=x,bounds=1e6,maxstor=9,meth=cvode,toler=1e-9,dtmax=1,ntst=15,rangestep=3";
    assertEquals("", run("simulate % --quiet", "x'=1~@ total=1~" + options).expect(0).err());
    assertEquals("", run("steady % --quiet", "x'=1-x~@ trans=5,dt=-1").expect(0).err());
  }

  @Test
  void linesThatXppautDropsCountIfTheFileNeedsThem() throws IOException {
    assertEquals(3, last(run("simulate % --time 1", "x'=a~# \\alpha~par a=3"), 1), 1e-9);
    assertEquals(3, last(run("simulate % --time 1", "x'=a~Drift rate~par a=3"), 1), 1e-9);
  }

  @Test
  void warningsReachTheJson() throws IOException {
    JsonObject result = run("steady % --json", "Damped motion~x'=1-x").json();
    assertTrue(result.get("warnings").toString().contains("Damped motion"));
  }

  @ParameterizedTest
  @CsvSource({
    "axu e=x, aux",
    "apr b=1, par",
    "tbale w % 3 0 1 t, table",
    "weiner w, wiener",
    "unit x=1, init"
  })
  void aSlipNearACommandIsRefused(String line, String command) throws IOException {
    String message = run("simulate % --time 1", "x'=1~" + line).expect(2).err();
    assertTrue(message.contains("line 2") && message.contains("Did you mean '" + command), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          x'=sum(1,2)of(sum(1,3)of(i')); 12
          x'=sum(1,2)of(i'*sum(1,3)of(i')); 18
          x'=sum(1,3)of(sum(1,i')of(i')); 10
          x'=sum(1,3)of(sum(1,i')of(1)*i'); 14
          x'=sum(1,2)of(f(i'))~f(u)=sum(1,3)of(i'*u); 18
          x'=sum(1,2)of(q*i')~q=sum(1,3)of(i'); 18
          """)
  void nestedSumsAgreeWithXppaut(String text, double value) throws IOException {
    assertEquals(value, last(run("simulate % --time 1", text), 1), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {"x'=sum(1,2)of(sum(1,3)of(i')*i')", "x'=sum(1,2)of(f(1)*i')~f(u)=sum(1,3)of(i'*u)"})
  void anIndexThatAnInnerSumOverwritesIsRefused(String text) throws IOException {
    assertTrue(run("simulate % --time 1", text).expect(2).err().contains("inner sum"));
  }

  @Test
  void aSimulationGoesOnFromItsStoredTime() throws IOException {
    Path model = Files.writeString(folder.resolve("a.ode"), "x'=t\n@ t0=5\n@ total=2, t0=-1");
    Path first = folder.resolve("first");
    JsonObject result = Cli.run("simulate % --start x=3 --out % --json", model, first).json();
    Path state = first.resolve(Cli.list(result, "points").get(0).get("file").getAsString());
    Outcome more = Cli.run("simulate % --from %", model, state);
    assertEquals(3, last(more, 0));
    assertEquals(7, last(more, 1), 1e-9);
  }

  /**
   * With y = x - 2 sin t, y' = y - y^3. At t0 = pi/2 the start has y = -0.9, which leads to the
   * orbit with mean -1; at t = 0 the same x would lead to the one with mean 1.
   */
  @ParameterizedTest
  @CsvSource({"orbit %", "orbit % --period 2pi", "orbit % --period 2pi --start x=1.1"})
  void aForcedOrbitStartsAtT0(String command) throws IOException {
    String text = "y=x-2*sin(t)~x'=2*cos(t)+y-y^3~init x=1.1~@ t0=1.5707963267948966";
    assertEquals(
        -1, Cli.number(run(command + " --json", text).json(), "points/0/measures/x.mean"), 1e-8);
  }

  @Test
  void theLibraryGivesTheStartTimeAndTheWarnings() throws IOException {
    OdeModel model =
        OdeModel.read(Files.writeString(folder.resolve("a.ode"), "A title\nx'=t\n@ t0=-1"));
    assertEquals(-1, model.startTime());
    assertTrue(model.warnings().get(0).contains("line 1: 'A title'"));
  }

  private Path caseWith(String name, String buoyancy) throws IOException {
    String text =
        """
        [grid]
        nx = 8
        ny = 8
        [parameters]
        %s
        Pr = 0.5
        [walls]
        left = { temperature = 0.5 }
        right = { temperature = -0.5 }
        [continuation]
        range = [1000, 2000]
        """;
    return Files.writeString(folder.resolve(name), text.formatted(buoyancy));
  }

  private static double nusselt(String command, Path... paths) {
    return Cli.number(Cli.run(command + " --json", paths).json(), "points/-1/measures/nusselt");
  }

  @Test
  void grashofsNumberStandsForRayleighs() throws IOException {
    Path rayleigh = caseWith("ra.toml", "Ra = 2000");
    Path grashof = caseWith("gr.toml", "Gr = 4000");
    double expected = nusselt("steady %", rayleigh);
    assertEquals(expected, nusselt("steady %", grashof), 1e-9);
    assertEquals(expected, nusselt("steady % --set gr=4000", rayleigh), 1e-9);
    double other = nusselt("steady % --set Pr=2,Ra=8000", rayleigh);
    assertEquals(other, nusselt("steady % --set Gr=4000,Pr=2", rayleigh), 1e-9);
    assertEquals(other, nusselt("steady % --set Ra=8000,Pr=2", grashof), 1e-9);
    String follow = "continue % --no-report --out % --vary ";
    assertEquals(other, nusselt(follow + "Pr --range=0.5:2", grashof, folder.resolve("pr")), 1e-8);
    Path run = folder.resolve("gr");
    assertEquals(expected, nusselt(follow + "Gr", rayleigh, run), 1e-8);
    assertEquals(4000, Cli.number(Cli.result(run), "points/-1/parameters/Gr"));
    assertEquals(expected, nusselt("steady %", run.resolve("case.toml")), 1e-9);
    assertEquals(
        expected, nusselt("steady % --from %", rayleigh, run.resolve("steady/0-0000.h5")), 1e-8);
  }

  @Test
  void raAndGrCannotBothBeGiven() throws IOException {
    String message = Cli.run("steady %", caseWith("a.toml", "Ra = 1\nGr = 2")).expect(2).err();
    assertTrue(message.contains("Gr cannot go with Ra"), message);
    assertFalse(message.contains("Did you mean"), message);
    Cli.run("steady % --set Ra=1,Gr=2", caseWith("b.toml", "Ra = 1")).expect(2);
  }
}
