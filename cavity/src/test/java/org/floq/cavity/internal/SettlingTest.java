package org.floq.cavity.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.stepping.Stepper;
import org.floq.core.internal.study.Journal;
import org.floq.core.internal.study.Plan;
import org.floq.core.internal.study.Point;
import org.floq.core.internal.study.PointId;
import org.floq.core.internal.study.Settings;
import org.floq.core.internal.study.Start;
import org.floq.core.internal.study.Study;
import org.floq.core.internal.time.Solution;
import org.floq.krylov.internal.Vectors;
import org.junit.jupiter.api.Test;

class SettlingTest {
  private static final Equations CAVITY =
      Cases.example("cavity", 32, 32).with("Ra", 2.1e6).equations();

  /** Independently computed, with 8 harmonics. */
  private static final double PERIOD = 3.178434447;

  @Test
  void aLongRunFromRestSettlesOnTheOrbitThatNewtonFinds() {
    Solution orbit = byNewton();
    assertEquals(PERIOD, orbit.period(), 1e-6);

    Stepper.Observer nobody = (time, state) -> {};
    double[] stirred = Stepper.integrate(CAVITY, CAVITY.initialState(), 50, 0, 3, nobody);
    double[] settled = Stepper.integrate(CAVITY, stirred, 600, 0.02, 4, nobody);
    Section section = new Section(orbit);
    Stepper.integrate(CAVITY, settled, 2.1 * PERIOD, 0.002, 4, section);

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
    Plan plan = new Plan("Ra", 1.7e6, 2.1e6, List.of(), 1, 0, Plan.DEFAULT_MAX_POINTS, 0);
    return Study.orbit(CAVITY, Start.NONE, plan, Settings.DEFAULT.withMultipliers(0), forgetful)
        .solution();
  }

  /** Notes when, and how far from the orbit's start, a run crosses the plane normal to it there. */
  private static final class Section implements Stepper.Observer {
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
    public void after(double time, double[] state) {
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
