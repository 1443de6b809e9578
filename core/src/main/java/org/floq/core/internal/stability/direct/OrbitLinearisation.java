package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.mesh.ComponentScales;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseRows;

/** df/dx and the direction of the flow along an orbit. */
final class OrbitLinearisation {
  /** The element at whose points a span holds df/dx. */
  static final TimeElement ELEMENT =
      TimeElement.chebyshev(AdaptiveMesh.DEGREE, CollocationPoints.LAST);

  private final Solution orbit;
  private final Sector sector;
  private final TimeElement element;
  private final double[] endSlope;
  private final double[] units;
  private final ProportionalComponents proportional;

  /**
   * A part of one interval of the orbit, in that interval's own coordinate from 0 to 1: phases
   * would be too coarse within the jumps of a stiff orbit.
   *
   * @param jacobians the values of df/dx at the points of the element
   */
  record Span(int interval, double from, double to, double[][] jacobians) {}

  OrbitLinearisation(Solution given) {
    this(given, ComponentScales::units);
  }

  OrbitLinearisation(Solution given, Function<Solution, double[]> scales) {
    TimeLayout layout = given.layout();
    if (layout.family() == SchemeFamily.CHEBYSHEV
        && layout.resolution() <= 2 * AdaptiveMesh.DEGREE) {
      orbit = given;
    } else {
      int intervals = Math.max(10, Math.min(400, layout.slices() / 2));
      TimeLayout pieces = TimeLayout.piecewise(intervals, AdaptiveMesh.DEGREE);
      orbit = AdaptiveMesh.sample(given.equations(), pieces, given.path(), given.period());
    }
    sector = orbit.equations().stateSector();
    element = orbit.layout().element();

    endSlope = element.slopeAt(element.degree());
    units = scales.apply(orbit);
    proportional = new ProportionalComponents(orbit, element.degree());
  }

  Solution orbit() {
    return orbit;
  }

  double[] units() {
    return units;
  }

  double[] depth(Span span) {
    return proportional.depth(span.interval);
  }

  double start(Span span) {
    return orbit.layout().mesh()[span.interval] + span.from * width(span.interval);
  }

  /** The share of the period. */
  double length(Span span) {
    return (span.to - span.from) * width(span.interval);
  }

  double duration(Span span) {
    return length(span) * orbit.period();
  }

  /** Part i of a span cut into equal pieces. */
  Span part(Span span, int i, int pieces) {
    double size = (span.to - span.from) / pieces;
    return pieces == 1
        ? span
        : span(span.interval, span.from + i * size, span.from + (i + 1) * size);
  }

  /** The orbit's intervals, halved where df/dx varies more than the orbit does. */
  List<Span> spans(double tolerance) {
    List<Span> spans = new ArrayList<>();
    for (int k = 0; k < orbit.layout().intervals(); k++) {
      resolve(span(k, 0, 1), tolerance, spans, spans.size() + 64);
    }
    return spans;
  }

  private void resolve(Span span, double tolerance, List<Span> spans, int most) {
    if (spans.size() < most && span.to - span.from > 1e-6 && roughness(span) > tolerance) {
      resolve(part(span, 0, 2), tolerance, spans, most);
      resolve(part(span, 1, 2), tolerance, spans, most);
    } else {
      spans.add(span);
    }
  }

  /** The last Chebyshev coefficient of df/dx, against M over the duration and df/dx itself. */
  private double roughness(Span span) {
    SparsePattern pattern = sector.pattern();
    double[] mass = sector.mass();
    double[] last = DenseRows.combination(lastCoefficient(ELEMENT), span.jacobians);
    double duration = duration(span);
    double worst = 0;
    for (int i = 0; i < units.length; i++) {
      double tail = 0;
      double size = 0;
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {

        double unit = units[pattern.columns()[e]];
        tail += unit * Math.abs(last[e]);
        size += unit * (Math.abs(mass[e]) / duration + Math.abs(span.jacobians[0][e]));
      }
      worst = tail > worst * size ? tail / size : worst;
    }
    return worst;
  }

  /** The last Chebyshev coefficient of a step's maps, against their size. */
  static double roughness(double[][][] maps, TimeElement step) {
    double[] last = lastCoefficient(step);
    double tail = 0;
    double size = 1;
    double[][] rows = new double[maps.length][];
    for (int i = 0; i < maps[0].length; i++) {
      for (int j = 0; j < maps.length; j++) {
        rows[j] = maps[j][i];
      }
      tail = largest(DenseRows.combination(last, rows), tail);
      size = largest(rows[maps.length - 1], size);
    }
    return tail / size;
  }

  /** The weights in a polynomial's last Chebyshev coefficient, which is its leading one scaled. */
  private static double[] lastCoefficient(TimeElement step) {
    return Vectors.scaled(2, step.barycentric());
  }

  private static double largest(double[] values, double least) {
    double largest = least;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /**
   * The unit vector along the orbit where a span begins one of its intervals, else empty. A
   * component is taken from f where that magnifies errors less than the polynomial's slope does.
   */
  double[] flow(Span span) {
    if (span.from > 0 || orbit.equations().forced()) {
      return new double[0];
    }
    int before = Math.floorMod(span.interval - 1, orbit.layout().intervals());
    double duration = width(before) * orbit.period();
    double[] slope = orbit.winding().advance(combine(before, endSlope), width(before));
    double[] rate = new double[units.length];
    orbit.equations().evaluate(0, state(span.interval, 0), rate);
    SparsePattern pattern = sector.pattern();
    double[] mass = sector.mass();
    for (int i = 0; i < units.length; i++) {
      double own = mass[pattern.indexOf(i, i)];
      double gain = 0;
      boolean explicit = true;
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        gain += Math.abs(span.jacobians[0][e]) * units[pattern.columns()[e]] / units[i];
        explicit &= pattern.columns()[e] == i || mass[e] == 0;
      }
      boolean mild = gain * duration < Math.abs(own) * Math.pow(element.degree() + 1, 2);
      slope[i] = (explicit && mild ? rate[i] / own : slope[i] / duration) / units[i];
    }
    // Where a guess stands still there is no direction; any will do, as the check then fails.
    slope[0] = Vectors.normalise(slope) > 0 ? slope[0] : 1;
    return slope;
  }

  private Span span(int interval, double from, double to) {
    return new Span(interval, from, to, jacobians(interval, from, to, ELEMENT));
  }

  /** The values of df/dx at the points of an element that covers a span. */
  double[][] jacobians(Span span, TimeElement step) {
    return step.equals(ELEMENT)
        ? span.jacobians
        : jacobians(span.interval, span.from, span.to, step);
  }

  private double[][] jacobians(int interval, double from, double to, TimeElement step) {
    double[][] jacobians = new double[step.points().length][sector.pattern().entries()];
    for (int j = 0; j < jacobians.length; j++) {
      double s = from + (to - from) * step.points()[j];
      double time = (orbit.layout().mesh()[interval] + s * width(interval)) * orbit.period();
      sector.jacobian(time, state(interval, s), jacobians[j]);
    }
    return jacobians;
  }

  /** The state at a share of an interval. */
  private double[] state(int interval, double share) {
    double phase = orbit.layout().mesh()[interval] + share * width(interval);
    return orbit.winding().advance(combine(interval, element.valueAt(share)), phase);
  }

  private double[] combine(int interval, double[] weights) {
    double[] slices = orbit.slices();
    double[] sum = new double[units.length];
    for (int j = 0; j < weights.length; j++) {
      int slice = interval * (weights.length - 1) + j - 1;
      int offset = Math.floorMod(slice * sum.length, slices.length);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[j] * slices[offset + i];
      }
    }
    return sum;
  }

  private double width(int interval) {
    double[] mesh = orbit.layout().mesh();
    return mesh[interval + 1] - mesh[interval];
  }
}
