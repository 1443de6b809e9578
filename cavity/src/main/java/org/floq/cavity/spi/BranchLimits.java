package org.floq.cavity.spi;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.floq.flow.spi.Coefficients;

/**
 * How far a flow's branches can be followed. Beyond these limits no grid resolves the flow, and a
 * branch would wind through the grid's own folds without end.
 */
final class BranchLimits {
  private static final double MOST_RAYLEIGH = 1e12;
  private static final double MOST_REYNOLDS = 1e7;
  private static final double MOST_ASPECT = 1e6;

  /** So that a value on a limit is not refused for its rounding. */
  private static final double MARGIN = 1 + 1e-9;

  private BranchLimits() {}

  /** The cause and the limit, if a range in the named parameter may not end at this case. */
  static Optional<String> check(CaseDefinition end, String name) {
    double width = end.problem().width();
    double height = end.problem().height();
    double gap = Math.min(width, height);
    Coefficients at = end.coefficients();
    double speed = end.speed();
    double driving = end.thermal() ? at.buoyancy() * end.temperatureSpan() : 0;
    double damping = at.viscosity() * Math.min(at.viscosity(), at.diffusivity());
    double rayleigh = driving * gap * gap * gap / damping;
    double aspect = CaseDefinition.isLength(name) ? Math.max(width, height) / gap : 1;
    return exceeding("Rayleigh or Grashof number across the narrower side", rayleigh, MOST_RAYLEIGH)
        .or(
            () ->
                exceeding(
                    "Reynolds number across the narrower side",
                    speed * gap / at.viscosity(),
                    MOST_REYNOLDS))
        .or(() -> exceeding("ratio of the sides", aspect, MOST_ASPECT))
        .map(fault -> "At %s = %s %s".formatted(name, CaseLimits.show(end.parameter(name)), fault));
  }

  private static Optional<String> exceeding(String what, double value, double limit) {
    if (!(value > MARGIN * limit)) {
      return Optional.empty();
    }
    double rounded = new BigDecimal(value).round(new MathContext(3)).doubleValue();
    return Optional.of(
        "the %s is %s, and floq follows a flow only up to %s. Use a narrower range."
            .formatted(what, CaseLimits.show(rounded), CaseLimits.show(limit)));
  }
}
