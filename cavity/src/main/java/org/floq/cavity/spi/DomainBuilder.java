package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.floq.cavity.spi.GeneralCase.Extent;
import org.floq.cavity.spi.GeneralCase.SolidBlock;
import org.floq.cavity.spi.GeneralCase.Surface;
import org.floq.cavity.spi.GeneralCase.SurfaceType;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.Drive;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Profile;
import org.floq.flow.spi.Side;

/**
 * Lays out a {@link GeneralCase} at some values of its parameters, and refuses what does not fit.
 */
final class DomainBuilder {
  /** Lines that are nearer than this share of the domain are one, to rounding. */
  private static final double SAME = 1e-12;

  /** No mesh serves lines that are nearer than this. */
  private static final double NEAREST = 1e-6;

  private final GeneralCase flow;
  private final Map<String, Double> parameters;
  private final DomainAxis x;
  private final DomainAxis y;
  private final Map<Cell, SolidBlock> solid = new HashMap<>();

  DomainBuilder(GeneralCase flow, Map<String, Double> parameters) {
    this.flow = flow;
    this.parameters = parameters;
    x = axis(flow.x(), Side.LEFT);
    y = axis(flow.y(), Side.BOTTOM);
  }

  FlowDomain build() {
    flow.blocks().forEach(this::place);
    List<Boundary> boundaries = new ArrayList<>();
    for (int k = 0; k < x.cells() * y.cells(); k++) {
      Cell cell = new Cell(k % x.cells(), k / x.cells());
      for (Side side : solid.containsKey(cell) ? new Side[0] : Side.values()) {
        Optional<Cell> beyond = DomainChecks.neighbour(x, y, cell, side);
        SolidBlock block = beyond.map(solid::get).orElse(null);
        if (beyond.isEmpty()) {
          boundaries.add(boundary(cell, side, part(cell, side), ""));
        } else if (block != null) {
          boundaries.add(boundary(cell, side, block.surface(), block.name()));
        }
      }
    }
    return new FlowDomain(x, y, Set.copyOf(solid.keySet()), boundaries, drive(), flow.mirror());
  }

  /** The axis that starts at this side. */
  private DomainAxis axis(Extent extent, Side start) {
    double[] ends = ends(extent);
    List<Double> lines = new ArrayList<>(List.of(ends[0], ends[1]));
    for (SolidBlock block : flow.blocks()) {
      Extent own = start.vertical() ? block.x() : block.y();
      ends(own);
      own.from().ifPresent(end -> insert(end, lines));
      own.to().ifPresent(end -> insert(end, lines));
    }
    for (Side side : List.of(start.start(), start.end())) {
      for (Surface part : parts(side)) {
        part.get("from").ifPresent(end -> insert(end, lines));
        part.get("to").ifPresent(end -> insert(end, lines));
      }
    }
    Surface first = parts(start).get(0);
    Surface last = parts(start.opposite()).get(0);
    boolean periodic = first.type() == SurfaceType.PERIODIC;
    if (periodic != (last.type() == SurfaceType.PERIODIC)) {
      Side lone = periodic ? start : start.opposite();
      throw fault(
          periodic ? first : last,
          "walls.%s is periodic, but walls.%s is not. Make both periodic, or neither."
              .formatted(CaseKeys.word(lone), CaseKeys.word(lone.opposite())));
    }
    return new DomainAxis(lines, periodic);
  }

  private double[] ends(Extent extent) {
    double from = extent.from().map(end -> end.value(parameters)).orElse(0.0);
    if (extent.to().isEmpty()) {
      return new double[] {0, Objects.requireNonNull(parameters.get(extent.name()))};
    }
    double to = extent.to().get().value(parameters);
    if (!(to - from > Math.max(CaseLimits.SMALLEST, NEAREST * Math.abs(from)))) {
      CaseValue source = extent.to().get().source();
      throw source.error(
          "%s runs from %s to %s. Its end must lie clearly beyond its start."
              .formatted(source.path(), CaseLimits.show(from), CaseLimits.show(to)));
    }
    return new double[] {from, to};
  }

  private void insert(CaseFormula end, List<Double> lines) {
    double at = end.value(parameters);
    double low = lines.get(0);
    double high = lines.get(lines.size() - 1);
    double gap = lines.stream().mapToDouble(line -> Math.abs(line - at)).min().orElseThrow();
    if (gap <= SAME * (high - low)) {
      return;
    }
    String where = "%s = %s ".formatted(end.source().path(), CaseLimits.show(at));
    if (at < low || at > high) {
      throw end.source()
          .error(
              where
                  + "lies outside the domain. Keep it within %s to %s."
                      .formatted(CaseLimits.show(low), CaseLimits.show(high)));
    }
    if (gap < NEAREST * (high - low)) {
      throw end.source()
          .error(where + "nearly meets another edge. Make them meet, or part them further.");
    }
    lines.add(at);
    lines.sort(null);
  }

  private void place(SolidBlock block) {
    double[] across = ends(block.x());
    double[] up = ends(block.y());
    for (int k = 0; k < x.cells() * y.cells(); k++) {
      Cell cell = new Cell(k % x.cells(), k / x.cells());
      if (covers(across, x, cell.column()) && covers(up, y, cell.row())) {
        SolidBlock earlier = solid.put(cell, block);
        if (earlier != null) {
          throw block
              .source()
              .error(
                  "blocks: this block overlaps the one on line %s. Blocks may touch, but not overlap."
                      .formatted(earlier.source().line()));
        }
      }
    }
  }

  private static boolean covers(double[] ends, DomainAxis axis, int cell) {
    double middle = axis.lines().get(cell) + axis.width(cell) / 2;
    return ends[0] < middle && middle < ends[1];
  }

  /** The one part of a side that a cell touches. */
  private Surface part(Cell cell, Side side) {
    DomainAxis axis = side.vertical() ? y : x;
    int index = side.vertical() ? cell.row() : cell.column();
    List<Surface> found = new ArrayList<>();
    for (Surface part : parts(side)) {
      double from = part.get("from").map(end -> end.value(parameters)).orElse(axis.start());
      double to =
          part.get("to").map(end -> end.value(parameters)).orElse(axis.start() + axis.length());
      if (!(from < to)) {
        throw fault(
            part,
            "walls.%s has a part that does not end beyond its start. Make 'from' less than 'to'."
                .formatted(CaseKeys.word(side)));
      }
      if (covers(new double[] {from, to}, axis, index)) {
        found.add(part);
      }
    }
    if (found.size() != 1) {
      throw fault(
          found.isEmpty() ? parts(side).get(0) : found.get(1),
          "the parts of walls.%s %s from %s to %s. Each place must be in exactly one part."
              .formatted(
                  CaseKeys.word(side),
                  found.isEmpty() ? "leave a gap" : "overlap",
                  CaseLimits.show(axis.lines().get(index)),
                  CaseLimits.show(axis.lines().get(index + 1))));
    }
    return found.get(0);
  }

  private Boundary boundary(Cell cell, Side side, Surface surface, String block) {
    BoundaryKind kind =
        switch (surface.type()) {
          case SLIP -> BoundaryKind.SLIP;
          case OUTFLOW -> BoundaryKind.OUTFLOW;
          default -> BoundaryKind.VELOCITY;
        };
    boolean wall = surface.type() == SurfaceType.WALL;
    boolean heated = surface.linear() || surface.get("temperature").isPresent();
    return new Boundary(
        cell,
        side,
        kind,
        profile(surface.get(wall && !side.vertical() ? "velocity" : "u")),
        profile(surface.get(wall && side.vertical() ? "velocity" : "v")),
        heated,
        surface.linear()
            ? linear(side, surface)
            : profile(surface.get(heated ? "temperature" : "heat_flux")),
        block);
  }

  private Profile linear(Side side, Surface surface) {
    List<Profile> ends = new ArrayList<>();
    for (Side end : List.of(side.start(), side.end())) {
      if (parts(end).size() > 1 || parts(end).get(0).get("temperature").isEmpty()) {
        throw fault(
            surface,
            "\"linear\" runs between the temperatures of the %s and %s walls. Give each one temperature."
                .formatted(CaseKeys.word(side.start()), CaseKeys.word(side.end())));
      }
      ends.add(profile(parts(end).get(0).get("temperature")));
    }
    DomainAxis axis = side.vertical() ? y : x;
    double low = axis.start();
    double high = low + axis.length();
    return (atX, atY, time) -> {
      double share = ((side.vertical() ? atY : atX) - low) / axis.length();
      return (1 - share)
              * ends.get(0).at(side.vertical() ? atX : low, side.vertical() ? low : atY, time)
          + share
              * ends.get(1).at(side.vertical() ? atX : high, side.vertical() ? high : atY, time);
    };
  }

  private Drive drive() {
    Profile gravity =
        forcing("gravity").map(f -> f.profile(parameters)).orElse(Profile.constant(1));
    Profile tilt = profile(forcing("tilt"));
    double period = forcing("period").map(f -> f.value(parameters)).orElse(0.0);
    forcing("period")
        .ifPresent(f -> f.source().require(CaseLimits.checkParameter("forcing.period", period)));
    return new Drive(
        forcing("x")
            .or(() -> forcing("y"))
            .map(given -> new Drive.BodyForce(profile(forcing("x")), profile(forcing("y")))),
        (atX, atY, t) -> -gravity.at(atX, atY, t) * Math.sin(Math.toRadians(tilt.at(atX, atY, t))),
        (atX, atY, t) -> gravity.at(atX, atY, t) * Math.cos(Math.toRadians(tilt.at(atX, atY, t))),
        Stream.of("gravity", "tilt")
            .flatMap(key -> forcing(key).stream())
            .noneMatch(f -> f.uses("x") || f.uses("y")),
        period);
  }

  private Optional<CaseFormula> forcing(String key) {
    return Optional.ofNullable(flow.forcing().get(key));
  }

  private List<Surface> parts(Side side) {
    return Objects.requireNonNull(flow.sides().get(side));
  }

  private Profile profile(Optional<CaseFormula> formula) {
    return formula.map(given -> given.profile(parameters)).orElse(Profile.ZERO);
  }

  private static BadInputException fault(Surface surface, String causeAndRemedy) {
    return surface.source().orElseThrow().error(causeAndRemedy);
  }
}
