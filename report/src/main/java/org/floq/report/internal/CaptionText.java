package org.floq.report.internal;

import java.util.Locale;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.PointKind;
import org.floq.sem2d.spi.SpectralElements;

/** The report's names for things, in {@link StyledText}. */
final class CaptionText {
  static final String SIGMA = StyledText.symbol("σ");
  static final String LAMBDA = StyledText.symbol("λ");
  static final String BETA = StyledText.symbol("β");
  static final String PHASE = StyledText.symbol("t") + " / " + StyledText.symbol("T");

  private CaptionText() {}

  static String of(EventKind kind) {
    return switch (kind) {
      case HOPF -> "Hopf";
      case FOLD -> "fold";
      case BRANCH_POINT -> "branch point";
      case PERIOD_DOUBLING -> "period doubling";
      case NEIMARK_SACKER -> "Neimark–Sacker";
    };
  }

  static String of(Event event) {
    return (event.isSpanwise() ? "spanwise " : "") + of(event.kind());
  }

  static String of(TimeLayout layout) {
    int n = layout.resolution();
    return switch (layout.family()) {
      case FOURIER -> count(n, "harmonic");
      case CHEBYSHEV -> count(layout.intervals(), "Chebyshev interval") + " of degree " + n;
      case FD -> count(n, "Crank–Nicolson step");
    };
  }

  static String of(SpectralElements mesh) {
    String elements = mesh.nx() * mesh.ny() == 1 ? " element" : " elements";
    return mesh.nx() + " × " + mesh.ny() + elements + " of degree " + mesh.degree();
  }

  static String of(PointKind kind) {
    return switch (kind) {
      case STEADY -> "steady state";
      case ORBIT -> "orbit";
      case STATE -> "simulated state";
    };
  }

  /** The words for a symmetry class, or nothing if the system has no symmetry. */
  static String of(SymmetryClass symmetry) {
    return symmetry == SymmetryClass.NONE ? "" : "symmetry " + Spelling.of(symmetry);
  }

  static String count(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  static String equation(String name, double value, int digits) {
    return StyledText.symbol(name) + "\u00a0=\u00a0" + NumberText.of(value, digits);
  }

  static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The decimal logarithm of a multiplier's modulus. */
  static double log10Modulus(Mode mode, double period) {
    return mode.growth() * period / Math.log(10);
  }

  /** A mode's multiplier, or its eigenvalue if the period is 0. */
  static String value(Mode mode, double period, int digits) {
    if (period == 0) {
      return NumberText.pair(mode.growth(), mode.rotation(), digits);
    }
    double decades = log10Modulus(mode, period);
    double angle = mode.rotation() * period;
    String modulus = NumberText.ofLogarithm(decades, digits);
    if (!mode.pair()) {
      return (Math.cos(angle) < 0 ? "−" : "") + modulus;
    }
    double size = Math.pow(10, decades);
    return Math.abs(decades) < 3
        ? NumberText.pair(size * Math.cos(angle), size * Math.sin(angle), digits)
        : modulus + " exp(± " + NumberText.of(angle, digits) + " i)";
  }
}
