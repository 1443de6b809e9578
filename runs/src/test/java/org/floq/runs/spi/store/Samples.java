package org.floq.runs.spi.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.BranchTangent;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.SpaceRequest;

/** Models, and points of random numbers, to be stored. */
final class Samples {
  static final Path EXAMPLES = Path.of(System.getProperty("floq.root"), "examples");

  private Samples() {}

  static Model cavity(int nx, int ny, Map<String, Double> changes) {
    return Model.read(
        EXAMPLES.resolve("cavity.toml"), SpaceRequest.NONE.withGrid(new GridSize(nx, ny)), changes);
  }

  static RunRequest request(Model model, double to, Double... at) {
    String name = model.parameters().keySet().iterator().next();
    ContinuationPlan plan = new ContinuationPlan(name, 1, to, List.of(at), 1, 0, 100, 0);
    return new RunRequest("continue", model.source(), SolverSettings.DEFAULT, plan, Map.of());
  }

  static Point point(Equations base, PointId id, TimeLayout layout, long seed) {
    Random random = new Random(seed);
    String name = base.parameters().keySet().iterator().next();
    Equations equations = base.with(name, 1 + random.nextDouble());
    int size = equations.dimension() * layout.slices();
    double period = layout.equals(TimeLayout.STEADY) ? 0 : 1 + random.nextDouble();
    Solution solution = new Solution(equations, layout, period, numbers(random, size), 1e-12);
    List<Mode> modes = new ArrayList<>();
    for (Sector sector : equations.sectors()) {
      double[] vector = numbers(random, 2 * sector.dimension());
      modes.add(
          new Mode(
              sector.id(),
              -random.nextDouble(),
              0.3,
              true,
              1.7,
              random.nextBoolean(),
              1e-9,
              vector));
    }
    Map<String, Double> measures = new LinkedHashMap<>();
    List.of("z", "a/b \"é\"", "names", "m")
        .forEach(key -> measures.put(key, random.nextGaussian()));
    Spectrum spectrum =
        new Spectrum(
            modes, TimeLayout.piecewise(3, 5), random.nextBoolean() ? "σ is unresolved" : null);
    Event event =
        new Event(
            EventKind.NEIMARK_SACKER,
            name,
            solution.parameter(name),
            period,
            modes.get(modes.size() - 1),
            2);
    BranchTangent heading = new BranchTangent(numbers(random, size + 2), random.nextDouble());
    return id.event() > 0
        ? new Point(id, solution, 1e-6, measures, null, null, event)
        : new Point(id, solution, 1e-6, measures, spectrum, heading, null);
  }

  private static double[] numbers(Random random, int count) {
    return random.doubles(count).map(x -> Math.scalb(x - 0.5, random.nextInt(80) - 40)).toArray();
  }
}
