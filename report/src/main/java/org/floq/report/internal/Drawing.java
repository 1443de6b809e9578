package org.floq.report.internal;

import java.util.Arrays;
import java.util.List;

/**
 * A finished picture.
 *
 * @param elements its SVG elements
 */
public record Drawing(int width, int height, String elements) {
  private static final String FONTS =
      "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans Condensed', sans-serif";

  /** One panel with its legend. */
  public static Drawing of(Panel panel, Legend legend) {
    return grid(List.of(panel), 1, legend);
  }

  /** Panels in rows, with their data areas in line and the legend below. */
  public static Drawing grid(List<Panel> panels, int columns, Legend legend) {
    double[] left = new double[columns];
    double[] right = new double[columns];
    for (int k = 0; k < panels.size(); k++) {
      left[k % columns] = Math.max(left[k % columns], panels.get(k).left());
      right[k % columns] = Math.max(right[k % columns], panels.get(k).right());
    }
    SvgCanvas canvas = new SvgCanvas();
    double y = 0;
    for (int first = 0; first < panels.size(); first += columns) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + columns));
      y += row.stream().mapToDouble(Panel::top).max().orElse(0);
      double x = 0;
      for (int k = 0; k < row.size(); k++) {
        row.get(k).draw(canvas, x + left[k], y);
        x += left[k] + right[k];
      }
      y += row.stream().mapToDouble(Panel::bottom).max().orElse(0);
    }
    double width = Arrays.stream(left).sum() + Arrays.stream(right).sum();
    y += legend.draw(canvas, y, width);
    return new Drawing((int) Math.ceil(width), (int) Math.ceil(y), canvas.elements());
  }

  /** Shows the frames in turn, for ever. A viewer that does not animate shows the first. */
  public static Drawing animation(List<Drawing> frames, double seconds) {
    StringBuilder out = new StringBuilder();
    int n = frames.size();
    for (int k = 0; k < n; k++) {
      out.append("<g class=\"frame\"").append(k == 0 ? ">" : " display=\"none\">");
      out.append(
          "<animate attributeName=\"display\" calcMode=\"discrete\" repeatCount=\"indefinite\"");
      out.append(" dur=\"").append(seconds).append("s\" values=\"");
      out.append("none;".repeat(k)).append("inline").append(";none".repeat(n - 1 - k));
      out.append("\"/>\n").append(frames.get(k).elements).append("</g>\n");
    }
    return new Drawing(frames.get(0).width, frames.get(0).height, out.toString());
  }

  /** The SVG document, which is also valid inside HTML. */
  public String svg(String title) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        font-family="%3$s" text-anchor="middle" fill-rule="evenodd" stroke-linejoin="round">
        <title>%4$s</title>
        <rect width="100%%" height="100%%" fill="#fff"/>
        %5$s</svg>
        """
        .formatted(width, height, FONTS, StyledText.attribute(title), elements);
  }
}
