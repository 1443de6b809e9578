package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.cavity.spi.Fields;
import org.floq.cavity.spi.SpanwiseFields;
import org.floq.core.spi.model.Mode;
import org.floq.krylov.spi.Vectors;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;

/** The base flow, the orbit over its period, and the modes. */
final class FlowFigures {
  private static final int FRAMES = 24;
  private static final double SECONDS = 2.4;
  private static final int SNAPSHOTS = 4;
  private static final int MOST_EVENTS = 4;
  private static final String THETA = StyledText.symbol("θ");
  private static final String OMEGA = StyledText.symbol("ω");

  private final ReportSubject subject;
  private final FlowPoint flow;
  private final FieldPanels panels;
  private final boolean thermal;
  private final String place;

  private FlowFigures(ReportSubject subject, FlowPoint flow) {
    this.subject = subject;
    this.flow = flow;
    Fields first = flow.sampler().ofState(0, flow.state(0));
    panels = new FieldPanels(first, flow.sampler().blocks());
    thermal = first.temperature().isPresent();
    place = subject.place(flow.point());
  }

  static List<Figure> of(ReportSubject subject, FlowPoint flow) {
    FlowFigures all = new FlowFigures(subject, flow);
    List<Figure> figures = new ArrayList<>(List.of(all.base()));
    if (flow.solution().isOrbit()) {
      figures.addAll(all.orbit());
    }
    boolean critical = subject.chosen() != null && subject.chosen().event() != null;
    String title =
        (critical ? "Critical " : "Leading ")
            + (flow.solution().isOrbit() ? "Floquet mode" : "eigenmode");
    all.mode("mode", title).ifPresent(figures::add);
    return figures;
  }

  /** The critical modes of the first few events. */
  static List<Figure> ofEvents(ReportSubject subject) {
    List<Figure> figures = new ArrayList<>();
    List<PointSummary> events = subject.results().events();
    for (int k = 0; k < Math.min(MOST_EVENTS, events.size()); k++) {
      String name = "event-" + (k + 1);
      String kind = CaptionText.of(events.get(k).requireEvent());
      String title = "Critical mode of event " + (k + 1) + " (" + kind + ")";
      Optional<FlowPoint> flow =
          subject.run().point(events.get(k).id()).map(p -> new FlowPoint(subject, p));
      flow.flatMap(at -> new FlowFigures(subject, at).mode(name, title)).ifPresent(figures::add);
    }
    return figures;
  }

  private Figure base() {
    FlowPoint.BaseFlow base = flow.base();
    Fields fields = flow.sampler().ofState(0, base.state());
    ColourScale colours = stateShading(fields);
    Panel scalar = panels.panel(quantity() + " " + symbol(), scalar(fields), colours, 2);
    scalar.colourBar(colours);
    double[] speed = new double[fields.u().length];
    Arrays.setAll(speed, k -> Math.hypot(fields.u()[k], fields.v()[k]));
    ColourScale speeds = FieldPanels.spanning(Palette.SEQUENTIAL, Arrays.stream(speed));
    Panel motion = panels.panel("speed, streamlines", speed, speeds, 2);
    panels.streamlines(
        motion, fields.streamfunction(), FieldPanels.levels(fields.streamfunction()), Color.WHITE);
    motion.colourBar(speeds);
    Drawing drawing = panels.arrange(List.of(scalar, motion));
    PointSummary chosen = subject.chosen();
    if (chosen != null && chosen.kind() == PointKind.STATE) {
      return figure(
          "base-flow",
          "Flow",
          "The flow at " + CaptionText.equation("t", chosen.time(), 7),
          drawing);
    }
    String mean =
        "The mean of the orbit"
            + place
            + (flow.solution().equations().forced()
                ? ""
                : ". Newton’s method found no steady flow near it");
    return figure(
        "base-flow", "Base flow", base.steady() ? "The steady flow" + place : mean, drawing);
  }

  private List<Figure> orbit() {
    Fields mean = flow.sampler().ofState(0, flow.mean());
    double limit =
        IntStream.range(0, FRAMES)
            .mapToDouble(k -> colourLimit(fluctuation(frame(k), mean)))
            .max()
            .orElseThrow();
    ColourScale deviationColours = FieldPanels.centred(limit);
    ColourScale colours = stateShading(mean);
    double[] levels = FieldPanels.levels(mean.streamfunction());
    String deviation = symbol() + " − mean";
    List<Drawing> frames = new ArrayList<>();
    List<Panel> snapshots = new ArrayList<>();
    for (int k = 0; k < FRAMES; k++) {
      Fields fields = frame(k);
      Panel whole = panels.panel(symbol() + ", streamlines", scalar(fields), colours, 2);
      panels.streamlines(whole, fields.streamfunction(), levels, Palette.INK);
      whole.colourBar(colours);
      Panel part = panels.panel(deviation, fluctuation(fields, mean), deviationColours, 2);
      part.colourBar(deviationColours);
      frames.add(panels.arrange(List.of(whole, part)));
      if (k % (FRAMES / SNAPSHOTS) == 0) {
        String phase = CaptionText.PHASE + " = " + NumberText.of((double) k / FRAMES, 3);
        snapshots.add(panels.panel(phase, fluctuation(fields, mean), deviationColours, SNAPSHOTS));
      }
    }
    AxisScale range = deviationColours.scale();
    AxisScale labelled = AxisScale.between(deviation, range.low(), range.high());
    snapshots
        .get(SNAPSHOTS - 1)
        .colourBar(new ColourScale(labelled, Palette.DIVERGING, deviationColours.bands()));
    String period = CaptionText.equation("T", flow.solution().period(), 8);
    String motion = "One period, " + period + ", of the orbit" + place;
    String stills = "The " + quantity() + " less its mean over the period" + place;
    return List.of(
        figure(Figure.ANIMATION, "The orbit in motion", motion, Drawing.animation(frames, SECONDS)),
        figure("orbit", "The orbit at four times", stills, panels.arrange(snapshots)));
  }

  private Optional<Figure> mode(String name, String title) {
    List<Mode> modes = flow.modes();
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    Mode mode = modes.get(0);
    if (mode.sector().isSpanwise()) {
      return Optional.of(spanwiseMode(name, title, mode));
    }
    FlowPoint.ModeShape shape = flow.shape(mode);
    Fields real = flow.sampler().ofPerturbation(shape.real());
    Fields imaginary = flow.sampler().ofPerturbation(shape.imaginary());
    ColourScale colours =
        FieldPanels.centred(Math.max(colourLimit(scalar(real)), colourLimit(scalar(imaginary))));
    int count = mode.pair() ? 3 : 2;
    String part = mode.pair() ? "Re " : "";
    List<Panel> row =
        new ArrayList<>(List.of(panels.panel(part + symbol() + "′", scalar(real), colours, count)));
    if (mode.pair()) {
      row.add(panels.panel("Im " + symbol() + "′", scalar(imaginary), colours, count));
    }
    row.subList(panels.wide() ? 0 : row.size() - 1, row.size())
        .forEach(panel -> panel.colourBar(colours));
    double[] psi = real.streamfunction();
    ColourScale streams = FieldPanels.centred(Fields.largest(psi));
    Panel motion = panels.panel(part + StyledText.symbol("ψ") + "′", psi, streams, count);
    double[] levels = IntStream.range(1, streams.bands()).mapToDouble(streams::level).toArray();
    panels.streamlines(motion, psi, levels, Palette.INK);
    motion.colourBar(streams);
    row.add(motion);
    String what = CaptionText.capitalised(quantity()) + " and streamfunction of the mode";
    return Optional.of(figure(name, title, what + place + value(mode), panels.arrange(row)));
  }

  private Figure spanwiseMode(String name, String title, Mode mode) {
    SpanwiseFields real = SpanwiseShape.of(flow, mode).real();
    List<double[]> components = List.of(real.u(), real.v(), real.w());
    ColourScale colours = FieldPanels.centred(1);
    List<Panel> row = new ArrayList<>();
    for (int k = 0; k < components.size(); k++) {
      String label =
          (mode.pair() ? "Re " : "") + StyledText.symbol("uvw".substring(k, k + 1)) + "′";
      row.add(panels.panel(label, components.get(k), colours, components.size()));
    }
    row.subList(panels.wide() ? 0 : row.size() - 1, row.size())
        .forEach(panel -> panel.colourBar(colours));
    String caption =
        "Velocity of the spanwise mode with "
            + CaptionText.equation("β", mode.wavenumber(), 5)
            + place
            + value(mode)
            + ". The components in the plane go as a cosine along the span, and the third as a sine.";
    return new Figure(name, title, caption, panels.arrange(row));
  }

  /** The end of a caption's sentence about a mode, and a sentence that gives its value. */
  private String value(Mode mode) {
    double period = flow.solution().period();
    String symmetry = CaptionText.of(mode.symmetry());
    return (period > 0 ? ", at time 0. Its multiplier is " : ". Its eigenvalue is ")
        + CaptionText.value(mode, period, 4)
        + (symmetry.isEmpty() ? "" : " (" + symmetry + ")");
  }

  private Fields frame(int k) {
    return flow.sampler()
        .ofState(flow.solution().period() * k / FRAMES, flow.state((double) k / FRAMES));
  }

  private ColourScale stateShading(Fields fields) {
    return thermal
        ? FieldPanels.spanning(Palette.DIVERGING, Arrays.stream(scalar(fields)))
        : FieldPanels.centred(colourLimit(scalar(fields)));
  }

  private double colourLimit(double[] scalar) {
    return thermal ? Fields.largest(scalar) : panels.saturationLevel(scalar);
  }

  private Figure figure(String name, String title, String sentence, Drawing drawing) {
    String note = " The strongest vorticity, on 4% of the area, takes the end colours.";
    return new Figure(name, title, sentence + "." + (thermal ? "" : note), drawing);
  }

  private String symbol() {
    return thermal ? THETA : OMEGA;
  }

  private String quantity() {
    return thermal ? "temperature" : "vorticity";
  }

  private static double[] scalar(Fields fields) {
    return fields.temperature().orElse(fields.vorticity());
  }

  private static double[] fluctuation(Fields fields, Fields mean) {
    return Vectors.sum(1, scalar(fields), -1, scalar(mean));
  }
}
