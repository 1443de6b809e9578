package org.floq.report.internal;

import java.awt.Color;

/** Colour maps whose lightness changes at a steady rate, and colours for lines. */
enum Palette {
  /** Viridis, by Stéfan van der Walt and Nathaniel Smith (CC0), through 17 of its colours. */
  SEQUENTIAL,
  /** Blue through white to red, with both arms alike in Oklab lightness and chroma. */
  DIVERGING;

  static final Color INK = new Color(0x1a1a1a);
  static final Color GREY = new Color(0x8c8c8c);

  /** Okabe and Ito's six colours, which the colour-blind can tell apart, and then darker ones. */
  private static final int[] LINES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a3d9a, 0x8c510a, 0x7f8f00,
    0xb2183c, 0x005a5a, 0x1b2a80
  };

  private static final int[] VIRIDIS = {
    0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
    0x1fa088, 0x28ae80, 0x3fbc73, 0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725
  };

  /** The colour of the k-th line, from 0. */
  static Color line(int k) {
    return new Color(LINES[Math.floorMod(k, LINES.length)]);
  }

  /** A colour halfway to white. */
  static Color paler(Color colour) {
    return new Color(
        (colour.getRed() + 255) / 2, (colour.getGreen() + 255) / 2, (colour.getBlue() + 255) / 2);
  }

  /** The colour at a fraction of the range, from 0 to 1. */
  Color at(double fraction) {
    double t = Math.max(0, Math.min(1, fraction));
    return this == SEQUENTIAL ? viridis(t) : diverging(2 * t - 1);
  }

  private static Color viridis(double fraction) {
    double place = fraction * (VIRIDIS.length - 1);
    int k = Math.min((int) place, VIRIDIS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = VIRIDIS[k] >> shift & 255;
      int to = VIRIDIS[k + 1] >> shift & 255;
      rgb |= (int) Math.round(from + (place - k) * (to - from)) << shift;
    }
    return new Color(rgb);
  }

  private static Color diverging(double signed) {
    double size = Math.abs(signed);
    double chroma = 0.155 * Math.sin(0.62 * Math.PI * size);
    double hue = Math.toRadians(signed < 0 ? 232 + 30 * size : 52 - 32 * size);
    return oklab(0.985 - 0.585 * size, chroma * Math.cos(hue), chroma * Math.sin(hue));
  }

  /** From Björn Ottosson's Oklab to sRGB. */
  private static Color oklab(double lightness, double a, double b) {
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return new Color(
        encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
        encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
        encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s));
  }

  private static int encode(double linear) {
    double c = Math.max(0, Math.min(1, linear));
    return (int)
        Math.round(255 * (c < 0.0031308 ? 12.92 * c : 1.055 * Math.pow(c, 1 / 2.4) - 0.055));
  }
}
