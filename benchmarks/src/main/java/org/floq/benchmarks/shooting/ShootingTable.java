package org.floq.benchmarks.shooting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.floq.benchmarks.shooting.Stopwatch.Timing;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.spi.VectorApi;
import org.floq.krylov.spi.Workers;

/**
 * Prints the times and errors of floq and of shooting, for the cavity's orbit at Ra 5e6 and its six
 * leading multipliers, from the orbit at Ra 4.5e6. {@code --grid N} picks a grid other than 128²,
 * and {@code --runs N} how many runs the median is taken of. Exits with 1 if a side misses the
 * accuracy.
 */
public final class ShootingTable {
  private static final int WARM_UPS = 3;

  private ShootingTable() {}

  public static void main(String[] arguments) throws IOException {
    if (!String.join(" ", arguments).matches("(--(grid|runs) [1-9]\\d{0,2}( |$))*")) {
      System.err.println("Usage: ShootingTable [--grid N] [--runs N]");
      System.exit(2);
    }
    Task task = Task.onGrid(option(arguments, "--grid", 128));
    Path file = Prepared.file(task);
    System.out.println(
        "The start and the exact answer take minutes to make, and are kept in " + file);
    Prepared prepared = Prepared.cached(task, file);
    Solution small = Task.SMALL.known();
    for (int run = 0; run < WARM_UPS; run++) {
      floq(Task.SMALL, small);
      shooting(Task.SMALL, small, Tuning.forGrid(Task.SMALL.grid()));
    }
    List<Timing> ours = new ArrayList<>();
    List<Timing> theirs = new ArrayList<>();
    for (int run = option(arguments, "--runs", 3); run > 0; run--) {
      System.gc();
      ours.add(floq(task, prepared.known()));
      System.gc();
      theirs.add(shooting(task, prepared.known(), Tuning.forGrid(task.grid())));
    }
    if (!print(task, prepared.exact(), median(ours), median(theirs))) {
      System.exit(1);
    }
  }

  static Timing floq(Task task, Solution known) {
    Equations equations = task.equations(task.to());
    Stopwatch watch = new Stopwatch();
    Point point =
        Study.orbit(
            equations, new StartingGuess(null, 0, known), null, SolverSettings.DEFAULT, watch);
    return watch.stop(Answer.of(point), "N_F " + point.solution().layout().resolution());
  }

  static Timing shooting(Task task, Solution known, Tuning tuning) {
    Equations equations = task.equations(task.to());
    Stopwatch watch = new Stopwatch();
    Shooting.ShootingOrbit orbit = Shooting.solve(equations, known.at(0), known.period(), tuning);
    watch.orbitFound();
    LeadingMultipliers leading =
        LeadingMultipliers.of(
            equations.sectors(), orbit.path(), Answer.MULTIPLIERS, tuning.ritzResidual());
    return watch.stop(
        new Answer(orbit.period(), leading.values()),
        "%s Newton steps in %s periods (%s time steps); Arnoldi in %s periods"
            .formatted(orbit.newtonSteps(), orbit.periods(), orbit.steps(), leading.periods()));
  }

  /** Returns whether both sides are accurate enough. */
  private static boolean print(Task task, Answer exact, Timing floq, Timing shooting) {
    line(
        "%dx%d, %d threads, Vector API %s. Exact period %.8f, and exponents:",
        task.grid(),
        task.grid(),
        Workers.threads(),
        VectorApi.available() ? "on" : "off",
        exact.period());
    for (SectorMultiplier m : exact.multipliers()) {
      line(
          "  %.6e +- %.8fi, %s",
          Math.log(m.modulus()) / exact.period(),
          Math.atan2(m.im(), m.re()) / exact.period(),
          m.symmetry());
    }
    line(
        "| Method | Orbit, s | Multipliers, s | Both, s | Period error | Multiplier error | Work |");
    line("|---|---|---|---|---|---|---|");
    row("floq", floq, exact);
    row("Shooting", shooting, exact);
    line(
        "| Ratio | %.2f | %.2f | %.2f | | | |",
        shooting.orbit() / floq.orbit(),
        shooting.multipliers() / floq.multipliers(),
        shooting.total() / floq.total());
    boolean accurate = floq.answer().meets(exact) && shooting.answer().meets(exact);
    line(
        "%s the period to %.0e and the multipliers to %.0e.",
        accurate ? "Both have" : "The ratio is void: not both have",
        Answer.PERIOD_TOLERANCE,
        Answer.MULTIPLIER_TOLERANCE);
    return accurate;
  }

  private static void row(String method, Timing result, Answer exact) {
    line(
        "| %s | %.2f | %.2f | %.2f | %.1e | %.1e | %s |",
        method,
        result.orbit(),
        result.multipliers(),
        result.total(),
        result.answer().periodError(exact),
        result.answer().multiplierError(exact),
        result.work());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void line(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static Timing median(List<Timing> results) {
    return results.stream()
        .sorted(Comparator.comparingDouble(Timing::total))
        .toList()
        .get(results.size() / 2);
  }

  private static int option(String[] arguments, String name, int usual) {
    int place = List.of(arguments).indexOf(name);
    return place < 0 ? usual : Integer.parseInt(arguments[place + 1]);
  }
}
