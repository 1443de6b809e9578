package org.floq.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** The key to a figure's lines and markers. A label that is given again is ignored. */
public final class Legend {
  private static final Shape SAMPLE = new Line2D.Double(-11, 0, 11, 0);

  private final Map<String, LegendItem> items = new LinkedHashMap<>();

  public LineStyle add(String label, LineStyle lineStyle) {
    items.putIfAbsent(
        label,
        new LegendItem(label, null, null, null, SAMPLE, lineStyle.stroke(), lineStyle.colour()));
    return lineStyle;
  }

  public Marker add(String label, Marker marker) {
    BasicStroke edge = new BasicStroke(0.8f);
    items.putIfAbsent(
        label,
        new LegendItem(
            label, null, null, null, marker.shape(), marker.fill(), edge, marker.edge()));
    return marker;
  }

  /** Draws the entries in rows below {@code top}, and returns their total height. */
  double draw(SvgCanvas canvas, double top, double width) {
    if (items.isEmpty()) {
      return 0;
    }
    LegendItemCollection all = new LegendItemCollection();
    items.values().forEach(all::add);
    LegendTitle key = new LegendTitle(() -> all);
    key.setItemFont(TabulatedFont.SMALL);
    key.setItemPaint(Palette.INK);
    key.setLegendItemGraphicPadding(new RectangleInsets(2, 2, 2, 4));
    key.setItemLabelPadding(new RectangleInsets(3, 5, 3, 16));
    var size =
        key.arrange(canvas, new RectangleConstraint(new Range(0, width - 14), new Range(0, width)));
    key.draw(
        canvas, new Rectangle2D.Double((width - size.width) / 2 + 7, top, size.width, size.height));
    return size.height + 4;
  }
}
