package org.floq.fv2d.internal;

import org.floq.flow.spi.Wall;

/** The lengths along one axis as the kernels read them: face or cell k is entry k + 1. */
final class AxisMetric {
  final double[] width;

  /** 1 in the border, where {@link PaddedFields} puts a corner one unit from the wall. */
  final double[] perWidth;

  final double[] perRootWidth;
  final double[] spacing;
  final double[] perSpacing;

  /** As {@link #perSpacing}, but 0 at an adiabatic wall. */
  final double[] conductance;

  final double[] share;

  AxisMetric(GridAxis axis, Wall first, Wall last) {
    int n = axis.cells();
    int size = PaddedFields.stride(n);
    width = new double[size];
    perWidth = new double[size];
    perRootWidth = new double[size];
    spacing = new double[size];
    perSpacing = new double[size];
    share = new double[size];
    for (int k = 0; k < n; k++) {
      width[k + 1] = axis.width(k);
      perWidth[k + 1] = 1 / axis.width(k);
      perRootWidth[k + 1] = 1 / Math.sqrt(axis.width(k));
    }
    perWidth[0] = 1;
    perWidth[n + 1] = 1;
    for (int k = 0; k <= n; k++) {
      spacing[k + 1] = axis.spacing(k);
      perSpacing[k + 1] = 1 / axis.spacing(k);
      share[k + 1] = axis.share(k);
    }
    conductance = perSpacing.clone();
    conductance[1] *= first.adiabatic() ? 0 : 1;
    conductance[n + 1] *= last.adiabatic() ? 0 : 1;
  }
}
