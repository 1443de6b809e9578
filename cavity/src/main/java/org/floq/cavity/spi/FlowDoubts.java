package org.floq.cavity.spi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.FlowView.Quantity;

/** The cases in which a flow's leading modes do not tell whether it is stable. */
final class FlowDoubts {
  /** A flow across a uniform direction that is slower than this share is only rounding. */
  private static final double PATTERN = 1e-7;

  /** A growing mode with more than this share in the highest polynomials may be the mesh's own. */
  private static final double UNRESOLVED = 0.05;

  private FlowDoubts() {}

  static Optional<String> of(FlowEquations flow, Solution solution, List<Mode> modes) {
    return shift(flow, solution).or(() -> unresolved(flow, modes));
  }

  /** A pattern that could lie anywhere along a periodic axis has a neutral shift. */
  private static Optional<String> shift(FlowEquations flow, Solution solution) {
    Optional<DomainSamples> samples = flow.flow().problem().general().map(DomainSamples::new);
    for (boolean alongX : List.of(true, false)) {
      if (samples.isPresent() && samples.get().uniformAlong(alongX)) {
        FlowView view =
            flow.flow().viewState(FlowSector.parity(flow.stateSector().symmetry()), solution.at(0));
        double along = Fields.largest(view.atNodes(alongX ? Quantity.U : Quantity.V));
        if (Fields.largest(view.atNodes(alongX ? Quantity.V : Quantity.U))
            > PATTERN * Math.max(1, along)) {
          return Optional.of(
              "The flow has a pattern that can shift along %s, and floq cannot tell that neutral mode from the others."
                  .formatted(alongX ? "x" : "y"));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Long elements in a stream, and spanwise modes, can have false growth while the flow is
   * resolved.
   */
  private static Optional<String> unresolved(FlowEquations flow, List<Mode> modes) {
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
