package org.floq.flow.spi;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** The conditions on the whole boundary. */
public record Walls(Wall left, Wall right, Wall bottom, Wall top) {
  /** At rest and adiabatic. */
  public static final Walls PLAIN = new Walls(Wall.PLAIN, Wall.PLAIN, Wall.PLAIN, Wall.PLAIN);

  public Wall at(Side side) {
    return switch (side) {
      case LEFT -> left;
      case RIGHT -> right;
      case BOTTOM -> bottom;
      case TOP -> top;
    };
  }

  /** The temperature from which states count theirs: midway between the walls' extremes. */
  public double referenceTemperature() {
    DoubleSummaryStatistics fixed = fixedTemperatures();
    return fixed.getCount() == 0 ? 0 : (fixed.getMin() + fixed.getMax()) / 2;
  }

  /** The hottest fixed wall's temperature less the coldest's. */
  public double temperatureSpan() {
    DoubleSummaryStatistics fixed = fixedTemperatures();
    return fixed.getCount() == 0 ? 0 : fixed.getMax() - fixed.getMin();
  }

  /** The temperature less the reference, a fraction of the way along a wall; 0 if adiabatic. */
  public double excess(Side side, double fraction) {
    return switch (at(side).heating()) {
      case FIXED -> at(side).temperature() - referenceTemperature();
      case ADIABATIC -> 0;
      case LINEAR -> (1 - fraction) * excess(side.start(), 0) + fraction * excess(side.end(), 0);
    };
  }

  /** Whether half a turn about the centre, with hot and cold exchanged, changes nothing. */
  public boolean centroSymmetric() {
    DoubleSummaryStatistics fixed = fixedTemperatures();
    double rounding =
        fixed.getCount() == 0 ? 0 : 4 * Math.ulp(Math.max(fixed.getMax(), -fixed.getMin()));
    return Stream.of(Side.LEFT, Side.BOTTOM)
        .allMatch(
            side ->
                at(side).heating() == at(side.opposite()).heating()
                    && at(side).velocity() == -at(side.opposite()).velocity()
                    && Math.abs(excess(side, 0) + excess(side.opposite(), 1)) <= rounding);
  }

  /** The conditions that a perturbation meets. */
  public Walls homogeneous() {
    return new Walls(homogeneous(left), homogeneous(right), homogeneous(bottom), homogeneous(top));
  }

  private static Wall homogeneous(Wall wall) {
    return new Wall(wall.heating(), 0, 0);
  }

  private DoubleSummaryStatistics fixedTemperatures() {
    return Arrays.stream(Side.values())
        .map(this::at)
        .filter(Wall::fixed)
        .mapToDouble(Wall::temperature)
        .summaryStatistics();
  }
}
