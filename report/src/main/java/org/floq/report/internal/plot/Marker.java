package org.floq.report.internal.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** How a point is drawn. */
public record Marker(Form form, double radius, Color fill, Color edge) {
  /** The outline of a marker. */
  public enum Form {
    CIRCLE,
    SQUARE,
    DIAMOND,
    TRIANGLE,
    WEDGE,
    STAR
  }

  /** A marker of one colour. */
  public static Marker of(Form form, double radius, Color colour) {
    return new Marker(form, radius, colour, colour);
  }

  public static Marker dot(double radius, Color colour) {
    return of(Form.CIRCLE, radius, colour);
  }

  Shape shape() {
    return switch (form) {
      case CIRCLE -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case SQUARE -> polygon(4, 45, 1.25, 1.25);
      case DIAMOND -> polygon(4, 0, 1.3, 1.3);
      case TRIANGLE -> polygon(3, 0, 1.4, 1.4);
      case WEDGE -> polygon(3, 180, 1.4, 1.4);
      case STAR -> polygon(10, 0, 1.6, 0.7);
    };
  }

  private Shape polygon(int corners, double degrees, double even, double odd) {
    Path2D outline = new Path2D.Double();
    for (int k = 0; k < corners; k++) {
      double angle = Math.toRadians(degrees + 360.0 * k / corners);
      double reach = radius * (k % 2 == 0 ? even : odd);
      if (k == 0) {
        outline.moveTo(reach * Math.sin(angle), -reach * Math.cos(angle));
      } else {
        outline.lineTo(reach * Math.sin(angle), -reach * Math.cos(angle));
      }
    }
    outline.closePath();
    return outline;
  }
}
