package org.floq.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** A JFreeChart axis with the ticks of a {@link AxisScale}. */
final class PanelAxis extends NumberAxis {
  private static final long serialVersionUID = 1;

  private final transient List<AxisScale.Tick> ticks;

  PanelAxis(AxisScale scale, double length, boolean vertical) {
    super(scale.title());
    double most = Math.max(2.5, length / (vertical ? 36 : 46));
    while (!vertical && most > 1 && crowded(scale.ticks(most), length)) {
      most /= 1.3;
    }
    ticks = scale.ticks(most);
    setRange(scale.low(), scale.high());
    setLabelFont(TabulatedFont.LARGE);
    setLabelPaint(Palette.INK);
    setLabelInsets(new RectangleInsets(3, 4, 3, 4));
    setTickLabelFont(TabulatedFont.SMALL);
    setTickLabelPaint(Palette.INK);
    setTickLabelInsets(new RectangleInsets(6, 7, 2, 7));
    setTickMarkPaint(Palette.INK);
    setTickMarkStroke(new BasicStroke(0.8f));
    setTickMarkOutsideLength(4);
    setAxisLineVisible(false);
  }

  /** The room that a vertical axis needs beside its plot. */
  double labelWidth() {
    return widest(ticks) + (getLabel().isEmpty() ? 14 : 38);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor side = edge == RectangleEdge.LEFT ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    TextAnchor anchor = edge == RectangleEdge.BOTTOM ? TextAnchor.TOP_CENTER : side;
    return ticks.stream()
        .map(tick -> new NumberTick(tick.position(), tick.text(), anchor, anchor, 0))
        .toList();
  }

  private static boolean crowded(List<AxisScale.Tick> ticks, double length) {
    return (ticks.size() - 1) * (widest(ticks) + 14) > length;
  }

  private static double widest(List<AxisScale.Tick> ticks) {
    return ticks.stream()
        .mapToDouble(tick -> TabulatedFont.SMALL.width(tick.text()))
        .max()
        .orElse(0);
  }
}
