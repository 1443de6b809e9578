package org.floq.core.internal.stability.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.core.internal.mesh.ComponentScales;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Vectors;

/** Knows the shift along an orbit by its eigenvector, which is the orbit's own time derivative. */
public final class NeutralMode {

  /** The warning of a spectrum that lacks it. */
  public static final String NOT_FOUND =
      "No mode was found that is the shift along the orbit, so the multipliers are unchecked."
          + " A finer resolution or a smaller tolerance may show it.";

  /** The least cosine between the neutral mode and the time derivative. */
  private static final double ALIGNED = 0.9;

  /** A mode may lie along the flow by chance, but the neutral one has |ln σ| below this. */
  private static final double REACH = 1;

  /** Eigenvectors whose multipliers are this close to 1 may be any mixtures of each other. */
  private static final double CLUSTER = 2e-2;

  private static final double STEP = 1e-6;

  private final Solution orbit;
  private final SectorId sector;
  private final double[] weights;
  private final double[] flow;

  private NeutralMode(Solution orbit) {
    this.orbit = orbit;
    Sector own = orbit.equations().stateSector();
    sector = own.id();
    weights = own.weights().clone();
    if (SolverStrategy.of(orbit).fitsScales()) {
      double[] units = ComponentScales.units(orbit);
      Arrays.setAll(weights, i -> weights[i] / (units[i] * units[i]));
    }
    DoubleFunction<double[]> path = Resampling.smooth(orbit);
    flow = Vectors.sum(1, path.apply(STEP), -1, path.apply(-STEP));
  }

  /** The modes, with the shift along the orbit marked if it is among them. */
  public static List<Mode> marked(Solution orbit, List<Mode> modes) {
    Mode best =
        orbit.equations().forced() ? null : new NeutralMode(orbit).among(modes).orElse(null);
    List<Mode> marked = new ArrayList<>(modes);
    if (best != null) {
      marked.remove(best);
      // At a fold the double multiplier 1 may split into a pair; only its product is accurate.
      marked.add(real(best, best.pair() ? 0 : best.growth(), true));
      if (best.pair()) {
        marked.add(real(best, 2 * best.growth(), false));
      }
    }
    return marked;
  }

  /** Whether an orbit must have a neutral mode that these lack. Spanwise classes have none. */
  public static boolean missing(Solution orbit, List<Mode> modes) {
    return !orbit.equations().forced()
        && modes.stream().noneMatch(mode -> mode.neutral() || mode.sector().isSpanwise());
  }

  private Optional<Mode> among(List<Mode> modes) {
    List<Mode> near =
        modes.stream()
            .filter(mode -> mode.sector().equals(sector) && distance(mode) < REACH)
            .filter(
                mode ->
                    !mode.pair() || cosine(mode) > Modes.PARALLEL || Modes.likeNeutral(mode, orbit))
            .toList();
    boolean inCluster = spanFlow(near.stream().filter(mode -> distance(mode) < CLUSTER).toList());
    return near.stream()
        .filter(mode -> cosine(mode) >= ALIGNED || (inCluster && distance(mode) < CLUSTER))
        .min(Comparator.comparingDouble(mode -> sine(mode) + distance(mode)));
  }

  /** Whether some combination of the modes is the time derivative. */
  private boolean spanFlow(List<Mode> modes) {
    int d = flow.length;
    List<double[]> basis = new ArrayList<>();
    double[] direction = weighed(flow, 0);
    double share = 0;
    for (Mode mode : modes) {
      for (int part = 0; part < mode.multiplicity(); part++) {
        double[] vector = weighed(mode.vector(), part * d);
        basis.forEach(unit -> Vectors.add(-Vectors.dot(unit, vector), unit, vector));
        if (Vectors.normalise(vector) > STEP) {
          basis.add(vector);
          share += Math.pow(Vectors.dot(vector, direction), 2);
        }
      }
    }
    return Math.sqrt(share) >= ALIGNED;
  }

  private double[] weighed(double[] vector, int offset) {
    double[] weighed = new double[flow.length];
    Arrays.setAll(weighed, i -> Math.sqrt(weights[i]) * vector[offset + i]);
    Vectors.normalise(weighed);
    return weighed;
  }

  private double cosine(Mode mode) {
    return Modes.overlap(mode.vector(), Arrays.copyOf(flow, 2 * flow.length), weights);
  }

  private double sine(Mode mode) {
    return Math.sqrt(Math.max(0, 1 - Math.pow(cosine(mode), 2)));
  }

  private double distance(Mode mode) {
    return mode.distanceFromOne(orbit.period());
  }

  private static Mode real(Mode mode, double growth, boolean neutral) {
    return new Mode(
        mode.sector(),
        growth,
        mode.pair() ? 0 : mode.rotation(),
        false,
        mode.frequency(),
        neutral,
        mode.residual(),
        mode.vector(),
        mode.timeError(),
        mode.symmetry(),
        mode.conditioning());
  }
}
