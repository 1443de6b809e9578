package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Profile;
import org.jspecify.annotations.Nullable;

/** What can be learnt of a domain's profiles from their values at some places and times. */
final class DomainSamples {
  private static final int PLACES = 48;
  private static final double ROUNDING = 1e-11;

  private final FlowDomain domain;

  DomainSamples(FlowDomain domain) {
    this.domain = domain;
  }

  /** The greatest speed that a boundary has. */
  double speed() {
    double speed = 0;
    for (Boundary boundary : domain.boundaries()) {
      for (double[] at : on(boundary)) {
        speed = Math.max(speed, Math.hypot(value(boundary.u(), at), value(boundary.v(), at)));
      }
    }
    return speed;
  }

  /** The range of the given temperatures, or that which the given heat fluxes may make. */
  double temperatureSpan() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double flux = 0;
    for (Boundary boundary : domain.boundaries()) {
      for (double[] at : on(boundary)) {
        double heat = value(boundary.heat(), at);
        low = boundary.heated() ? Math.min(low, heat) : low;
        high = boundary.heated() ? Math.max(high, heat) : high;
        flux = boundary.heated() ? flux : Math.max(flux, Math.abs(heat));
      }
    }
    return Math.max(high - low, flux * Math.min(domain.x().length(), domain.y().length()));
  }

  /** The mean of a boundary's given temperature. */
  double meanHeat(Boundary boundary) {
    return on(boundary).stream().mapToDouble(at -> value(boundary.heat(), at)).average().orElse(0);
  }

  /** Whether all profiles are the same a time later. This also tries whether they are finite. */
  boolean repeatAfter(double period) {
    return unchangedBy(x -> x, y -> y, period);
  }

  /** Whether nothing changes along a periodic axis, so that a pattern could lie anywhere on it. */
  boolean uniformAlong(boolean alongX) {
    DomainAxis axis = alongX ? domain.x() : domain.y();
    DoubleUnaryOperator shift =
        at -> axis.start() + (at - axis.start() + 0.3819 * axis.length()) % axis.length();
    return axis.periodic()
        && axis.cells() == 1
        && unchangedBy(alongX ? shift : x -> x, alongX ? y -> y : shift, 0);
  }

  /** Whether the domain and all that drives the flow have this symmetry. */
  boolean has(Mirror mirror, boolean thermal) {
    if ((mirror.flipsX() && !symmetric(domain.x()))
        || (mirror.flipsY() && !symmetric(domain.y()))) {
      return false;
    }
    DoubleUnaryOperator x = flip(domain.x(), mirror.flipsX());
    DoubleUnaryOperator y = flip(domain.y(), mirror.flipsY());
    for (Boundary one : domain.boundaries()) {
      Boundary other = image(one, mirror);
      List<double[]> places = on(one);
      if (other == null
          || one.kind() != other.kind()
          || one.heated() != other.heated()
          || !agree(one.u(), other.u(), mirror.signX(), places, x, y, 0)
          || !agree(one.v(), other.v(), mirror.signY(), places, x, y, 0)
          || !agree(one.heat(), other.heat(), mirror.signY(), places, x, y, 0)) {
        return false;
      }
    }
    List<double[]> places = inside();
    Profile upX = domain.drive().upX();
    Profile upY = domain.drive().upY();
    return domain.solid().stream().allMatch(cell -> domain.solid().contains(image(cell, mirror)))
        && (!thermal || agree(upX, upX, mirror.signX() * mirror.signY(), places, x, y, 0))
        && (!thermal || agree(upY, upY, 1, places, x, y, 0))
        && domain
            .drive()
            .force()
            .map(
                f ->
                    agree(f.x(), f.x(), mirror.signX(), places, x, y, 0)
                        && agree(f.y(), f.y(), mirror.signY(), places, x, y, 0))
            .orElse(true);
  }

  private boolean unchangedBy(DoubleUnaryOperator x, DoubleUnaryOperator y, double later) {
    boolean same = true;
    for (Boundary boundary : domain.boundaries()) {
      for (Profile profile :
          boundary.kind() == BoundaryKind.VELOCITY
              ? List.of(boundary.u(), boundary.v(), boundary.heat())
              : List.of(boundary.heat())) {
        same &= agree(profile, profile, 1, on(boundary), x, y, later);
      }
    }
    List<Profile> within = new ArrayList<>(List.of(domain.drive().upX(), domain.drive().upY()));
    domain.drive().force().ifPresent(force -> within.addAll(List.of(force.x(), force.y())));
    for (Profile profile : within) {
      same &= agree(profile, profile, 1, inside(), x, y, later);
    }
    return same;
  }

  private static boolean agree(
      Profile one,
      Profile other,
      int sign,
      List<double[]> places,
      DoubleUnaryOperator x,
      DoubleUnaryOperator y,
      double later) {
    double size = 0;
    double difference = 0;
    for (double[] at : places) {
      double here = value(one, at);
      double there = other.at(x.applyAsDouble(at[0]), y.applyAsDouble(at[1]), at[2] + later);
      size = Math.max(size, Math.abs(here));
      difference = Math.max(difference, Math.abs(here - sign * there));
    }
    return difference <= ROUNDING * size;
  }

  private @Nullable Boundary image(Boundary boundary, Mirror mirror) {
    return domain.boundaries().stream()
        .filter(
            other ->
                other.cell().equals(image(boundary.cell(), mirror))
                    && other.side() == mirror.image(boundary.side()))
        .findFirst()
        .orElse(null);
  }

  private Cell image(Cell cell, Mirror mirror) {
    return new Cell(
        mirror.flipsX() ? domain.x().cells() - 1 - cell.column() : cell.column(),
        mirror.flipsY() ? domain.y().cells() - 1 - cell.row() : cell.row());
  }

  private static boolean symmetric(DomainAxis axis) {
    return IntStream.range(0, axis.cells())
        .allMatch(
            k ->
                Math.abs(axis.width(k) - axis.width(axis.cells() - 1 - k))
                    <= 2e-15 * axis.length());
  }

  private static DoubleUnaryOperator flip(DomainAxis axis, boolean flips) {
    return at -> flips ? axis.start() + axis.lines().get(axis.cells()) - at : at;
  }

  /** Places {x, y, t} on a boundary. */
  private List<double[]> on(Boundary boundary) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k < PLACES; k++) {
      double[] point = domain.point(boundary, (k + random.nextDouble()) / PLACES);
      places.add(new double[] {point[0], point[1], random.nextDouble() * domain.drive().period()});
    }
    return places;
  }

  private List<double[]> inside() {
    SplittableRandom random = new SplittableRandom(2);
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k < 8 * PLACES; k++) {
      places.add(
          new double[] {
            domain.x().start() + random.nextDouble() * domain.x().length(),
            domain.y().start() + random.nextDouble() * domain.y().length(),
            random.nextDouble() * domain.drive().period()
          });
    }
    return places;
  }

  private static double value(Profile profile, double[] at) {
    return profile.at(at[0], at[1], at[2]);
  }
}
