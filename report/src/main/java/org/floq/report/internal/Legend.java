package org.floq.report.internal;

import static org.floq.report.internal.SvgCanvas.SMALL;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The key to a figure's lines and markers. A label that is given again is ignored. */
final class Legend {
  private static final double ROW = 19;
  private static final double SAMPLE = 22;
  private static final double GAP = 7;
  private static final double BETWEEN = 18;

  /** By label, a sample of the line or marker. */
  private final Map<String, SvgCanvas> samples = new LinkedHashMap<>();

  LineStyle add(String label, LineStyle lineStyle) {
    SvgCanvas sample = new SvgCanvas();
    sample.stroke(List.of(Polyline.segment(0, ROW / 2, SAMPLE, ROW / 2)), lineStyle);
    samples.putIfAbsent(label, sample);
    return lineStyle;
  }

  Marker add(String label, Marker marker) {
    SvgCanvas sample = new SvgCanvas();
    sample.marker(SAMPLE / 2, ROW / 2, marker);
    samples.putIfAbsent(label, sample);
    return marker;
  }

  /** Draws the entries in centred rows below {@code top}, and returns their total height. */
  double draw(SvgCanvas canvas, double top, double width) {
    List<String> labels = List.copyOf(samples.keySet());
    double y = top;
    for (int first = 0, end = 1; first < labels.size(); first = end++, y += ROW) {
      while (end < labels.size() && length(labels.subList(first, end + 1)) < width) {
        end++;
      }
      double x = (width - length(labels.subList(first, end)) + BETWEEN) / 2;
      for (String label : labels.subList(first, end)) {
        canvas.within(x, y, SAMPLE, ROW, Objects.requireNonNull(samples.get(label)));
        double middle = x + SAMPLE + GAP + SMALL * StyledText.width(label) / 2;
        canvas.text(label, middle, y + ROW / 2 + 4, SMALL, 0);
        x += length(List.of(label));
      }
    }
    return labels.isEmpty() ? 0 : y - top + 4;
  }

  private static double length(List<String> row) {
    double ems = row.stream().mapToDouble(StyledText::width).sum();
    return SMALL * ems + row.size() * (SAMPLE + GAP + BETWEEN);
  }
}
