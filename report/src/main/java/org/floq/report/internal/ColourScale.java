package org.floq.report.internal;

import java.awt.Color;

/**
 * A map from values to colours.
 *
 * @param bands how many equal steps of colour span the scale
 */
public record ColourScale(AxisScale scale, Palette palette, int bands) {
  /** The colour of a value, without steps. */
  public Color at(double value) {
    return palette.at(scale.fraction(scale.position(value)));
  }

  Color colour(int band) {
    return palette.at((band + 0.5) / bands);
  }

  /** The value at the lower edge of a band. */
  public double level(int band) {
    return scale.low() + (scale.high() - scale.low()) * band / bands;
  }
}
