package org.floq.report.internal;

import java.util.List;
import org.floq.runs.spi.store.Results;

/** The events that were located on several grids, with their extrapolated values. */
final class RefinementFigure {
  private static final int MOST_PANELS = 6;

  private RefinementFigure() {}

  static List<Figure> of(Results results) {
    Legend legend = new Legend();
    List<RefinedEventSummary> events = RefinedEventSummary.all(results);
    List<Panel> panels = events.stream().limit(MOST_PANELS).map(e -> panel(e, legend)).toList();
    if (panels.isEmpty()) {
      return List.of();
    }
    String caption =
        "Each event on several grids, against the square of the mean cell size, in which second-order convergence is a straight line. The bar is the uncertainty of the extrapolated value.";
    Drawing drawing = Drawing.grid(panels, Math.min(2, panels.size()), legend);
    return List.of(new Figure("refinement", "Convergence with the grid", caption, drawing));
  }

  private static Panel panel(RefinedEventSummary refined, Legend legend) {
    Polyline found =
        Polyline.of(refined.grids(), grid -> 1.0 / grid.nx() / grid.ny(), grid -> grid.value());
    double extrapolated = refined.get("extrapolated");
    double[] bar = {
      extrapolated - refined.get("uncertainty"), extrapolated + refined.get("uncertainty")
    };
    AxisScale yAxis =
        AxisScale.linear(StyledText.symbol(refined.event().parameter()), bar, found.y());
    Panel panel =
        new Panel(AxisScale.linearWithZero("1 / number of cells", found.x()), yAxis, 340, 250);
    panel.line(found, LineStyle.solid(Palette.line(0), 1));
    panel.points(found, legend.add("computed", Marker.dot(3.2, Palette.line(0))));
    if (Double.isFinite(extrapolated)) {
      panel.line(new Polyline(new double[2], bar), LineStyle.solid(Palette.line(1), 1.6));
      Marker star = Marker.of(Marker.Form.STAR, 3.6, Palette.line(1));
      panel.point(0, extrapolated, legend.add("extrapolated", star));
    }
    return panel.titled(
        "event " + refined.number() + ", " + CaptionText.of(refined.event().kind()));
  }
}
