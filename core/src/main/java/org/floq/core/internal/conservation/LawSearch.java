package org.floq.core.internal.conservation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.spi.Vectors;

/** Finds the linear conservation laws of a system from values of f alone. */
final class LawSearch {

  /** The search is dense, and its cost grows as the cube of the dimension. */
  private static final int LARGEST = 500;

  /** How many samples are drawn beyond the fewest that could show a relation to be false. */
  private static final int SPARE = 60;

  private LawSearch() {}

  /** Whether a system is searched. A flow's boundary conditions fix all of its totals. */
  static boolean covers(Equations equations) {
    return equations.dimension() <= LARGEST
        && equations.sectors().size() == 1
        && equations.easyParameter().isEmpty()
        && equations.stateSector().stiffPart().isEmpty();
  }

  /** The laws at the system's own parameter values. */
  static List<LinearLaw> find(Equations equations, double[] start) {
    int[] algebraic = equations.stateSector().algebraicRows();
    int[] rows =
        IntStream.range(0, equations.dimension())
            .filter(i -> Arrays.binarySearch(algebraic, i) < 0)
            .toArray();
    // Most systems have no law, and few samples show that.
    boolean none =
        RateSamples.draw(equations, start, rows.length + 6)
            .map(few -> few.relations(rows).isEmpty())
            .orElse(true);
    RateSamples samples = none ? null : samples(equations, start, rows.length).orElse(null);
    if (samples == null) {
      return List.of();
    }
    List<double[]> relations = new ArrayList<>();
    for (double[] candidate : samples.relations(rows)) {
      // Without the rates that take no part, a small leak is no longer hidden by their size.
      List<double[]> own = samples.relations(new LinearLaw(0, candidate).support());
      if (own.size() == 1 && samples.cancel(own.get(0))) {
        relations.add(own.get(0));
      }
    }
    return pivoted(relations, start, samples).stream()
        .filter(law -> Vectors.norm(law.gradient(equations.stateSector())) > 0)
        .toList();
  }

  /**
   * A law at other parameter values: itself if it holds there, the same rates with other weights if
   * those cancel, and else nothing.
   */
  static Optional<LinearLaw> carried(LinearLaw law, Equations there, double[] start) {
    int[] support = law.support();
    return samples(there, start, support.length)
        .flatMap(
            samples ->
                samples.cancel(law.weights())
                    ? Optional.of(law)
                    : samples.relations(support).stream()
                        .filter(weights -> weights[law.row()] != 0 && samples.cancel(weights))
                        .map(weights -> LinearLaw.scaled(law.row(), weights))
                        .findFirst());
  }

  private static Optional<RateSamples> samples(Equations equations, double[] start, int rates) {
    return RateSamples.draw(equations, start, 3 * rates + SPARE);
  }

  /**
   * Gives each law the equation of its largest term, since a small variable would lose its digits
   * if it were found from a total.
   */
  private static List<LinearLaw> pivoted(
      List<double[]> relations, double[] start, RateSamples samples) {
    List<LinearLaw> laws = new ArrayList<>();
    int[] rows = new int[relations.size()];
    for (int k = 0; k < rows.length; k++) {
      double[] own = relations.get(k);
      int row =
          Arrays.stream(new LinearLaw(0, own).support())
              .boxed()
              .max(
                  Comparator.<Integer>comparingDouble(i -> Math.abs(own[i] * start[i]))
                      .thenComparingDouble(i -> Math.abs(own[i]) * samples.typical(i)))
              .orElse(-1);
      rows[k] = row;
      for (int other = 0; other < rows.length && row >= 0; other++) {
        if (other != k) {
          subtract(relations.get(other)[row] / own[row], own, relations.get(other));
        }
      }
    }
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] >= 0) {
        laws.add(LinearLaw.scaled(rows[k], relations.get(k)));
      }
    }
    laws.sort(Comparator.comparingInt(law -> law.support()[0]));
    return laws;
  }

  /** Subtracts a multiple of one relation from another, leaving exact zeros where terms cancel. */
  private static void subtract(double factor, double[] relation, double[] from) {
    for (int i = 0; i < from.length; i++) {
      double difference = from[i] - factor * relation[i];
      from[i] = Math.abs(difference) <= 1e-10 * Math.abs(from[i]) ? 0 : difference;
    }
  }
}
