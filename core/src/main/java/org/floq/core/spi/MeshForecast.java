package org.floq.core.spi;

import java.util.List;
import java.util.Optional;
import org.floq.core.internal.accuracy.MeshPilot;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;

/**
 * Tells beforehand how fine a mesh an {@link AccurateStudy} will need, so that jobs can be sized.
 */
public final class MeshForecast {
  /** On smooth flows, this accuracy usually takes so many degrees above the survey's. */
  private static final double USUAL_ACCURACY = 1e-3;

  private static final int USUAL_DEGREES = 2;

  /** Three more degrees gain a factor of about 30. */
  private static final double GAIN_PER_DEGREE = Math.cbrt(30);

  /** For an event that converges late, or a survey that has to be repeated at a higher degree. */
  private static final int SPARE_DEGREES = 3;

  private MeshForecast() {}

  /**
   * The system on the elements that the study will choose, at the highest degree that it is
   * expected to reach. The choice is made as the study makes it, from steady states.
   *
   * @param goal its memory bounds only the work of this forecast
   */
  public static Equations finest(Equations equations, ContinuationPlan plan, AccuracyGoal goal) {
    Equations survey = equations;
    if (goal.fits(equations, SolverSettings.DEFAULT, false)) {
      String name = plan.parameter();
      List<Equations> ends =
          List.of(equations.with(name, plan.from()), equations.with(name, plan.to()));
      survey = MeshPilot.fit(ends, goal, SolverSettings.DEFAULT, false, () -> {});
    }
    SpaceRefinement mesh = survey.refinement().orElseThrow();
    for (int climb = climb(goal.accuracy()); climb > 0; climb--) {
      Optional<Equations> finest = mesh.withDegree(mesh.degree() + climb);
      if (finest.isPresent()) {
        return finest.get();
      }
    }
    return survey;
  }

  private static int climb(double accuracy) {
    double further = Math.log(USUAL_ACCURACY / accuracy) / Math.log(GAIN_PER_DEGREE);
    return USUAL_DEGREES + (int) Math.max(0, Math.round(further)) + SPARE_DEGREES;
  }
}
