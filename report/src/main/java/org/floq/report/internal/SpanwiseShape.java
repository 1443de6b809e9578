package org.floq.report.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.floq.cavity.spi.SpanwiseFields;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.Vectors;

/**
 * A spanwise mode at time 0, with the phase and size that make its largest velocity component real
 * and equal to 1. In space u, v and θ go as cos βz, and w as sin βz.
 */
record SpanwiseShape(double wavenumber, SpanwiseFields real, SpanwiseFields imaginary) {
  /** The planes along the span, of which the last repeats the first. */
  private static final int PLANES = 25;

  static SpanwiseShape of(FlowPoint flow, Mode mode) {
    Sector sector = flow.solution().equations().sector(mode.sector());
    int n = sector.dimension();
    double[] re = sector.expand(Arrays.copyOfRange(mode.vector(), 0, n));
    double[] im = sector.expand(Arrays.copyOfRange(mode.vector(), n, 2 * n));
    Function<double[], SpanwiseFields> fields =
        vector -> flow.sampler().ofSpanwise(mode.wavenumber(), vector);
    double[] peak = FlowPoint.peak(velocities(fields.apply(re)), velocities(fields.apply(im)));
    double square = peak[0] * peak[0] + peak[1] * peak[1];
    double a = peak[0] / square;
    double b = -peak[1] / square;
    return new SpanwiseShape(
        mode.wavenumber(),
        fields.apply(Vectors.sum(a, re, -b, im)),
        fields.apply(Vectors.sum(a, im, b, re)));
  }

  /** The mode over one wavelength, for ParaView. */
  VtrFile inSpace() {
    double[] z = new double[PLANES];
    Arrays.setAll(z, k -> 2 * Math.PI / wavenumber * k / (PLANES - 1));
    VtrFile file = new VtrFile(real.x(), real.y(), z).constant("wavenumber", wavenumber);
    add(file, "_real", real, z);
    add(file, "_imaginary", imaginary, z);
    return file;
  }

  private void add(VtrFile file, String suffix, SpanwiseFields fields, double[] z) {
    file.field(
        "velocity" + suffix,
        extruded(fields.u(), z, Math::cos),
        extruded(fields.v(), z, Math::cos),
        extruded(fields.w(), z, Math::sin));
    fields
        .temperature()
        .ifPresent(theta -> file.field("temperature" + suffix, extruded(theta, z, Math::cos)));
  }

  private double[] extruded(double[] plane, double[] z, DoubleUnaryOperator wave) {
    double[] factors = Arrays.stream(z).map(at -> wave.applyAsDouble(wavenumber * at)).toArray();
    double[] values = new double[plane.length * z.length];
    Arrays.setAll(values, k -> plane[k % plane.length] * factors[k / plane.length]);
    return values;
  }

  private static double[] velocities(SpanwiseFields fields) {
    return Stream.of(fields.u(), fields.v(), fields.w()).flatMapToDouble(Arrays::stream).toArray();
  }
}
