package org.floq.report.internal;

import java.awt.Color;

/** How a point is drawn. */
record Marker(Form form, double radius, Color fill, Color edge) {
  /** The outline of a marker: its corners, the angle of the first, and their reach in radii. */
  enum Form {
    CIRCLE(0, 0, 1),
    SQUARE(4, 45, 1.25),
    DIAMOND(4, 0, 1.3),
    TRIANGLE(3, 0, 1.4),
    WEDGE(3, 180, 1.4),
    STAR(10, 0, 1.6);

    private final int corners;
    private final double degrees;
    private final double reach;

    Form(int corners, double degrees, double reach) {
      this.corners = corners;
      this.degrees = degrees;
      this.reach = reach;
    }
  }

  /** A marker of one colour. */
  static Marker of(Form form, double radius, Color colour) {
    return new Marker(form, radius, colour, colour);
  }

  static Marker dot(double radius, Color colour) {
    return of(Form.CIRCLE, radius, colour);
  }

  /** The corners of a marker other than a circle, around a point in pixels. */
  Polyline outline(double x, double y) {
    Polyline outline = new Polyline(new double[form.corners], new double[form.corners]);
    for (int k = 0; k < form.corners; k++) {
      double angle = Math.toRadians(form.degrees + 360.0 * k / form.corners);
      double reach = radius * (form == Form.STAR && k % 2 == 1 ? 0.7 : form.reach);
      outline.x()[k] = x + reach * Math.sin(angle);
      outline.y()[k] = y - reach * Math.cos(angle);
    }
    return outline;
  }
}
