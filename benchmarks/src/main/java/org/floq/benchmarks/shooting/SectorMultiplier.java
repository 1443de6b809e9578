package org.floq.benchmarks.shooting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;

/** A Floquet multiplier; one with im > 0 also stands for its conjugate. */
record SectorMultiplier(SymmetryClass symmetry, double re, double im) {
  static SectorMultiplier of(Mode mode, double period) {
    double modulus = Math.exp(mode.growth() * period);
    double angle = mode.rotation() * period;
    return new SectorMultiplier(
        mode.symmetry(), modulus * Math.cos(angle), mode.pair() ? modulus * Math.sin(angle) : 0);
  }

  /** The largest that make up this count, in which a pair counts twice and the neutral one once. */
  static List<SectorMultiplier> leading(List<SectorMultiplier> all, int count) {
    List<SectorMultiplier> leading = new ArrayList<>();
    int found = 0;
    for (SectorMultiplier next :
        all.stream()
            .sorted(Comparator.comparingDouble(SectorMultiplier::modulus).reversed())
            .toList()) {
      if (found < count) {
        leading.add(next);
        found += next.im > 0 ? 2 : 1;
      }
    }
    return leading;
  }

  double modulus() {
    return Math.hypot(re, im);
  }

  /** The distance to the nearest of the same symmetry; infinite if there is none. */
  double distance(List<SectorMultiplier> others) {
    return others.stream()
        .filter(other -> other.symmetry == symmetry)
        .mapToDouble(other -> Math.hypot(re - other.re, im - other.im))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
