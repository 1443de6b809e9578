package org.floq.core.internal.curve;

import java.util.Arrays;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.SurfaceCorrector;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Pulls one prediction onto a curve. The solutions form a surface, on which the curve is where a
 * test function g is 0. Newton's method puts a guess on the surface, and the secant method moves it
 * across the curve. So the two never share a Jacobian, and any method that finds the critical mode
 * will do.
 *
 * <p>A fold is where the surface stands upright over the plane of the parameters. Its g is the
 * determinant of that projection, which stays smooth at cusps and where two eigenvalues are 0.
 */
final class CurveCorrector {
  private static final int MOST_STEPS = 14;

  /**
   * The first point of a small system's curve may lie far from its event, if other parameters were
   * changed.
   */
  private static final int MOST_FIRST_STEPS = 60;

  private static final int MOST_WAVENUMBERS = 6;

  /** No move across the curve is longer. */
  private static final double REACH = 0.1;

  /** A move below this that is no smaller than the one before is noise. */
  private static final double NOISE = 1e-6;

  /**
   * Where the gradient has fallen to this share, two curves cross, and this one goes straight on.
   */
  private static final double COLLAPSED = 1e-3;

  private final CurveProblem problem;
  private final SurfaceSpace space;
  private final double[] oldTangent;
  private final double[] oldAcross;
  private final CurvePoint near;
  private final CriticalTest test;
  private final SurfacePatch patch;
  private final CurveTolerances tolerances;
  private final boolean secondHeld;

  /** The surface's direction within the first plane, scaled to advance across the second by 1. */
  private final double[] direction;

  private SurfacePatch.SurfacePoint point;
  private CriticalMode critical;
  private double gradient;

  /**
   * Solves on the surface at a prediction.
   *
   * @param near a point nearby, whose vectors are in this space's layout; its gradient may be NaN
   * @param normal that of the plane in which the curve is sought; null holds the second parameter
   */
  CurveCorrector(
      CurveProblem problem,
      SurfaceSpace space,
      ContinuationPoint<CurvePoint> near,
      double[] prediction,
      double @Nullable [] normal) {
    this.problem = problem;
    this.space = space;
    this.near = near.solution();
    secondHeld = normal == null;
    oldTangent = near.tangent();
    oldAcross = this.near.across();
    gradient = this.near.gradient();
    tolerances = CurveTolerances.of(problem, this.near.solution());
    test = new CriticalTest(problem, this.near.critical());
    double[] plane = normal == null ? space.secondAxis() : normal;
    double advance = space.dot(plane, oldTangent);
    direction =
        Vectors.sum(
            1, oldAcross, advance == 0 ? 0 : -space.dot(plane, oldAcross) / advance, oldTangent);
    if (normal == null) {
      direction[space.secondIndex()] = 0;
    }
    boolean singular =
        problem.kind() == EventKind.BRANCH_POINT && this.near.mode().sector().holdsStates();
    Newton newton =
        Double.isNaN(gradient)
            ? Newton.global(tolerances.newton())
            : Newton.local(tolerances.newton());
    patch =
        new SurfacePatch(
            space,
            new SurfaceCorrector(space, prediction, normal, oldAcross),
            newton,
            singular,
            tolerances.tangent());
    point = patch.solve(prediction, direction);
    critical = examine(point);
  }

  /** The point of the curve, with its unit tangent on the side of the old one. */
  ContinuationPoint<CurvePoint> solve() {
    gradient = Double.isNaN(gradient) ? derivative(point.tangents().get().get(1)) : gradient;
    for (int round = 0; round < MOST_WAVENUMBERS; round++) {
      findRoot();
      if (secondHeld && tolerances.central()) {
        polishDoubleRoot();
      }
      if (!test.maximise(space.unpack(point.z()))) {
        return framed();
      }
      critical = examine(point);
    }
    throw new ConvergenceException("the critical wavenumber does not settle");
  }

  /**
   * Where two curves cross, g has a double root. The gradient from the last point is then far too
   * steep, and has ended the search early.
   */
  private void polishDoubleRoot() {
    double local = derivative(point.tangents().get().get(1));
    if (local == 0
        || Math.abs(local) > COLLAPSED * Math.abs(near.gradient())
        || Double.isNaN(near.gradient())) {
      return;
    }
    SurfacePatch.SurfacePoint rough = point;
    gradient = local;
    try {
      findRoot();
    } catch (ConvergenceException liftedByRounding) {
      point = rough;
      critical = examine(point);
    }
  }

  private void findRoot() {
    double before = Double.POSITIVE_INFINITY;
    double value = Double.POSITIVE_INFINITY;
    int most =
        Double.isNaN(near.gradient()) && tolerances.central() ? MOST_FIRST_STEPS : MOST_STEPS;
    for (int step = 0; step < most; step++) {
      double move = -critical.value() / gradient;
      // At a double root the moves shrink slowly, but g still falls.
      boolean falling =
          tolerances.central()
              && step < most - 1
              && Math.abs(critical.value()) < Math.abs(value) / 2;
      boolean noise =
          Math.abs(move) < Math.max(NOISE, 10 * tolerances.location())
              && Math.abs(move) > before / 2
              && !falling;
      if (Math.abs(move) <= tolerances.location()
          || noise
          || critical.mode().timeError() > 0
              && Math.abs(critical.value()) < critical.mode().residual()) {
        return;
      }
      if (!Double.isFinite(move)) {
        break;
      }
      move = Math.max(-REACH, Math.min(REACH, move));
      value = critical.value();
      double[] from = point.z();
      point = patch.solve(Vectors.sum(1, from, move, direction), direction);
      critical = examine(point);
      if (Math.abs(move) > 100 * tolerances.location() && critical.value() != value) {
        gradient = (critical.value() - value) / move;
      }
      before = Math.abs(move);
    }
    throw new ConvergenceException("the critical mode does not pass through zero growth nearby");
  }

  private CriticalMode examine(SurfacePatch.SurfacePoint at) {
    if (problem.kind() != EventKind.FOLD) {
      return test.at(space.unpack(at.z()), at.z()[space.secondIndex()]);
    }
    double[] a = at.tangents().get().get(0);
    double[] b = at.tangents().get().get(1);
    double projected =
        (a[space.firstIndex()] * b[space.secondIndex()]
                - a[space.secondIndex()] * b[space.firstIndex()])
            / (space.inner().parameterScale() * space.secondScale());
    double area = Math.sqrt(space.dot(a, a) * space.dot(b, b) - Math.pow(space.dot(a, b), 2));
    double orientation =
        space.dot(a, oldTangent) * space.dot(b, oldAcross)
            - space.dot(a, oldAcross) * space.dot(b, oldTangent);
    return new CriticalMode(projected / Math.copySign(area, orientation), near.mode(), 0);
  }

  /** That of g along a tangent to the surface. The step is so short that it needs no correction. */
  private double derivative(double[] tangent) {
    double step = tolerances.difference() / space.norm(tangent);
    double ahead = examine(patch.near(Vectors.sum(1, point.z(), step, tangent))).value();
    if (!tolerances.central()) {
      return (ahead - critical.value()) / step;
    }
    return (ahead - examine(patch.near(Vectors.sum(1, point.z(), -step, tangent))).value())
        / (2 * step);
  }

  private ContinuationPoint<CurvePoint> framed() {
    double[] a = space.unit(point.tangents().get().get(0));
    double[] raw = point.tangents().get().get(1);
    double[] b = space.unit(Vectors.sum(1, raw, -space.dot(raw, a), a));
    double alongA = derivative(a);
    double alongB = derivative(b);
    double size = Math.hypot(alongA, alongB);
    boolean crossing = size < COLLAPSED * Math.abs(near.gradient()) || size == 0;
    double[] tangent = space.unit(crossing ? oldTangent : Vectors.sum(alongB, a, -alongA, b));
    Vectors.scale(Math.copySign(1, space.dot(tangent, oldTangent)), tangent);
    double[] across = space.unit(crossing ? oldAcross : Vectors.sum(alongA, a, alongB, b));
    double sign = Math.copySign(1, space.dot(across, oldAcross));
    Vectors.scale(sign, across);
    int second = space.secondIndex();
    double[] branch = Vectors.sum(b[second], a, -a[second], b);
    double slope = (b[second] * alongA - a[second] * alongB) / branch[space.firstIndex()];
    Solution solution = patch.solution(point);
    double rate = solution.isOrbit() ? slope / solution.period() : slope;
    CurvePoint found =
        new CurvePoint(
            solution,
            point.z()[second],
            critical,
            across,
            crossing ? near.gradient() : sign * size,
            Arrays.copyOf(space.unit(branch), second),
            rate);
    return new ContinuationPoint<>(found, tangent, 0);
  }
}
