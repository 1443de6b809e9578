package org.floq.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/** Keeps a study's work in memory, and makes the library's results of it. */
final class InMemoryJournal implements Journal {
  private final TimeScheme scheme;
  private final double range;
  private final Consumer<? super InvariantSet> observer;
  private final NavigableMap<PointId, Point> points = new TreeMap<>();
  private final Map<PointId, Cost> costs = new HashMap<>();
  private final Map<PointId, BifurcationPoint> events = new HashMap<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Cost opening = Cost.reading();
  private Cost reading = opening;

  InMemoryJournal() {
    this(TimeScheme.automatic(), 0, solution -> {});
  }

  /** The observer sees each point of a branch once its stability is known. */
  InMemoryJournal(TimeScheme scheme, double range, Consumer<? super InvariantSet> observer) {
    this.range = range;
    this.scheme = scheme;
    this.observer = observer;
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return Optional.ofNullable(points.get(id));
  }

  @Override
  public void record(Point point) {
    points.put(point.id(), point);
    costs.putIfAbsent(point.id(), Cost.since(reading));
    if (point.spectrum() != null) {
      observer.accept(result(point));
    }
    reading = Cost.reading();
  }

  @Override
  public void branchEnded(int branch, @Nullable PointId origin, String reason) {
    List<InvariantSet> solutions = new ArrayList<>();
    List<BifurcationPoint> bifurcations = new ArrayList<>();
    for (Point point : points.values()) {
      Event event = point.event();
      if (point.id().branch() == branch && event == null) {
        solutions.add(result(point));
      } else if (point.id().branch() == branch && event != null) {
        BifurcationPoint located = bifurcation(point);
        events.put(point.id(), located);
        bifurcations.add(located);
      }
    }
    branches.add(
        new Branch(
            Optional.ofNullable(origin).map(events::get),
            List.copyOf(solutions),
            List.copyOf(bifurcations),
            reason));
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  BifurcationDiagram diagram() {
    return new BifurcationDiagram(
        List.copyOf(branches), List.copyOf(warnings), Cost.since(opening));
  }

  /** The recorded points of one branch, in order along it. */
  List<Point> points(int branch) {
    return points.values().stream().filter(point -> point.id().branch() == branch).toList();
  }

  BifurcationPoint bifurcation(Point point) {
    return new Provenance(point, scheme, range)
        .bifurcation(costs.getOrDefault(point.id(), Cost.NONE));
  }

  private InvariantSet result(Point point) {
    return new Provenance(point, scheme, range).solution(costs.getOrDefault(point.id(), Cost.NONE));
  }
}
