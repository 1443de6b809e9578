package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/** The events that were located at several degrees, with their uncertainties. */
final class DegreeFigure {
  private static final int MOST_PANELS = 6;

  private DegreeFigure() {}

  static List<Figure> of(Results results) {
    Legend legend = new Legend();
    List<Panel> panels = new ArrayList<>();
    List<PointSummary> events = results.events();
    for (int k = 0; k < events.size() && panels.size() < MOST_PANELS; k++) {
      if (events.get(k).degreeValues().size() > 1) {
        panels.add(panel(k + 1, events.get(k), legend));
      }
    }
    if (panels.isEmpty()) {
      return List.of();
    }
    String caption =
        "Each event on the same elements at several degrees, less the value that is reported. The dashed lines bound that value's uncertainty.";
    Drawing drawing = Drawing.grid(panels, Math.min(2, panels.size()), legend);
    return List.of(new Figure("degrees", "Convergence with the degree", caption, drawing));
  }

  private static Panel panel(int number, PointSummary point, Legend legend) {
    Event event = point.requireEvent();
    Polyline found =
        Polyline.of(point.degreeValues(), DegreeValue::degree, one -> one.value() - event.value());
    double[] bounds =
        event.uncertainty() >= 0
            ? new double[] {-event.uncertainty(), event.uncertainty()}
            : new double[0];
    String label = "change in " + StyledText.symbol(event.parameter());
    Panel panel =
        new Panel(
            AxisScale.around("degree", AxisScale.Spacing.COUNT, Arrays.stream(found.x())),
            AxisScale.linear(label, bounds, found.y()),
            340,
            250);
    double[] ends = {found.x()[0], found.x()[found.size() - 1]};
    for (double bound : bounds) {
      panel.line(
          new Polyline(ends, new double[] {bound, bound}),
          legend.add("uncertainty", LineStyle.dashed(Palette.line(1), 1.2)));
    }
    panel.line(found, LineStyle.solid(Palette.line(0), 1));
    panel.points(found, legend.add("computed", Marker.dot(3.2, Palette.line(0))));
    return panel.titled("event " + number + ", " + CaptionText.of(event));
  }
}
