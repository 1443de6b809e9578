package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.flow.spi.Parity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowEquationsTest {
  @Property(tries = 15, seed = "1")
  void parameterDerivativesMatchDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    for (String name : List.of("cavity", "tall-cavity", "lid-driven")) {
      Equations flow =
          Cases.example(name, 8 + random.nextInt(7), 8 + random.nextInt(7)).equations();
      double[] state = random.doubles(flow.dimension(), -0.01, 0.01).toArray();
      flow.parameters()
          .forEach(
              (parameter, value) -> {
                double step = 1e-5 * value;
                double[] ahead = rate(flow.with(parameter, value + step), state);
                double[] behind = rate(flow.with(parameter, value - step), state);
                Arrays.setAll(ahead, k -> (ahead[k] - behind[k]) / (2 * step));
                double[] derivative = state.clone();
                flow.parameterDerivative(parameter, 0, state, derivative);
                assertArrayEquals(ahead, derivative, 1e-8 * norm(ahead), parameter);
              });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "left.temperature = 1; right.temperature = 0 | true",
        "left.temperature = 300.1; right.temperature = 290.3; top.temperature = 'linear';"
            + " bottom.temperature = 'linear' | true",
        "left.temperature = 1; right.temperature = 0; top.temperature = 'linear' | false",
        "left.temperature = 1; right.temperature = 0; top.velocity = 1; bottom.velocity = -1 | true",
        "left.temperature = 1; right.temperature = 0; top.velocity = 1; bottom.velocity = 1 | false",
        "left.temperature = 1; right.temperature = 0; top.temperature = 0.2;"
            + " bottom.temperature = 0.8 | true",
        "left.temperature = 1; right.temperature = 0; top.temperature = 0.2;"
            + " bottom.temperature = 0.7 | false",
        "left.temperature = 1; top.temperature = 0 | false"
      })
  void symmetryIsDetectedWhereTheEquationsHaveIt(String walls, boolean expected) {
    String text = "grid = {nx = 9, ny = 8}\nparameters = {Ra = 1e4, Pr = 1}\n[walls]\n" + walls;
    CaseDefinition flow = CaseReader.parse(text.replace(';', '\n'), "a.toml");
    assertEquals(expected, flow.equations().symmetric().isPresent());
    var kept = flow.discretise().operators(Parity.EVEN);
    double[] state = kept.expand(new Random(1).doubles(kept.dimension(), -0.01, 0.01).toArray());
    double[] rate = rate(flow.equations().whole(), state);
    assertEquals(expected, norm(flow.discretise().operators(Parity.ODD).restrict(rate)) < 1e-12);
  }

  @Test
  void patternsAreSharedBetweenParametersAndForms() {
    Equations half = Cases.example("cavity", 49, 64).equations();
    Equations other = half.whole().with("Ra", 1e5).with("width", 2).symmetric().orElseThrow();
    assertEquals(
        List.of(SymmetryClass.KEPT, SymmetryClass.BROKEN),
        other.sectors().stream().map(Sector::symmetry).toList());
    assertSame(half.sectors().get(1).pattern(), other.sectors().get(1).pattern());
    assertSame(half.stateSector().mass(), half.with("Pr", 1).stateSector().mass());
    assertFalse(Arrays.equals(half.stateSector().mass(), other.stateSector().mass()));
    Equations coarse = other.coarser().orElseThrow();
    assertEquals(other.parameters(), coarse.parameters());
    assertEquals(Cases.example("cavity", 25, 32).equations().dimension(), coarse.dimension());
    assertSame(
        half.coarser().orElseThrow().stateSector().pattern(), coarse.stateSector().pattern());
    assertTrue(coarse.coarser().isEmpty());
  }

  /** At four times the Ra diffusion is halved, and nothing else changes. */
  @Test
  void stiffPartIsDiffusion() {
    Equations flow = Cases.example("cavity", 9, 11).equations().with("Ra", 1);
    double[] state = new Random(1).doubles(flow.dimension()).toArray();
    for (int s = 0; s < 2; s++) {
      Sector sector = flow.sectors().get(s);
      double[] difference = new double[sector.pattern().entries()];
      double[] halfAsStiff = difference.clone();
      sector.jacobian(0, state, difference);
      flow.with("Ra", 4).sectors().get(s).jacobian(0, state, halfAsStiff);
      Arrays.setAll(difference, k -> 2 * (difference[k] - halfAsStiff[k]));
      assertArrayEquals(difference, sector.stiffPart().orElseThrow(), 1e-14 * norm(difference));
    }
  }

  @Test
  void sizesMeanTheSameOnEveryGridAndInBothForms() {
    double[] coarse = sizes(Cases.example("cavity", 31, 33).equations());
    double[] fine = sizes(Cases.example("cavity", 64, 64).equations());
    assertEquals(1, fine[0] / coarse[0], 0.01);
    assertEquals(1, fine[1] / coarse[1], 0.01);
    assertEquals(fine[0], sizes(Cases.example("cavity", 64, 64).equations().whole())[0], 1e-12);
  }

  /** The weighted size of a smooth symmetric state, and the norm of its θ equations. */
  private static double[] sizes(FlowEquations flow) {
    double[] whole =
        Cases.sample(flow.definition(), (x, y) -> Cases.roll(x, y) / 50, (x, y) -> 0.5 - x);
    double[] state = flow.stateSector().restrict(whole);
    CaseDefinition definition = flow.definition();
    Parity parity = flow.sectors().size() > 1 ? Parity.EVEN : Parity.NONE;
    int corners =
        definition
            .discretisation()
            .discretise(definition.problem().isothermal())
            .operators(parity)
            .dimension();
    double[] weights = flow.stateSector().weights();
    return new double[] {
      IntStream.range(0, state.length).mapToDouble(k -> weights[k] * state[k] * state[k]).sum(),
      norm(Arrays.copyOfRange(rate(flow, state), corners, state.length))
    };
  }

  @Test
  void interpolationIsOfHighOrderAndByRelativePosition() {
    CaseDefinition target = Cases.example("tall-cavity", 45, 70);
    double[] exact =
        Cases.sample(target, (x, y) -> Cases.roll(x, y / 8), (x, y) -> Math.sin(3 * x + y / 4));
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      CaseDefinition source = Cases.example("cavity", 17 << k, 14 << k);
      double[] vector = Cases.sample(source, Cases::roll, (x, y) -> Math.sin(3 * x + 2 * y));
      assertArrayEquals(vector, source.equations().interpolate(source.equations(), vector));
      double[] moved = target.equations().interpolate(source.equations(), vector);
      Arrays.setAll(moved, i -> moved[i] - exact[i]);
      errors[k] = norm(moved);
    }
    assertEquals(6, Math.log(errors[0] / errors[1]) / Math.log(2), 0.5);
    Equations lid = Cases.example("lid-driven", 8, 8).equations();
    assertThrows(
        BadInputException.class, () -> target.equations().interpolate(lid, new double[49]));
  }

  private static double[] rate(Equations flow, double[] state) {
    double[] rate = new double[state.length];
    flow.evaluate(0, state, rate);
    return rate;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Arrays.stream(vector).map(v -> v * v).sum());
  }
}
