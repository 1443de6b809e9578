package org.floq.core.internal.continuation;

import java.util.Optional;
import org.floq.core.spi.input.BadInputException;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One step of Keller's pseudo-arclength continuation: a prediction along a parabola, then a
 * correction in the plane at right angles to the tangent t,
 *
 * <pre>
 * [ dF/dz ] δ = [ -F ]
 * [   t   ]     [  0 ]
 * </pre>
 *
 * A step depends on the last two points alone, so a curve can be taken up again anywhere. Its
 * length is set by how far the tangent turns.
 */
public record PseudoArclength<S>(
    LocalCoordinates<S> coordinates, ParameterRange range, StepLimits limits) {
  /** No step is shorter. */
  public static final double SHORTEST = 1e-9;

  /** A step is lengthened by up to this factor to land on a stop. */
  public static final double STRETCH = 1.25;

  /** Below this step a sharp turn is a corner of the curve, which no shorter step would round. */
  private static final double CORNER = 1e-6;

  /** A step may end at most this share of its length away from the prediction. */
  private static final double MOST_CORRECTION = 0.5;

  /**
   * The point after {@code last}.
   *
   * @param before the solution before that, if there is one
   * @param longest the arclength to try first
   * @throws ConvergenceException with the last failure's message, if even the shortest step fails
   */
  public ContinuationPoint<S> next(@Nullable S before, ContinuationPoint<S> last, double longest) {
    double[] z = coordinates.of(last.solution());
    double[] raw = coordinates.tangentOf(last);
    double[] tangent = Vectors.scaled(1 / coordinates.norm(raw), raw);
    Parabola path = new Parabola(z, tangent, curvature(z, tangent, before, longest));
    String failure = "every step left the branch";
    for (double length = longest; length > SHORTEST; length /= 2) {
      try {
        Optional<ContinuationPoint<S>> point = attempt(path, length, last.step());
        if (point.isPresent()) {
          return point.get();
        }
      } catch (ConvergenceException | BadInputException e) {
        failure = String.valueOf(e.getMessage());
        length /= 2;
      }
    }
    throw new ConvergenceException(failure);
  }

  /** The prediction z + s t + s² c. */
  private record Parabola(double[] z, double[] tangent, double[] curvature) {
    double[] at(double s) {
      return Vectors.sum(1, Vectors.sum(1, z, s, tangent), s * s, curvature);
    }

    double parameter(double s) {
      int p = z.length - 1;
      return z[p] + s * tangent[p] + s * s * curvature[p];
    }

    /** The least s at which the parameter has a value that it does reach. */
    double reaching(double value) {
      int p = z.length - 1;
      double change = value - z[p];
      double root = Math.sqrt(Math.max(0, tangent[p] * tangent[p] + 4 * curvature[p] * change));
      return tangent[p] * change >= 0
          ? 2 * change / (tangent[p] + Math.copySign(root, change))
          : (Math.copySign(root, change) - tangent[p]) / (2 * curvature[p]);
    }
  }

  /** The end of a step, unless it passes a stop, strays from the prediction or turns too far. */
  private Optional<ContinuationPoint<S>> attempt(Parabola path, double length, double planned) {
    int p = path.z().length - 1;
    double from = path.parameter(0);
    Optional<Double> stop = range.firstStop(from, path.parameter(STRETCH * length));
    double s = stop.map(path::reaching).orElse(length);
    double[] prediction = path.at(s);
    stop.ifPresent(value -> prediction[p] = value);
    var found = coordinates.correct(prediction, stop.isPresent() ? null : path.tangent());
    double[] reached = coordinates.of(found.solution());
    double correction = coordinates.norm(Vectors.sum(1, reached, -1, prediction));
    double allowed = MOST_CORRECTION * s + 10 * coordinates.discretisationError();
    boolean passes = stop.isEmpty() && range.firstStop(from, reached[p]).isPresent();
    if (passes || (correction > allowed && length > CORNER)) {
      return Optional.empty();
    }
    double[] chord = Vectors.sum(1 / s, reached, -1 / s, path.z());
    double[] rough =
        s < 0.01 * planned ? path.tangent() : Vectors.sum(2, chord, -1, path.tangent());
    double[] tangent = found.tangent().apply(rough);
    double[] comparable =
        coordinates.tangentOf(new ContinuationPoint<>(found.solution(), tangent, 0));
    double cosine = coordinates.dot(comparable, path.tangent()) / coordinates.norm(comparable);
    double turn = Math.acos(Math.min(1, cosine));
    if (turn > limits.sharpest() && length > CORNER) {
      return Optional.empty();
    }
    double excess = Math.max(turn / limits.turn(), 4 * correction / allowed);
    double next = Math.max(length / 2, Math.min(2 * length, s / excess));
    if (stop.isPresent() && excess < 1) {
      next = Math.max(next, length);
    }
    return Optional.of(
        new ContinuationPoint<>(found.solution(), tangent, Math.min(limits.longest(), next)));
  }

  /** The second-order term of the parabola that also passes through the point before. */
  private double[] curvature(double[] z, double[] tangent, @Nullable S before, double length) {
    if (before == null) {
      return new double[tangent.length];
    }
    double[] back = Vectors.sum(1, coordinates.of(before), -1, z);
    double distance = -coordinates.dot(back, tangent);
    return distance < length / 4
        ? new double[tangent.length]
        : coordinates.withoutDrift(
            Vectors.sum(1 / (distance * distance), back, 1 / distance, tangent));
  }
}
