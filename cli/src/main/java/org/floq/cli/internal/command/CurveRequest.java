package org.floq.cli.internal.command;

import java.util.Objects;
import org.floq.core.spi.Curves;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;

/** What {@code floq track} is asked to follow, which {@code floq slurm} takes too. */
record CurveRequest(StoredPoint stored, Model model, RunRequest request) {
  static CurveRequest of(
      ModelOptions modelOptions,
      BranchOptions branches,
      SchemeOptions scheme,
      SpanwiseOption spanwise) {
    if (!StoredPoint.isNamed(modelOptions.file())) {
      throw new BadInputException(
          modelOptions.file() + " holds no event. Name an .h5 file in a run's events folder.");
    }
    StoredPoint stored = StoredPoint.read(modelOptions.file());
    Event event = stored.requireEvent();
    Model model = spanwise.suited(modelOptions.changed(stored));
    ContinuationPlan plan = branches.curvePlan(model, event);
    SolverSettings settings =
        spanwise.applyTo(
            scheme.given()
                ? scheme.settings()
                : stored.request().settings().withMultipliers(scheme.settings().multipliers()));
    if (event.isSpanwise()) {
      if (model.elements().isEmpty()) {
        throw new BadInputException(
            "A spanwise event needs spectral elements. Leave out --grid, or add --degree.");
      }
      Wavenumbers own = stored.request().settings().spanwise();
      settings =
          settings.spanwise() != null
              ? settings
              : settings.withSpanwise(
                  own != null && !plan.parameter().equals(CurveMark.WAVENUMBER)
                      ? own
                      : Wavenumbers.only(event.mode().wavenumber()));
    }
    Curves.check(event, model.equations(), plan);
    return new CurveRequest(
        stored,
        model,
        new RunRequest(RunRequest.TRACK, model.source(), settings, plan, stored.options()));
  }

  ContinuationPlan plan() {
    return Objects.requireNonNull(request.plan());
  }

  boolean ofOrbits() {
    return stored.summary().isOrbit();
  }

  /** The model on the curve's mesh, as far as that is known beforehand. */
  Model onItsMesh() {
    return model.source().space().equals(stored.model().source().space())
            && stored.summary().onElements()
        ? model.on(stored.summary().requireMesh().elements())
        : model;
  }

  void follow(Journal journal) {
    ContinuationPlan source = stored.request().plan();
    double width =
        source == null || stored.request().isCurve() ? 0 : Math.abs(source.to() - source.from());
    if (model.accuracy().isEmpty()) {
      Curves.follow(
          stored.point(), onItsMesh().equations(), width, plan(), request.settings(), journal);
      return;
    }
    AccuracyGoal goal = new AccuracyGoal(model.accuracy().getAsDouble(), MemoryCheck.heap());
    Curves.follow(
        stored.point(), model.equations(), width, plan(), request.settings(), goal, journal);
  }
}
