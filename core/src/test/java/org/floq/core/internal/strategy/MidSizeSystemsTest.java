package org.floq.core.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.PhaseConstraint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Systems of some tens of variables, whose orbits and multipliers are known exactly. */
class MidSizeSystemsTest {
  private static final double GROWTH = 0.3;

  /** Stuart-Landau oscillators on a ring, each coupled to its two neighbours or to all. */
  private static OdeEquations ring(int cells, double coupling, boolean toAll) {
    StringBuilder text = new StringBuilder();
    for (String name : List.of("p", "q")) {
      for (int j = 0; j < cells; j++) {
        IntStream others =
            toAll
                ? IntStream.range(0, cells)
                : IntStream.of((j + 1) % cells, (j + cells - 1) % cells);
        String own = name + j;
        String pull = others.mapToObj(k -> name + k + "-" + own).collect(Collectors.joining("+"));
        String turn = name.equals("p") ? "-q" + j : "+p" + j;
        text.append(own + "'=" + coupling + "*(" + pull + ")" + turn);
        text.append("+" + own + "*(" + GROWTH + "-p" + j + "^2-q" + j + "^2)\n");
      }
    }
    return OdeEquations.parse(text.toString(), "ring.ode");
  }

  @ParameterizedTest
  @CsvSource({"30, true, DIRECT", "36, true, KRYLOV", "36, false, DIRECT", "60, false, KRYLOV"})
  void theStrategyDependsOnTheCoupling(int cells, boolean toAll, SolverStrategy expected) {
    assertEquals(expected, SolverStrategy.of(ring(cells, 1, toAll)));
  }

  /**
   * In the orbit in which all move together, each eigenvalue -k of the coupling gives the exponents
   * -k and -k - 2 GROWTH. The strongest coupling makes multipliers as small as exp(-100).
   */
  @ParameterizedTest
  @CsvSource({"15, 0.1, false", "20, 1, false", "15, 4, false", "14, 0.1, true"})
  void allMultipliersOfTheSynchronousOrbitAreRight(int cells, double coupling, boolean toAll) {
    DoubleFunction<double[]> rough =
        phase ->
            IntStream.range(0, 2 * cells)
                .mapToDouble(
                    i ->
                        (0.54 + 1e-3 * Math.sin(i))
                            * Math.cos(2 * Math.PI * (phase - i / cells / 4.0)))
                .toArray();
    OdeEquations equations = ring(cells, coupling, toAll);
    Solution guess = AdaptiveMesh.sample(equations, AdaptiveMesh.initial(), rough, 6.2);

    Solution orbit =
        new AdaptiveSolver(ResolutionControl.automatic(equations, 0), PhaseConstraint.INTEGRAL)
            .solve(guess);
    Spectrum spectrum = SchurFloquet.of(orbit, 0);

    assertEquals(2 * Math.PI, orbit.period(), 1e-10);
    assertNull(spectrum.warning());
    double[] exact =
        IntStream.range(0, cells)
            .mapToDouble(
                k ->
                    toAll ? Math.min(k, 1) * cells : 4 * Math.pow(Math.sin(Math.PI * k / cells), 2))
            .flatMap(k -> DoubleStream.of(-coupling * k, -coupling * k - 2 * GROWTH))
            .sorted()
            .toArray();
    double[] found =
        spectrum.modes().stream()
            .flatMapToDouble(mode -> DoubleStream.generate(mode::growth).limit(mode.multiplicity()))
            .sorted()
            .toArray();
    assertArrayEquals(exact, found, 1e-8);
    // Every mode turns with the orbit, once in a period.
    spectrum.modes().forEach(mode -> assertEquals(1, mode.frequency(), 1e-6));
  }
}
