package org.floq.report.internal;

import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.Fields;
import org.floq.cavity.spi.FlowEquations;
import org.floq.cavity.spi.SpanwiseFields;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AdjointMode;
import org.floq.krylov.spi.Vectors;

/**
 * A flow's direct and adjoint modes as fields. The wavemaker of Giannetti and Luchini (2007) is |u|
 * |u†|, with the two modes' product 1: a local feedback of velocity on force moves the eigenvalue
 * by that much at the most. An orbit's is the mean over the period.
 */
public final class AdjointFields {
  private final Solution solution;
  private final AdjointMode shapes;
  private final FieldSampler sampler;
  private final Fields grid;
  private final double[] wavemaker;

  /** The three components of the velocity, and the temperature if there is one. */
  private record Components(List<double[]> velocity, Optional<double[]> temperature) {}

  public AdjointFields(Solution solution, AdjointMode shapes) {
    this.solution = solution;
    this.shapes = shapes;
    sampler = new FieldSampler(((FlowEquations) solution.equations()).definition());
    grid = sampler.ofState(0, solution.whole().at(0));
    wavemaker = new double[grid.u().length];

    for (int k = 0; k < shapes.direct().size(); k++) {
      double[] direct = speed(shapes.direct().get(k));
      double[] adjoint = speed(shapes.adjoint().get(k));
      Arrays.setAll(wavemaker, i -> wavemaker[i] + direct[i] * adjoint[i] / shapes.direct().size());
    }
  }

  /** At the points of the {@link FieldSampler}. */
  double[] wavemaker() {
    return wavemaker;
  }

  public List<Figure> figures() {
    FieldPanels panels = new FieldPanels(grid, sampler.blocks());
    String velocity = StyledText.symbol("u");
    Panel direct =
        panel(panels, "direct, |" + velocity + "|", scaledToOne(speed(shapes.direct().get(0))), 2);
    Panel adjoint =
        panel(
            panels, "adjoint, |" + velocity + "†|", scaledToOne(speed(shapes.adjoint().get(0))), 2);
    Panel product = panel(panels, "|" + velocity + "| |" + velocity + "†|", wavemaker, 1);
    panels.streamlines(
        product, grid.streamfunction(), FieldPanels.levels(grid.streamfunction()), Color.WHITE);
    return List.of(
        new Figure(
            "adjoint", "The mode and its adjoint", "", panels.arrange(List.of(direct, adjoint))),
        new Figure("wavemaker", "The wavemaker", "", panels.arrange(List.of(product))));
  }

  /** The adjoint at time 0, and the wavemaker. */
  public void writeParaView(Path path) {
    VtrFile file = new VtrFile(grid.x(), grid.y());
    solution.equations().parameters().forEach(file::constant);
    for (int part = 0; part < 2; part++) {
      String suffix = part == 0 ? "_real" : "_imaginary";
      Components fields = components(shapes.adjoint().get(0), part);
      file.field(
          "adjoint_velocity" + suffix,
          fields.velocity().get(0),
          fields.velocity().get(1),
          fields.velocity().get(2));
      fields.temperature().ifPresent(theta -> file.field("adjoint_temperature" + suffix, theta));
    }
    file.field("wavemaker", wavemaker);
    file.write(path);
  }

  private static Panel panel(FieldPanels panels, String title, double[] values, int count) {
    ColourScale colours =
        FieldPanels.spanning(
            Palette.SEQUENTIAL, DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values)));
    Panel panel = panels.panel(title, values, colours, count);
    panel.colourBar(colours);
    return panel;
  }

  private static double[] scaledToOne(double[] values) {
    double largest = Fields.largest(values);
    return largest > 0 ? Vectors.scaled(1 / largest, values) : values;
  }

  private double[] speed(double[] vector) {
    double[] sum = new double[grid.u().length];
    for (int part = 0; part < 2; part++) {
      components(vector, part)
          .velocity()
          .forEach(values -> Arrays.setAll(sum, i -> sum[i] + values[i] * values[i]));
    }
    return Arrays.stream(sum).map(Math::sqrt).toArray();
  }

  /** Those of a complex vector's real (0) or imaginary (1) part. */
  private Components components(double[] vector, int part) {
    Sector sector = solution.equations().sector(shapes.mode().sector());
    int n = sector.dimension();
    double[] whole = sector.expand(Arrays.copyOfRange(vector, part * n, (part + 1) * n));
    if (sector.id().isSpanwise()) {
      SpanwiseFields fields = sampler.ofSpanwise(sector.id().wavenumber(), whole);
      return new Components(List.of(fields.u(), fields.v(), fields.w()), fields.temperature());
    }
    Fields fields = sampler.ofPerturbation(whole);
    return new Components(
        List.of(fields.u(), fields.v(), new double[fields.u().length]), fields.temperature());
  }
}
