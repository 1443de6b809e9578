package org.floq.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * An XYPlot drawn into a given data area, so that panels line up and circles are round. This also
 * keeps clear of the class JFreeChart, whose loading starts Swing.
 */
final class Chart extends XYPlot {
  private static final long serialVersionUID = 1;
  private static final BasicStroke THIN = new BasicStroke(0.8f);

  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer style = new XYLineAndShapeRenderer();

  Chart(ScaleAxis across, ScaleAxis up, AxisLocation side) {
    super(null, across, up, null);
    setRangeAxisLocation(side);
    setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    setOutlinePaint(Palette.INK);
    setOutlineStroke(THIN);
    style.setDrawSeriesLineAsPath(true);
    style.setUseOutlinePaint(true);
    setDataset(data);
    setRenderer(style);
  }

  void line(Curve curve, Pen pen) {
    int series = add(curve, pen.colour());
    style.setSeriesStroke(series, pen.stroke(), false);
    style.setSeriesShapesVisible(series, false);
  }

  void points(Curve points, Marker marker) {
    int series = add(points, marker.fill());
    style.setSeriesShape(series, marker.shape(), false);
    style.setSeriesOutlinePaint(series, marker.edge(), false);
    style.setSeriesOutlineStroke(series, THIN, false);
    style.setSeriesLinesVisible(series, false);
  }

  void drawInto(SvgCanvas canvas, Rectangle2D area) {
    canvas.within(
        area,
        () -> {
          drawAnnotations(canvas, area, null);
          render(canvas, area, 0, null, null);
        });
    drawOutline(canvas, area);
    drawAxes(canvas, area, area, null);
  }

  private int add(Curve curve, Color colour) {
    int series = data.getSeriesCount();
    data.addSeries(series, new double[][] {curve.x(), curve.y()});
    style.setSeriesPaint(series, colour, false);
    return series;
  }
}
