package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Optional;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.krylov.spi.SparsePattern;

/** The only sector of a system without symmetry, in which all unknowns weigh the same. */
public abstract class WholeSector implements Sector {
  private final SparsePattern pattern;
  private final double[] mass;
  private final double[] weights;
  private final boolean identityMass;

  /** Where an entry is in its matrix. */
  public record Place(int row, int column) {}

  protected WholeSector(SparsePattern pattern, double[] mass) {
    this.pattern = pattern;
    this.mass = mass;
    weights = new double[pattern.size()];
    Arrays.fill(weights, 1.0 / pattern.size());
    boolean identity = true;
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        identity &= mass[k] == (pattern.columns()[k] == i ? 1 : 0);
      }
    }
    identityMass = identity;
  }

  @Override
  public final SectorId id() {
    return SectorId.WHOLE;
  }

  @Override
  public final int dimension() {
    return weights.length;
  }

  @Override
  public final SparsePattern pattern() {
    return pattern;
  }

  @Override
  public final double[] mass() {
    return mass;
  }

  @Override
  public final void applyMass(double[] in, double[] out) {
    if (identityMass) {
      System.arraycopy(in, 0, out, 0, dimension());
    } else {
      pattern.multiply(mass, in, out);
    }
  }

  @Override
  public final double[] weights() {
    return weights;
  }

  /** The first of the values on the pattern that is infinite or NaN. */
  protected final Optional<Place> notFinite(double[] values) {
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        if (!Double.isFinite(values[k])) {
          return Optional.of(new Place(i, pattern.columns()[k]));
        }
      }
    }
    return Optional.empty();
  }
}
