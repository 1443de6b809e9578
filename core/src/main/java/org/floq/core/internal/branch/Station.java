package org.floq.core.internal.branch;

import java.util.List;
import java.util.stream.Stream;
import org.floq.core.Symmetry;
import org.floq.core.internal.stability.Mode;
import org.floq.core.internal.stability.Spectrum;
import org.floq.core.internal.time.Solution;
import org.jspecify.annotations.Nullable;

/** A point of a branch whose stability is known. */
public record Station(Waypoint point, Spectrum spectrum) {
  /** Where a mode can leave the stable region. */
  enum Gate {
    COMPLEX,
    /** An eigenvalue through 0, or a multiplier through +1. */
    PLUS,
    /** A multiplier through -1. */
    MINUS;

    static Gate of(Mode mode) {
      return mode.pair() ? COMPLEX : mode.rotation() == 0 ? PLUS : MINUS;
    }
  }

  public Solution solution() {
    return point.solution();
  }

  /** The modes of a class by falling growth, without the neutral one. */
  Stream<Mode> modes(Symmetry symmetry) {
    return spectrum.modes().stream().filter(mode -> mode.symmetry() == symmetry && !mode.neutral());
  }

  List<Mode> unstable(Symmetry symmetry) {
    return modes(symmetry).filter(Mode::grows).toList();
  }

  /** How many eigenvalues or multipliers of a class are unstable. */
  int count(Symmetry symmetry) {
    return unstable(symmetry).stream().mapToInt(Mode::multiplicity).sum();
  }

  int count(Symmetry symmetry, Gate gate) {
    return (int) unstable(symmetry).stream().filter(mode -> Gate.of(mode) == gate).count();
  }

  /** The mode that holds a rank by growth, from 0; a pair holds two. Null if it is not listed. */
  @Nullable Mode ranked(Symmetry symmetry, int rank) {
    return rank < 0
        ? null
        : modes(symmetry)
            .flatMap(mode -> mode.pair() ? Stream.of(mode, mode) : Stream.of(mode))
            .skip(rank)
            .findFirst()
            .orElse(null);
  }
}
