package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.Study;
import org.floq.core.spi.TimeIntegration;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Open, periodic and forced flows against exact solutions. */
class GeneralFlowTest {
  private static final String KOVASZNAY_SIDE =
      """
      { type = "inflow", u = "1 - exp(L*x)*cos(2*pi*y)", v = "L/(2*pi)*exp(L*x)*sin(2*pi*y)" }
      """;

  private static final double DECAY = 20 - Math.sqrt(400 + 4 * Math.PI * Math.PI);

  /** A heated block in a pulsing stream, with all that can be a formula. */
  private static final String STREAM =
      """
      domain = { x = [-2, "3*a"], y = [-1, 1] }
      parameters = { Re = 20, Pr = 0.7, Ri = 0.5, a = 1.1 }
      forcing = { x = "a*y^2", gravity = "1 + sin(t/a)", period = "2*pi*a" }
      [walls]
      left = { type = "inflow", u = "(1 - y^2)*(1 + cos(t/a)/3)", temperature = "y" }
      right = { type = "outflow" }
      top = [{ to = 1, heat_flux = "x" }, { from = 1, type = "slip" }]
      bottom = [{ to = 1, heat_flux = "-x" }, { from = 1, type = "slip" }]
      [[blocks]]
      x = [0, "a/2"]
      y = [-0.25, 0.25]
      temperature = "y*cos(t/a)"
      """;

  @Test
  void kovasznaysFlowConvergesExponentially() {
    String text =
        "domain = { x = [-0.5, 1], y = [-0.5, 1.2] }\nparameters = { Re = 40, L = "
            + DECAY
            + " }\n";
    for (String side : CaseKeys.WALLS) {
      text += "walls." + side + " = " + KOVASZNAY_SIDE;
    }
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      CaseDefinition flow = parse(text).withElements(7 + 4 * k, 2, 3);
      double[] state = steady(flow).whole().slices();
      FieldSampler sampler = new FieldSampler(flow);
      Fields fields = sampler.ofState(0, state);
      double[] pressure = sampler.pressure(0, state);
      for (int node = 0; node < pressure.length; node++) {
        double wave = Math.exp(DECAY * fields.x()[node % fields.x().length]);
        double u = 1 - wave * Math.cos(2 * Math.PI * fields.y()[node / fields.x().length]);
        errors[k] = Math.max(errors[k], Math.abs(fields.u()[node] - u));
        assertEquals(
            (Math.exp(-DECAY) - wave * wave) / 2,
            pressure[node] - pressure[0],
            k == 0 ? 1e-2 : 1e-5);
      }
    }
    assertTrue(errors[0] < 2e-3 && errors[1] < 1e-3 * errors[0], errors[0] + " and " + errors[1]);
  }

  /** u = exp(−y) cos(t − y) for ν = 1/2. */
  @Test
  void theStokesLayerSolvesTheEquations() {
    CaseDefinition flow =
        parse(
                """
                domain = { width = 1, height = 3 }
                parameters.Re = 2
                forcing.period = "2*pi"
                [walls]
                left.type = "periodic"
                right.type = "periodic"
                bottom.velocity = "cos(t)"
                top.velocity = "exp(-3)*cos(t - 3)"
                """)
            .withElements(10, 1, 3);
    double[] exact = stokesLayer(flow, 0);
    Equations equations = flow.equations().whole();
    double[] later = new TimeIntegration(0.005, 4).run(equations, 0, exact, 2, (time, state) -> {});
    assertArrayEquals(stokesLayer(flow, 2), later, 1e-8);
  }

  /** An oblique wave is a plane one at a lower Reynolds number, here Orszag's. */
  @Test
  void anObliqueWaveObeysSquiresRelation() {
    CaseDefinition channel =
        CaseReader.read(Cases.path("channel"))
            .with("k", 0.96)
            .with("Re", 1e4 / 0.96)
            .withElements(11, 2, 7);
    Mode oblique = new Stability(1, false, 0).spanwise(steady(channel), 0.28).modes().get(0);
    assertEquals(0.96 * 0.00373967, oblique.growth(), 1e-7);
    assertEquals(0.96 * 0.23752649, oblique.rotation(), 1e-7);
  }

  @Test
  void aBlockBetweenSlipperyPlatesBearsTheWholeForce() {
    Solution state =
        steady(
            parse(
                    """
                    domain = { width = 2, height = 1 }
                    parameters.Re = 5
                    forcing.x = 3
                    blocks = [{ name = "peg", x = [0.5, 1], y = [0.25, 0.75] }]
                    [walls]
                    left.type = "periodic"
                    right.type = "periodic"
                    bottom.type = "slip"
                    top.type = "slip"
                    """)
                .withDegree(4));
    Map<String, Double> measures = state.equations().measures(state);
    assertEquals(3 * 1.75, measures.get("peg.drag.mean"), 1e-9);
    assertEquals(0, measures.get("peg.lift.mean"), 1e-9);
  }

  @Test
  void poiseuillesFlowLeavesByAnOutflowUnchanged() {
    CaseDefinition flow =
        parse(
                """
                domain = { x = [1, 4], y = [-1, 1] }
                parameters.Re = 50
                walls.left = { type = "inflow", u = "1 - y^2" }
                walls.right.type = "outflow"
                probes.exit = [4, 0.5]
                """)
            .withElements(4, 2, 2);
    Solution state = steady(flow);
    assertEquals(0.75, state.equations().measures(state).get("exit.u.mean"), 1e-11);
    assertEquals(3 * 2.0 / 50, new FieldSampler(flow).pressure(0, state.whole().slices())[0], 1e-9);
  }

  /** With gravity along +x, a hot floor is the hot side of the adiabatic square. */
  @Test
  void aTiltOfNinetyDegreesHeatsFromTheSide() {
    Solution state =
        steady(
            parse(
                    """
                    parameters = { Ra = 1e4, Pr = 0.71 }
                    forcing.tilt = 90
                    walls = { bottom.temperature = 0.5, top.temperature = -0.5 }
                    probes.near = [0.5, 0.1]
                    """)
                .withElements(11, 4, 4));
    Map<String, Double> measures = state.equations().measures(state);
    assertEquals(2.244816, measures.get("nusselt"), 2e-4);
    assertTrue(measures.get("near.u.mean") < 0);
  }

  @Test
  void aHeatFluxSetsTheGradient() {
    Solution state =
        steady(
            parse(
                    """
                    parameters = { Ra = 10, Pr = 1 }
                    walls = { top.heat_flux = 2, bottom.temperature = 1 }
                    probes.high = [0.3, 0.75]
                    """)
                .withElements(4, 2, 2));
    assertEquals(2.5, state.equations().measures(state).get("high.theta.mean"), 1e-10);
  }

  @Test
  void theJacobianAndTheDerivativeInAParameterMatchDifferences() {
    FlowEquations equations = parse(STREAM).withDegree(4).equations().whole();
    SplittableRandom random = new SplittableRandom(1);
    double[] state = Vectors.random(equations.dimension(), random);
    double[] change = Vectors.random(state.length, random);
    double[] expected =
        Vectors.sum(
            0.5,
            equations.rate(0.7, Vectors.sum(1, state, 1, change)),
            -0.5,
            equations.rate(0.7, Vectors.sum(1, state, -1, change)));
    assertClose(expected, product(equations.stateSector(), state, change), 1e-11);
    double[] slope = new double[state.length];
    equations.parameterDerivative("a", 0.7, state, slope);
    assertClose(
        Vectors.sum(
            5e4,
            equations.with("a", 1.10001).rate(0.7, state),
            -5e4,
            equations.with("a", 1.09999).rate(0.7, state)),
        slope,
        1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void eachClassOfAReflectionIsPartOfTheWhole(double wavenumber) {
    CaseDefinition flow = parse(STREAM).withDegree(4);
    assertEquals(Mirror.UP_DOWN, flow.general().orElseThrow().mirror());
    FlowEquations half = flow.equations();
    SplittableRandom random = new SplittableRandom(2);
    double[] state = Vectors.random(half.dimension(), random);
    double[] wholeState = half.stateSector().expand(state);
    Sector whole =
        wavenumber == 0 ? half.whole().stateSector() : half.whole().spanwise(wavenumber).get(0);
    int dimensions = 0;
    for (Sector part : wavenumber == 0 ? half.sectors() : half.spanwise(wavenumber)) {
      double[] vector = Vectors.random(part.dimension(), random);
      assertClose(
          acceleration(whole, product(whole, wholeState, part.expand(vector))),
          part.expand(acceleration(part, product(part, state, vector))),
          1e-7);
      dimensions += part.dimension();
    }
    assertEquals(whole.dimension(), dimensions);
    assertClose(
        acceleration(half.whole().stateSector(), half.whole().rate(0.7, wholeState)),
        half.stateSector().expand(acceleration(half.stateSector(), half.rate(0.7, state))),
        1e-7);
  }

  @Test
  void aSymmetryThatAParameterCanBreakIsNotUsed() {
    String text =
        "parameters = { Re = 1, s = 0 }\nwalls = { left.velocity = \"1 + s\", right.velocity = 1 }";
    assertFalse(parse(text).symmetric());
    assertTrue(parse(text.replace("= 1 }", "= \"s + 1\" }")).symmetric());
  }

  @Test
  void aPatternThatCanShiftIsNotJudged() {
    CaseDefinition layer =
        parse(
                """
                domain.width = 2
                parameters = { Ra = 1000, Pr = 1 }
                [walls]
                left.type = "periodic"
                right.type = "periodic"
                bottom.temperature = 1
                top.temperature = 0
                """)
            .withElements(5, 2, 2);
    Solution rest = steady(layer).whole();
    assertEquals(StabilityVerdict.STABLE, new Stability(1, false, 0).of(rest).verdict(0));
    Solution rolls =
        Solution.steady(
            rest.equations(),
            new Disturbance(0.1, 1).addedTo((FlowEquations) rest.equations(), rest.slices()));
    assertEquals(StabilityVerdict.UNDECIDED, new Stability(1, false, 0).of(rolls).verdict(0));
  }

  private static double[] stokesLayer(CaseDefinition flow, double time) {
    // The gauge fixes ψ on the lower plate.
    double[] lower =
        flow.discretise()
            .viewState(time, Parity.NONE, new double[flow.dimension()])
            .psi()
            .sample(new double[] {0}, new double[] {0});
    DoubleUnaryOperator psi = y -> Math.exp(-y) * (-Math.cos(time - y) - Math.sin(time - y)) / 2;
    return flow.discretise()
        .approximateState(
            time,
            Cases.sampler((x, y) -> lower[0] + psi.applyAsDouble(y) - psi.applyAsDouble(0)),
            Cases.sampler((x, y) -> 0));
  }

  /** By the matrix, which must agree with the product without one. */
  private static double[] product(Sector sector, double[] state, double[] vector) {
    double[] values = new double[sector.pattern().entries()];
    sector.jacobian(0.7, state, values);
    double[] assembled = new double[vector.length];
    sector.pattern().multiply(values, vector, assembled);
    double[] direct = new double[vector.length];
    sector.linearise(0.7, state).apply(vector, direct);
    assertClose(assembled, direct, 1e-11);
    return assembled;
  }

  private static double[] acceleration(Sector sector, double[] rate) {
    double[] solved = rate.clone();
    SparseAnalysis.of(sector.pattern())
        .factorReal(sector.mass(), Precision.DOUBLE)
        .solve(solved, 0, solved, 0);
    return solved;
  }

  private static void assertClose(double[] expected, double[] actual, double tolerance) {
    assertEquals(
        0, Vectors.norm(Vectors.sum(1, expected, -1, actual)) / Vectors.norm(expected), tolerance);
  }

  private static Solution steady(CaseDefinition flow) {
    return Study.steadyFromRest(flow.equations());
  }

  private static CaseDefinition parse(String text) {
    return CaseReader.parse(text, "a.toml");
  }
}
