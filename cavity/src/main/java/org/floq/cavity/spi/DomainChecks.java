package org.floq.cavity.spi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Profile;
import org.floq.flow.spi.Side;

/** Whether a general case poses a problem that has a solution, and which symmetry it has. */
final class DomainChecks {
  /** The midpoint rule on so many points sums a flux, to within the share below. */
  private static final int FLUX_POINTS = 400;

  private static final double BALANCED = 1e-4;

  private DomainChecks() {}

  /** The cell beyond a side, across a periodic one too; empty at the domain's edge. */
  static Optional<Cell> neighbour(DomainAxis x, DomainAxis y, Cell cell, Side side) {
    Cell next = cell.beyond(side);
    int column = x.periodic() ? Math.floorMod(next.column(), x.cells()) : next.column();
    int row = y.periodic() ? Math.floorMod(next.row(), y.cells()) : next.row();
    boolean within = column >= 0 && column < x.cells() && row >= 0 && row < y.cells();
    return within ? Optional.of(new Cell(column, row)) : Optional.empty();
  }

  /** Refuses the case at these parameters if it has no solution there. */
  static void require(GeneralCase flow, Map<String, Double> parameters) {
    FlowDomain domain = flow.domain(parameters);
    if (!connected(domain)) {
      throw flow.blocks()
          .get(flow.blocks().size() - 1)
          .source()
          .error(
              "blocks: they cut the flow in two, or leave no room for it. Leave a way between them.");
    }
    double period = domain.drive().period();
    if (!new DomainSamples(domain).repeatAfter(period)) {
      throw Objects.requireNonNull(flow.forcing().get("period"))
          .source()
          .error(
              "forcing.period is %s, but the formulas do not repeat after that time. Give their exact period, as a formula if need be."
                  .formatted(CaseLimits.show(period)));
    }
    for (double phase : period > 0 ? List.of(0.11, 0.37, 0.83) : List.of(0.0)) {
      requireBalance(flow, domain, phase * period);
    }
  }

  /** A symmetry that holds at these parameters and at others nearby, and so along any branch. */
  static Mirror mirror(GeneralCase flow, Map<String, Double> parameters, boolean thermal) {
    FlowDomain domain = flow.domain(parameters);
    // In a periodic direction, a reflection parts the sine from the cosine of each eigenvalue.
    List<Mirror> candidates =
        domain.x().periodic()
            ? List.of(Mirror.LEFT_RIGHT, Mirror.UP_DOWN, Mirror.HALF_TURN)
            : List.of(Mirror.HALF_TURN, Mirror.UP_DOWN, Mirror.LEFT_RIGHT);
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Double> moved = new LinkedHashMap<>(parameters);
    moved.replaceAll(
        (name, value) -> value + 1e-3 * random.nextDouble(0.5, 1) * (value == 0 ? 1 : value));
    try {
      List<DomainSamples> samples =
          List.of(new DomainSamples(domain), new DomainSamples(flow.domain(moved)));
      return candidates.stream()
          .filter(m -> samples.stream().allMatch(s -> s.has(m, thermal)))
          .findFirst()
          .orElse(Mirror.NONE);
    } catch (BadInputException onlyAtTheseValues) {
      return Mirror.NONE;
    }
  }

  /** Whether the blocks and the sides' parts lie in the same order in both. */
  static boolean alike(FlowDomain one, FlowDomain other) {
    return one.x().cells() == other.x().cells()
        && one.y().cells() == other.y().cells()
        && one.x().periodic() == other.x().periodic()
        && one.y().periodic() == other.y().periodic()
        && one.solid().equals(other.solid())
        && outline(one).equals(outline(other));
  }

  private static List<List<Object>> outline(FlowDomain domain) {
    return domain.boundaries().stream()
        .map(b -> List.<Object>of(b.cell(), b.side(), b.kind(), b.heated()))
        .toList();
  }

  private static boolean connected(FlowDomain domain) {
    int count = domain.x().cells() * domain.y().cells();
    Set<Cell> reached = new HashSet<>(domain.solid());
    Deque<Cell> open = new ArrayDeque<>();
    for (int k = 0; k < count && open.isEmpty(); k++) {
      Optional.of(new Cell(k % domain.x().cells(), k / domain.x().cells()))
          .filter(reached::add)
          .ifPresent(open::add);
    }
    while (!open.isEmpty()) {
      Cell cell = open.poll();
      for (Side side : Side.values()) {
        neighbour(domain.x(), domain.y(), cell, side).filter(reached::add).ifPresent(open::add);
      }
    }
    return reached.size() == count && domain.solid().size() < count;
  }

  /**
   * Between periodic sides ψ is periodic too, so each of the other sides must balance by itself.
   */
  private static void requireBalance(GeneralCase flow, FlowDomain domain, double time) {
    if (domain.hasOutflow() && !domain.x().periodic() && !domain.y().periodic()) {
      return;
    }
    double[] net = new double[2];
    double gross = 0;
    for (Boundary boundary : domain.boundaries()) {
      Side side = boundary.side();
      Profile normal = side.vertical() ? boundary.u() : boundary.v();
      for (int k = 0; k < FLUX_POINTS; k++) {
        double[] at = domain.point(boundary, (k + 0.5) / FLUX_POINTS);
        double flux =
            (side.first() ? 1 : -1)
                * normal.at(at[0], at[1], time)
                * domain.length(boundary)
                / FLUX_POINTS;
        net[domain.along(side).periodic() && side.first() ? 1 : 0] += flux;
        gross += Math.abs(flux);
      }
    }
    double worst = Math.abs(net[0]) > Math.abs(net[1]) ? net[0] : net[1];
    if (Math.abs(worst) > BALANCED * gross) {
      CaseValue inflow =
          flow.sides().values().stream()
              .flatMap(List::stream)
              .filter(part -> part.type() == GeneralCase.SurfaceType.INFLOW)
              .findFirst()
              .orElseThrow()
              .source()
              .orElseThrow();
      String remedy =
          domain.x().periodic() || domain.y().periodic()
              ? "Beside periodic sides, what enters by a side must leave by that side."
              : "Add a side with type = \"outflow\", or balance the inflows.";
      throw inflow.error(
          String.format(
              Locale.ROOT,
              "%s: a net inflow of %.3g has nowhere to leave. %s",
              inflow.path(),
              worst,
              remedy));
    }
  }
}
