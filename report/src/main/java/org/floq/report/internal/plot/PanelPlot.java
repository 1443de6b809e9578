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
 * avoids the class JFreeChart, whose loading starts Swing.
 */
final class PanelPlot extends XYPlot {
  private static final long serialVersionUID = 1;
  private static final BasicStroke THIN = new BasicStroke(0.8f);

  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer style = new XYLineAndShapeRenderer();

  PanelPlot(PanelAxis xAxis, PanelAxis yAxis, AxisLocation side) {
    super(null, xAxis, yAxis, null);
    setRangeAxisLocation(side);
    setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    setOutlinePaint(Palette.INK);
    setOutlineStroke(THIN);
    style.setDrawSeriesLineAsPath(true);
    style.setUseOutlinePaint(true);
    setDataset(data);
    setRenderer(style);
  }

  void line(Polyline curve, LineStyle lineStyle) {
    int series = add(curve, lineStyle.colour());
    style.setSeriesStroke(series, lineStyle.stroke(), false);
    style.setSeriesShapesVisible(series, false);
  }

  void points(Polyline points, Marker marker) {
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

  private int add(Polyline curve, Color colour) {
    int series = data.getSeriesCount();
    data.addSeries(series, new double[][] {curve.x(), curve.y()});
    style.setSeriesPaint(series, colour, false);
    return series;
  }
}
