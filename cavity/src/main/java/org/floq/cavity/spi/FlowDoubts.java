package org.floq.cavity.spi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.floq.core.spi.model.Mode;

/** The cases in which a flow's leading modes do not tell whether it is stable. */
final class FlowDoubts {

  /** A growing mode with more than this share in the highest polynomials may be the mesh's own. */
  private static final double UNRESOLVED = 0.1;

  private FlowDoubts() {}

  /**
   * Long elements in a stream, and spanwise modes, can have false growth while the flow is
   * resolved.
   */
  static Optional<String> of(FlowEquations flow, List<Mode> modes) {
    double error =
        modes.stream()
            .filter(
                mode ->
                    mode.grows()
                        && (flow.definition().general().isPresent() || mode.sector().isSpanwise()))
            .mapToDouble(mode -> flow.refinement().orElseThrow().modeError(mode))
            .max()
            .orElse(0);
    return error > UNRESOLVED
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "A growing mode has an error of %.0f%% on this mesh, and may not be the flow's. Raise --degree, or use more elements.",
                100 * error))
        : Optional.empty();
  }
}
