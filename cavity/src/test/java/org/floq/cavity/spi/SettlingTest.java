package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SettlingTest {
  private static final Equations CAVITY =
      Cases.example("cavity", 32, 32).with("Ra", 2.1e6).equations();

  /** Independently computed, with 8 harmonics. */
  private static final double PERIOD = 3.178434447;

  @Test
  @Tag("slow")
  void aLongRunFromRestSettlesOnTheOrbitThatNewtonFinds() {
    Solution orbit = byNewton();
    assertEquals(PERIOD, orbit.period(), 1e-6);

    StepObserver nobody = (time, state) -> {};
    double[] stirred = BdfIntegrator.integrate(CAVITY, CAVITY.initialState(), 50, 0, 3, nobody);
    double[] settled = BdfIntegrator.integrate(CAVITY, stirred, 600, 0.02, 4, nobody);
    Section section = new Section(orbit);
    BdfIntegrator.integrate(CAVITY, settled, 2.1 * PERIOD, 0.002, 4, section);

    assertTrue(section.times.size() >= 2, "The run must pass the orbit's start twice");
    assertEquals(PERIOD, section.times.get(1) - section.times.get(0), 1e-5);
    for (double distance : section.distances) {
      assertEquals(0, distance / section.swing, 1e-3);
    }
  }

  private static Solution byNewton() {
    Journal forgetful =
        new Journal() {
          @Override
          public Optional<Point> recall(PointId id) {
            return Optional.empty();
          }

          @Override
          public void record(Point point) {}
        };
    ContinuationPlan plan =
        new ContinuationPlan(
            "Ra", 1.7e6, 2.1e6, List.of(), 1, 0, ContinuationPlan.DEFAULT_MAX_POINTS, 0);
    return Study.orbit(
            CAVITY, StartingGuess.NONE, plan, SolverSettings.DEFAULT.withMultipliers(0), forgetful)
        .solution();
  }

  /** Notes when, and how far from the orbit's start, a run crosses the plane normal to it there. */
  private static final class Section implements StepObserver {
    private final List<Double> times = new ArrayList<>();
    private final List<Double> distances = new ArrayList<>();
    private final double[] origin;
    private final double[] normal;
    private final double swing;
    private double[] before;
    private double timeBefore;

    Section(Solution orbit) {
      origin = orbit.at(0);
      normal = Vectors.sum(1, orbit.at(1e-3), -1, orbit.at(1 - 1e-3));
      swing = Vectors.norm(Vectors.sum(1, orbit.at(0.5), -1, origin));
      before = new double[origin.length];
    }

    @Override
    public void accept(double time, double[] state) {
      double[] now = Vectors.sum(1, state, -1, origin);
      double behind = Vectors.dot(normal, before);
      double ahead = Vectors.dot(normal, now);
      if (behind < 0 && ahead >= 0) {
        double share = behind / (behind - ahead);
        times.add(timeBefore + share * (time - timeBefore));
        distances.add(Vectors.norm(Vectors.sum(1 - share, before, share, now)));
      }
      before = now;
      timeBefore = time;
    }
  }
}
