package org.floq.sem2d.internal;

import static org.floq.sem2d.internal.Flows.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Test;

class ElementViewTest {
  /** Ra 1e4 and Pr 0.71, in units of the free-fall speed. */
  private static final Coefficients CONVECTING =
      new Coefficients(Math.sqrt(0.71 / 1e4), 1 / Math.sqrt(0.71 * 1e4), 1);

  @Test
  void theAdiabaticSquareHasItsPublishedNusseltNumber() {
    ElementFlow flow =
        Flows.of(new FlowProblem(1, 1, Flows.SIDE_HEATED, true), SpectralElements.of(10, 4, 4));
    FlowView view = flow.viewState(Parity.NONE, Flows.steady(flow, CONVECTING));
    assertEquals(2.24482, view.wallGradient(Side.LEFT), 1e-5);
    assertEquals(-view.wallGradient(Side.LEFT), view.wallGradient(Side.RIGHT), 1e-10);
    assertEquals(0, view.wallGradient(Side.TOP));
  }

  @Test
  void thePressureBalancesTheForcesOfASteadyFlow() {
    ElementFlow flow =
        Flows.of(new FlowProblem(1.2, 0.7, Flows.SIDE_HEATED, true), SpectralElements.of(11, 4, 4));
    ElementView view = (ElementView) flow.viewState(Parity.NONE, Flows.steady(flow, CONVECTING));
    ElementField pressure = flow.pressure().of(view, flow.conditions(0), CONVECTING);
    ElementField psi = view.psi();
    for (double[] at : new double[][] {{0.1, 0.2}, {0.5, 0.6}, {1, 0.3}}) {
      double x = at[0];
      double y = at[1];
      double force =
          CONVECTING.viscosity() * (psi.at(x, y, 2, 1) + psi.at(x, y, 0, 3))
              - psi.at(x, y, 0, 1) * psi.at(x, y, 1, 1)
              + psi.at(x, y, 1, 0) * psi.at(x, y, 0, 2);
      assertEquals(force, pressure.at(x, y, 1, 0), 1e-4 * Math.abs(force));
    }
  }

  @Test
  void eachWallSlidesAtItsOwnSpeed() {
    Wall.Heating plain = Wall.Heating.ADIABATIC;
    Walls walls =
        new Walls(
            new Wall(plain, 0, 1),
            new Wall(plain, 0, 2),
            new Wall(plain, 0, 3),
            new Wall(plain, 0, 4));
    ElementFlow flow = Flows.of(new FlowProblem(2, 3, walls, false), SpectralElements.of(6, 3, 5));
    ScalarField psi = flow.viewState(Parity.NONE, flow.restState()).psi();
    assertEquals(1, -psi.at(0, 1.4, 1, 0), 1e-12);
    assertEquals(2, -psi.at(2, 1.4, 1, 0), 1e-12);
    assertEquals(3, psi.at(0.9, 0, 0, 1), 1e-12);
    assertEquals(4, psi.at(0.9, 3, 0, 1), 1e-12);
  }

  @Test
  void conductionBetweenConductingWallsIsLinear() {
    Wall linear = new Wall(Wall.Heating.LINEAR, 0, 0);
    Walls walls = new Walls(Flows.HOT, Flows.COLD, linear, linear);
    ElementFlow flow = Flows.of(new FlowProblem(2, 1, walls, true), SpectralElements.of(5, 3, 2));
    FlowView view = flow.viewState(Parity.NONE, flow.restState());
    assertEquals(0.35, view.theta().at(0.3, 0.4, 0, 0), 1e-13);
    assertEquals(0.5, view.wallGradient(Side.LEFT), 1e-12);
    assertEquals(0, view.spaceError(), 1e-13);
  }

  @Test
  void integralsAndPeaksOfAPolynomialAreExact() {
    ElementFlow flow =
        Flows.of(new FlowProblem(1, 1, Flows.SIDE_HEATED, false), SpectralElements.of(6, 3, 2));
    FlowView lopsided = flow.viewPerturbation(Parity.NONE, bump(flow, 3));
    assertEquals(Math.pow(0.6, 3) * 0.16 / 16, lopsided.psi().peak(1), 1e-16);
    assertEquals(0, lopsided.psi().peak(-1), 1e-16);
    assertEquals(
        4.0 / 1225, flow.viewPerturbation(Parity.NONE, bump(flow, 2)).squaredVorticity(), 1e-15);
  }

  @Property(tries = 15, seed = "11")
  void aPerturbationSurvivesAHigherDegreeAndAStateItsOwnFit(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FlowProblem problem = Flows.random(random, false).problem();
    SpectralElements mesh = SpectralElements.of(random.nextInt(4, 9), random.nextInt(1, 5), 3);
    DiscreteFlow low = mesh.discretise(problem);
    DiscreteFlow high = mesh.withDegree(mesh.degree() + 2).discretise(problem);
    double[] vector = Vectors.random(low.operators(Parity.NONE).dimension(), random);
    FlowView view = low.viewPerturbation(Parity.NONE, vector);
    FlowView raised =
        high.viewPerturbation(Parity.NONE, high.approximate(view.psi(), view.theta()));
    assertClose(vector, low.approximate(raised.psi(), raised.theta()), 1e-10);
    FlowView state = low.viewState(Parity.NONE, vector);
    assertClose(vector, low.approximateState(0, state.psi(), state.theta()), 1e-10);
  }

  /** ψ = xⁿ (1 − x)² y² (1 − y)². */
  private static double[] bump(ElementFlow flow, int power) {
    DiscreteFlow.Sampler psi =
        (x, y) ->
            IntStream.range(0, x.length * y.length)
                .mapToDouble(
                    k -> {
                      double across = x[k % x.length];
                      double up = y[k / x.length];
                      return Math.pow(across, power) * Math.pow((1 - across) * up * (1 - up), 2);
                    })
                .toArray();
    return flow.approximate(psi, psi);
  }
}
