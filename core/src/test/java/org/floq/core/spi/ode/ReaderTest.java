package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.floq.core.Examples;
import org.floq.core.InputException;
import org.floq.core.OdeModel;
import org.floq.core.SystemCheck;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.EquationsView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("floq.root"), "examples");

  private static OdeEquations parse(String text) {
    return OdeEquations.parse(text, "a.ode");
  }

  private static double[] initialRate(OdeEquations model) {
    double[] rate = new double[model.dimension()];
    model.evaluate(0, model.initialState(), rate);
    return rate;
  }

  @Test
  void lorenzIsRead() {
    OdeModel lorenz = OdeModel.read(EXAMPLES.resolve("lorenz.ode")).with("RHO", 24);
    assertEquals(List.of("x", "y", "z"), lorenz.variables());
    assertEquals(List.of("rho", "s", "beta"), List.copyOf(lorenz.parameters().keySet()));
    assertArrayEquals(
        new double[] {0, -32, -8}, initialRate((OdeEquations) Examples.equations(lorenz)), 1e-13);
    assertEquals(-3, lorenz.jacobian(0, lorenz.initialState()).orElseThrow().get(1, 0));
    assertSame(((EquationsView) lorenz).equations(), Examples.equations(lorenz));
    var misspelt = assertThrows(InputException.class, () -> lorenz.with("roh", 1));
    assertTrue(misspelt.getMessage().endsWith("Did you mean 'rho'?"));
    assertThrows(InputException.class, () -> lorenz.with("rho", Double.NaN));
  }

  @Test
  void everyExamplePassesTheSystemCheck() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.filter(name -> name.toString().endsWith(".ode")).toList()) {
        OdeModel model = OdeModel.read(file);
        SystemCheck check = SystemCheck.of(model, 0.3, model.initialState());
        assertTrue(check.passed(), file + "\n" + check);
      }
    }
  }

  @Test
  void everyKindOfStatementIsRead() {
    OdeEquations model =
        parse(
            """
            " {a=3} a comment for the menus
            % a comment as in Matlab
            #include the leak, one day
            params A = 2 b=-3,, c
            p p=5 % per second
            num n=4
            !k=a*N   # derived
              dV/dt = late + f(w, 1) \\
                 # between the halves
                 + k
            w ' = p*t;
            d=b
            late = d + V
            f(v,t)=v-t
            i v=1
            w(0)=k+v
            aux P.E.=v^2
            aux late=late
            aux w=w
            set fast {a=9, \\
               b=1}
            b v-v'
            bndry (w)
            only v
            end
            @ TOTAL=50, meth=cvode dt = -.1,transient=5 xp=v, but=quit:fq
            d
            anything [ at all
            """);
    assertEquals(List.of("V", "w"), model.variables());
    assertEquals(Map.of("A", 2.0, "b", -3.0, "c", 0.0, "p", 5.0), model.parameters());
    assertArrayEquals(new double[] {1, 9}, model.initialState());
    assertArrayEquals(new double[] {14, 0}, initialRate(model));
    assertArrayEquals(new double[] {22, 0}, initialRate(model.with("a", 3)));
    assertEquals(List.of("P.E.", "late"), model.auxiliaries());
    assertArrayEquals(new double[] {9, 0}, model.auxiliaryValues(0, new double[] {3, 0}));
    assertEquals(50, model.option("total").orElseThrow());
    assertEquals(0.1, model.option("dt").orElseThrow());
    assertEquals(5, model.option("trans").orElseThrow());
  }

  @Test
  void arraysAreWrittenOut() {
    OdeEquations model =
        parse(
            """
            u0=10
            %[1..2]
            u[j]'=u[j-1]*[j]
            v[J]'=[j-3]^2+g[2*j-1]
            %
            dw[2..1]/dt=sum(0,1)of(shift(u1,2*i')*shift(g1,i'))+[j*3]
            par g[1..3]=0.[j]
            init u[1..2]=[j], v[j]=[j-5]
            w[1..2](0)=[j]/4
            """);
    assertEquals(List.of("u1", "v1", "u2", "v2", "w2", "w1"), model.variables());
    assertArrayEquals(new double[] {1, -4, 2, -3, 0.5, 0.25}, model.initialState());
    assertArrayEquals(new double[] {10, 4.1, 2, 1.3, 6.5, 3.5}, initialRate(model), 1e-15);
  }

  @Test
  void aParameterThatShapesASumKeepsItsValue() {
    OdeEquations model = parse("par n=3\n!m=n-1\nx[0..2]'=sum(0,m)of(shift(x0,mod(i'+[j],n))+1)");
    assertArrayEquals(new double[] {3, 3, 3}, initialRate(model.with("n", 3)));
    var refusal = assertThrows(BadInputException.class, () -> model.with("n", 2));
    assertTrue(refusal.getMessage().startsWith("a.ode, line 3: 'n' sets"), refusal.getMessage());
  }

  @Test
  void constraintsMakeTheMassMatrixSingular() {
    OdeEquations model = parse("solv y=-1\n0 = y^3+y-x\nx'=-y\nx(0)=2");
    assertEquals(List.of("x", "y"), model.variables());
    assertArrayEquals(new double[] {1, -4}, initialRate(model));
    var sector = model.stateSector();
    assertArrayEquals(new double[] {1, 0, 0, 0}, sector.pattern().toDense(sector.mass()));
    assertEquals(0, model.massMatrix().orElseThrow().get(1, 1));
  }

  @Test
  void forcingAndDegreeComeFromTheRightHandSides() {
    assertTrue(parse("f(x)=x*t\ng=f(2)\nx'=g").forced());
    assertFalse(parse("f(t)=t^2\nunused=t\nx'=f(x)\naux e=t").forced());
    assertTrue(parse("par a=1\nx'=(x+1)^2/exp(a)-x*y\ny'=if(a>0)then(x)else(y*y)").quadratic());
    for (String rate : List.of("x^3", "x*x*x", "1/x", "abs(x)", "x*t", "if(x>0)then(x)else(0)")) {
      assertFalse(parse("x'=" + rate).quadratic(), rate);
    }
  }

  @Test
  void theDescriptionKeepsOnlyWhatCounts() {
    OdeEquations model = parse("par a=1\nx'=a*(x+2)^2\n@ total=5");
    assertEquals(
        model.description(),
        parse("@ total=5.0,xlo=1\ndX/dt = (A) * ((x + 2.))**2 # note\np A=1e0").description());
    assertEquals("a*((x+2)^2)", model.description().get("x'"));
    assertEquals("1.5", model.with("A", 1.5).description().get("par a"));
    assertNotEquals(parse("x'=1\ny'=1").description(), parse("y'=1\nx'=1").description());
  }

  @Test
  void filesReadTheSameHoweverTheyWereSaved(@TempDir Path folder) throws IOException {
    String text = "# Schrödinger\npar µ=2\nx'=-µ*x\ninit x=1\n";
    Path file = folder.resolve("a.ode");
    for (String charset : List.of("UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE")) {
      Files.writeString(file, text.replace("\n", "\r\n"), Charset.forName(charset));
      assertEquals(parse(text).description(), OdeEquations.read(file).description(), charset);
    }
    String pasted = "\uFEFF" + text.replace('\'', '’').replace('-', '−').replace(' ', '\u00A0');
    assertEquals(parse(text).description(), parse(pasted).description());
  }

  @Test
  void includedFilesAreFoundBesideTheModel(@TempDir Path folder) throws IOException {
    Path part = Files.writeString(folder.resolve("part.inc"), "par a=3\n#done\nnot read");
    Path file = Files.writeString(folder.resolve("a.ode"), "#include part.inc\nx'=a\ndone\n");
    OdeEquations model = OdeEquations.read(file);
    assertArrayEquals(new double[] {3}, initialRate(model));
    assertEquals(model.description(), parse(model.text()).description());
    Files.writeString(part, "\npar a=b");
    var fault = assertThrows(InputException.class, () -> OdeModel.read(file));
    assertTrue(fault.getMessage().startsWith(part + ", line 2:"), fault.getMessage());
    Files.writeString(part, "#include part.inc");
    var loop = assertThrows(InputException.class, () -> OdeModel.read(file));
    assertTrue(loop.getMessage().contains("include itself"), loop.getMessage());
  }
}
