package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.DiscreteFlow.Sampler;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;

/**
 * Moves whole vectors from one flow to another by relative position, between any discretisations.
 */
final class FlowTransfer {
  private final FlowEquations source;
  private final FlowEquations target;
  private final FlowDomain from;
  private final FlowDomain to;

  FlowTransfer(FlowEquations source, FlowEquations target) {
    this.source = source;
    this.target = target;
    from = source.flow().problem().domain();
    to = target.flow().problem().domain();
    if (source.definition().thermal() != target.definition().thermal()) {
      throw new BadInputException(
          "A flow with a temperature and one without cannot start each other. Start from a result"
              + " of the same kind of case.");
    }
    if (from.x().cells() != to.x().cells()
        || from.y().cells() != to.y().cells()
        || !from.solid().equals(to.solid())) {
      throw new BadInputException(
          "Flows whose blocks or sides are laid out differently cannot start each other. Start from a"
              + " result of the same kind of case.");
    }
  }

  double[] perturbation(double[] vector) {
    if (betweenCells()) {
      FlowView view = inUnitSquare(source).viewPerturbation(Parity.NONE, vector);
      return inUnitSquare(target).approximate(view.psi(), view.theta());
    }
    FlowView view = source.flow().viewPerturbation(Parity.NONE, vector);
    return target.flow().approximate(stretched(view.psi()), stretched(view.theta()));
  }

  /**
   * Finite volumes hold values inside the fluid, so between them a state moves like a perturbation.
   * Elements hold what is left after lifting the walls' values, and the lift depends on the mesh.
   */
  double[] state(double time, double[] state) {
    if (betweenCells()) {
      return perturbation(state);
    }
    boolean same =
        source.definition().general().isEmpty()
            ? source.flow().problem().equals(target.flow().problem())
            : DomainChecks.alike(from, to)
                && from.mirror() == to.mirror()
                && from.x().equals(to.x())
                && from.y().equals(to.y());
    if (same && source.definition().discretisation().equals(target.definition().discretisation())) {
      return state.clone();
    }
    FlowView view = source.flow().viewState(time, Parity.NONE, state);
    double later = source.forced() ? time / source.forcingPeriod() * target.forcingPeriod() : time;
    return target.flow().approximateState(later, stretched(view.psi()), stretched(view.theta()));
  }

  double[] spanwise(double[] vector) {
    List<ScalarField> fields = source.flow().spanwise().orElseThrow().fields(vector);
    return target
        .flow()
        .spanwise()
        .orElseThrow()
        .approximate(fields.stream().map(this::stretched).toList());
  }

  private boolean betweenCells() {
    return source.definition().elements().isEmpty() && target.definition().elements().isEmpty();
  }

  /** A field of the source's rectangle, stretched over the target's. */
  private Sampler stretched(ScalarField field) {
    return (x, y) -> field.sample(placed(x, to.x(), from.x()), placed(y, to.y(), from.y()));
  }

  private static double[] placed(double[] coordinates, DomainAxis here, DomainAxis there) {
    return Arrays.stream(coordinates)
        .map(
            at ->
                here.cells() == 1
                    ? at * (there.length() / here.length())
                    : there.length() * there.fraction(here.relative(at / here.length())))
        .map(at -> Math.min(there.length(), at))
        .toArray();
  }

  private static DiscreteFlow inUnitSquare(FlowEquations flow) {
    return flow.definition().discretisation().discretise(flow.flow().problem().inUnitSquare());
  }
}
