package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.store.PointSummary;

/** Phase portraits and time series of the orbits of an ODE. */
final class OdeFigures {
  private static final int MOST_ORBITS = 14;
  private static final int MOST_SERIES = 6;
  private static final int MOST_AUXILIARIES = 2;
  private static final int MOST_ROWS = 400;
  private static final int MAP_TIMES = 200;

  private final ReportSubject subject;
  private final Point point;
  private final Solution orbit;
  private final OdeEquations equations;

  private OdeFigures(ReportSubject subject, Point point) {
    this.subject = subject;
    this.point = point;
    orbit = point.solution();
    equations = (OdeEquations) orbit.equations();
  }

  static List<Figure> of(ReportSubject subject, Point point) {
    if (!point.solution().isOrbit()) {
      return List.of();
    }
    OdeFigures all = new OdeFigures(subject, point);
    return all.equations.dimension() > MOST_SERIES
        ? List.of(all.portraits(), all.series(), all.allVariables())
        : List.of(all.portraits(), all.series());
  }

  private Figure portraits() {
    List<String> names =
        new ArrayList<>(equations.variables().stream().limit(3).map(StyledText::symbol).toList());
    if (names.size() == 1) {
      names.add("d" + names.get(0) + " / d" + StyledText.symbol("t"));
    }
    List<PointSummary> branch = subject.branchOf(point.id()).filter(PointSummary::isOrbit).toList();
    String parameter = branch.size() > 1 ? subject.parameter().orElse(null) : null;
    ColourScale colours = parameter == null ? null : subject.parameterColours(parameter, branch);
    List<double[][]> loops = new ArrayList<>();
    List<LineStyle> styles = new ArrayList<>();
    if (parameter != null && colours != null) {
      for (PointSummary other : Subsampling.byArcLength(branch, parameter, MOST_ORBITS)) {
        Point stored = subject.run().point(other.id()).orElse(null);
        if (stored != null) {
          loops.add(coordinates(stored.solution()));
          styles.add(LineStyle.solid(colours.at(other.parameter(parameter)), 1));
        }
      }
    }
    loops.add(coordinates(orbit));
    styles.add(LineStyle.solid(Palette.INK, 1.8));
    List<Panel> panels = new ArrayList<>();
    double side = names.size() == 2 ? 360 : 240;
    for (int j = 1; j < names.size(); j++) {
      for (int i = 0; i < j; i++) {
        Panel panel =
            new Panel(scale(names.get(i), loops, i), scale(names.get(j), loops, j), side, side);
        for (int k = 0; k < loops.size(); k++) {
          panel.line(new Polyline(loops.get(k)[i], loops.get(k)[j]), styles.get(k));
        }
        panels.add(panel);
      }
    }
    String caption = "The orbit" + subject.place(point);
    if (colours != null) {
      panels.get(panels.size() - 1).colourBar(colours);
      caption += " in black, among others of branch " + point.id().branch();
    }
    Drawing drawing = Drawing.grid(panels, panels.size(), new Legend());
    return new Figure("portrait", "Phase portraits", caption + ".", drawing);
  }

  /** The first three variables; or the only one, and its rate of change. */
  private static double[][] coordinates(Solution orbit) {
    int d = orbit.equations().dimension();
    OrbitSamples path = OrbitSamples.of(orbit, Math.min(3, d), 0);
    if (d > 1) {
      return path.series();
    }
    double[] x = path.series()[0];
    double[] rates = new double[x.length];
    Arrays.setAll(rates, k -> orbit.equations().rate(path.times()[k], new double[] {x[k]})[0]);
    return new double[][] {x, rates};
  }

  private static AxisScale scale(String name, List<double[][]> loops, int index) {
    return AxisScale.linear(name, loops.stream().map(loop -> loop[index]).toArray(double[][]::new));
  }

  private Figure series() {
    int variables = Math.min(MOST_SERIES, equations.dimension());
    int auxiliaries = Math.min(MOST_AUXILIARIES, equations.auxiliaries().size());
    List<String> names = new ArrayList<>(equations.variables().subList(0, variables));
    names.addAll(equations.auxiliaries().subList(0, auxiliaries));
    OrbitSamples path = OrbitSamples.of(orbit, variables, auxiliaries);
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double[] values = path.series()[i];
      AxisScale yAxis = AxisScale.linear(StyledText.symbol(names.get(i)), values);
      Panel panel =
          new Panel(time(), yAxis, Figure.WIDTH, Math.max(80, Figure.HEIGHT / names.size()));
      panel.line(new Polyline(path.times(), values), LineStyle.solid(Palette.line(i), 1.6));
      if (i < names.size() - 1) {
        panel.hideXLabels();
      }
      panels.add(panel);
    }
    String which =
        variables < equations.dimension()
            ? " The first " + variables + " of " + equations.dimension() + " variables are shown."
            : "";
    String period = CaptionText.equation("T", orbit.period(), 8);
    String caption =
        "One period, " + period + ", of the orbit" + subject.place(point) + "." + which;
    return new Figure("series", "Time series", caption, Drawing.grid(panels, 1, new Legend()));
  }

  /** Every variable against time, each scaled by its own range. */
  private Figure allVariables() {
    List<Integer> rows =
        Subsampling.evenly(IntStream.range(0, equations.dimension()).boxed().toList(), MOST_ROWS);
    double[] times = new double[MAP_TIMES];
    Arrays.setAll(times, k -> orbit.period() * k / (MAP_TIMES - 1));
    // Each variable has two rows, at the bottom and the top of its strip.
    double[] heights = new double[2 * rows.size()];
    double strip = (double) equations.dimension() / rows.size();
    Arrays.setAll(heights, j -> 0.5 + strip * ((j + 1) / 2));
    double[] values = new double[heights.length * MAP_TIMES];
    DoubleFunction<double[]> path = orbit.path();
    for (int k = 0; k < MAP_TIMES; k++) {
      double[] state = path.apply(times[k] / orbit.period());
      for (int j = 0; j < heights.length; j++) {
        values[j * MAP_TIMES + k] = state[rows.get(j / 2)];
      }
    }
    for (int first = 0; first < values.length; first += MAP_TIMES) {
      DoubleSummaryStatistics range =
          Arrays.stream(values, first, first + MAP_TIMES).summaryStatistics();
      double span = range.getMax() - range.getMin();
      for (int k = first; k < first + MAP_TIMES; k++) {
        values[k] =
            span > 1e-9 * Math.abs(range.getMax()) ? (values[k] - range.getMin()) / span : 0.5;
      }
    }
    var yAxis =
        new AxisScale("variable", AxisScale.Spacing.COUNT, 0.5, equations.dimension() + 0.5);
    Panel panel = new Panel(time(), yAxis, Figure.WIDTH - 60, Figure.HEIGHT);
    ColourScale colours =
        new ColourScale(AxisScale.between("share of its own range", 0, 1), Palette.SEQUENTIAL, 20);
    panel.fill(new ContourGrid(times, heights, values), colours);
    panel.colourBar(colours);
    String caption = "The variables in the order of the file, over one period.";
    return new Figure("variables", "All variables", caption, Drawing.of(panel, new Legend()));
  }

  private AxisScale time() {
    return AxisScale.between(StyledText.symbol("t"), 0, orbit.period());
  }
}
