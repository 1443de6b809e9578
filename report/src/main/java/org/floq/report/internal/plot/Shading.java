package org.floq.report.internal.plot;

import java.awt.Color;

/**
 * How values become colours.
 *
 * @param bands how many equal steps of colour span the scale
 */
public record Shading(Scale scale, Palette palette, int bands) {
  /** The colour at a position on the scale, without steps. */
  public Color at(double position) {
    return palette.at(scale.share(position));
  }

  Color colour(int band) {
    return palette.at((band + 0.5) / bands);
  }

  /** Where a band begins. */
  public double level(int band) {
    return scale.low() + (scale.high() - scale.low()) * band / bands;
  }
}
