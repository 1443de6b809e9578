package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.FlowView;
import org.floq.krylov.spi.Vectors;

/**
 * The mean square of a function, and the part of it that the elements' highest Legendre polynomials
 * hold. Where the series converges, that part is a little more than the error.
 *
 * @param columns the part in the highest polynomial along x, by column of elements
 * @param rows the part in the highest along y, by row of elements
 */
public record LegendreTail(double total, double[] columns, double[] rows) {
  /** A field whose square is relatively smaller than this is the rounding error of 0. */
  private static final double VANISHING = 1e-20;

  /**
   * Those of the velocity and of θ in a view of spectral elements, but not of a field that
   * vanishes.
   */
  public static List<LegendreTail> of(FlowView view) {
    ElementView fields = (ElementView) view;
    return notVanishing(
        List.of(of(fields.psi(), 0, 1).plus(of(fields.psi(), 1, 0)), of(fields.theta(), 0, 0)));
  }

  /** The same for the fields u, v and perhaps θ. */
  static List<LegendreTail> ofSpanwise(List<ElementField> fields) {
    List<LegendreTail> tails =
        new ArrayList<>(List.of(of(fields.get(0), 0, 0).plus(of(fields.get(1), 0, 0))));
    fields.stream().skip(2).forEach(theta -> tails.add(of(theta, 0, 0)));
    return notVanishing(tails);
  }

  /** The largest relative size of any of the tails. */
  static double error(List<LegendreTail> tails) {
    return Math.sqrt(tails.stream().mapToDouble(tail -> tail.sum() / tail.total()).max().orElse(0));
  }

  private static List<LegendreTail> notVanishing(List<LegendreTail> tails) {
    double floor = VANISHING * tails.stream().mapToDouble(LegendreTail::total).sum();
    return tails.stream().filter(tail -> tail.total > floor).toList();
  }

  /** That of a derivative of a field. */
  private static LegendreTail of(ElementField field, int orderX, int orderY) {
    AxisSpace x = field.space().x();
    AxisSpace y = field.space().y();
    double[] weightsX = x.weights();
    double[] weightsY = y.weights();
    double[] values =
        field
            .space()
            .inFluid(
                field.sample(
                    Vectors.scaled(field.width(), x.points()),
                    Vectors.scaled(field.height(), y.points()),
                    orderX,
                    orderY));
    int across = weightsX.length;
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      total += weightsX[k % across] * weightsY[k / across] * values[k] * values[k];
    }
    return new LegendreTail(
        total,
        highest(x, orderX, values, 1, weightsY, across),
        highest(y, orderY, values, across, weightsX, 1));
  }

  private LegendreTail plus(LegendreTail other) {
    return new LegendreTail(
        total + other.total,
        Vectors.sum(1, columns, 1, other.columns),
        Vectors.sum(1, rows, 1, other.rows));
  }

  /** The mean square of the whole tail. */
  double sum() {
    return Arrays.stream(columns).sum() + Arrays.stream(rows).sum();
  }

  /** Sums over the lines of Gauss points, which have these weights and distances in the array. */
  private static double[] highest(
      AxisSpace axis, int order, double[] values, int along, double[] lineWeights, int across) {
    ElementBasis basis = axis.basis();
    int degree = basis.degree() - order;
    double[] filter = new double[basis.points().length];
    Arrays.setAll(
        filter, q -> basis.weights()[q] * Legendre.at(degree, basis.points()[q], 0)[degree]);
    double[] parts = new double[axis.elements()];
    for (int e = 0; e < parts.length; e++) {
      for (int line = 0; line < lineWeights.length; line++) {
        double moment = 0;
        for (int q = 0; q < filter.length; q++) {
          moment += filter[q] * values[line * across + (e * filter.length + q) * along];
        }
        parts[e] += lineWeights[line] * axis.width(e) * (2 * degree + 1) / 4 * moment * moment;
      }
    }
    return parts;
  }
}
