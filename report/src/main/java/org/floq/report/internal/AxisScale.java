package org.floq.report.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * An axis: its label, its spacing and its ends.
 *
 * @param low the lower end, as a position along the axis
 */
public record AxisScale(String label, Spacing spacing, double low, double high) {
  private static final double MARGIN = 0.05;

  /** Differences below this fraction of the values are rounding noise, and are not magnified. */
  private static final double RESOLUTION = 1e-9;

  /** What a position along the axis stands for. */
  public enum Spacing {
    LINEAR,
    /** Whole numbers. */
    COUNT,
    /** The decimal logarithm of the value. */
    LOGARITHMIC,
    /** That logarithm after {@link #compress}, which gives room to both 0.9 and 1e-1000. */
    COMPRESSED
  }

  record Tick(double position, String text) {}

  /** A linear axis that runs exactly from one value to another. */
  public static AxisScale between(String label, double low, double high) {
    return new AxisScale(label, Spacing.LINEAR, low, high);
  }

  /** A linear axis around the finite ones of all these values, with a margin. */
  public static AxisScale linear(String label, double[]... values) {
    return around(label, Spacing.LINEAR, Arrays.stream(values).flatMapToDouble(Arrays::stream));
  }

  /** A linear axis around 0 and these values. */
  public static AxisScale linearWithZero(String label, double[] values) {
    return linear(label, new double[] {0}, values);
  }

  /** A logarithmic axis around the numbers with these decimal logarithms. */
  public static AxisScale logarithmic(String label, DoubleStream decades) {
    return around(label, Spacing.LOGARITHMIC, decades);
  }

  /** An axis around the finite ones of these positions, with a margin. */
  public static AxisScale around(String label, Spacing spacing, DoubleStream positions) {
    DoubleSummaryStatistics range = positions.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double flat = size < 1e-100 ? 1 : MARGIN * size;
    double margin = high - low > RESOLUTION * size + 1e-100 ? MARGIN * (high - low) : flat;
    return new AxisScale(label, spacing, low - margin, high + margin);
  }

  /**
   * An axis around these values, which is logarithmic if they are positive and span two decades.
   */
  public static AxisScale fitting(String label, double... values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() >= 100 * range.getMin()
        ? logarithmic(label, Arrays.stream(values).map(Math::log10))
        : linear(label, values);
  }

  /** The position of a decimal logarithm on a {@link Spacing#COMPRESSED} axis. */
  public static double compress(double decades) {
    return Math.signum(decades) * Math.log10(1 + Math.abs(decades));
  }

  /** The position of a value. */
  public double position(double value) {
    return switch (spacing) {
      case LINEAR, COUNT -> value;
      case LOGARITHMIC -> Math.log10(value);
      case COMPRESSED -> compress(Math.log10(value));
    };
  }

  /** How far along the axis a position is, from 0 to 1. */
  public double fraction(double position) {
    return (position - low) / (high - low);
  }

  /** The label, with the power of ten that the ticks leave out. */
  String title() {
    return exponent() == 0
        ? label
        : (label.isEmpty() ? "× " : label + " / ") + NumberText.power(exponent());
  }

  /** Ticks at round values, at most about this many. */
  List<Tick> ticks(double most) {
    return switch (spacing) {
      case LINEAR, COUNT -> linear(most);
      case LOGARITHMIC -> logarithmic(most);
      case COMPRESSED -> compressed(most);
    };
  }

  private int exponent() {
    int decade = (int) Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
    return spacing == Spacing.LINEAR && (decade >= 4 || decade < -2) ? decade : 0;
  }

  private List<Tick> linear(double most) {
    BigDecimal step = step(most, spacing == Spacing.COUNT ? 1 : 0);
    List<Tick> ticks = new ArrayList<>();
    for (long k : multiples(step.doubleValue())) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k));
      String text = k == 0 ? "0" : value.scaleByPowerOfTen(-exponent()).toPlainString();
      ticks.add(
          new Tick(Math.max(low, Math.min(high, value.doubleValue())), NumberText.signed(text)));
    }
    return ticks;
  }

  private List<Tick> logarithmic(double most) {
    List<Tick> ticks = new ArrayList<>();
    if (high - low < 1.5) {
      for (double decade = Math.floor(low); decade < high; decade++) {
        for (int digit : new int[] {1, 2, 5}) {
          double position = decade + Math.log10(digit);
          if (position >= low && position <= high) {
            ticks.add(new Tick(position, NumberText.ofLogarithm(position, 1)));
          }
        }
      }
      return ticks;
    }
    long step = step(most, 1).longValue();
    for (long k : multiples(step)) {
      ticks.add(new Tick(k * step, NumberText.power(k * step)));
    }
    return ticks;
  }

  private List<Tick> compressed(double most) {
    List<Tick> ticks = new ArrayList<>(List.of(new Tick(0, "1")));
    int stride = (int) Math.ceil((high - low) / most);
    for (int k = 0; k < 18; k += stride) {
      long decades = (long) Math.pow(10, k);
      for (long signed : new long[] {-decades, decades}) {
        double position = compress(signed);
        if (position >= low && position <= high && Math.abs(position) > (high - low) / most / 3) {
          ticks.add(new Tick(position, NumberText.power(signed)));
        }
      }
    }
    return ticks;
  }

  /** The distance between ticks, which is 1, 2 or 5 times a power of ten. */
  private BigDecimal step(double most, double least) {
    double rough = Math.max(least, (high - low) / most) * (1 - 1e-9);
    int decade = (int) Math.floor(Math.log10(rough));
    double digits = rough / Math.pow(10, decade);
    int digit = digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10;
    return BigDecimal.valueOf(digit).scaleByPowerOfTen(decade).stripTrailingZeros();
  }

  private long[] multiples(double step) {
    long first = (long) Math.ceil(low / step - 1e-9);
    return LongStream.rangeClosed(first, (long) Math.floor(high / step + 1e-9)).toArray();
  }
}
