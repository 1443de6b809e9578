package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.floq.cli.Cli;
import org.floq.cli.faults.SeededModel.Known;
import org.floq.core.Bifurcation;
import org.floq.core.BranchSolver;
import org.floq.core.OdeModel;
import org.floq.core.Orbit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A diagram's events do not depend on how its model is written or walked. {@code -Dseeds=0:200}
 * takes those seeds, each with every change, in place of the quick set.
 */
class InvarianceTest {
  private static final double TOLERANCE = 1e-7;

  private static final Comparator<Known> ORDER =
      Comparator.comparing(Known::orbit).thenComparing(Known::kind).thenComparing(Known::value);

  @TempDir Path folder;

  enum Change {
    ORDER,
    UNITS,
    TIME,
    DIRECTION,
    STEP,
    STABLE_VARIABLE,
    CONSERVED_COPY
  }

  static Stream<Arguments> cases() {
    Change[] changes = Change.values();
    String range = System.getProperty("seeds");
    if (range == null) {
      // Seed 44 adds a variable that is far larger than the orbits. The units of seed 68 make a
      // hairpin of a fold, and those of seed 312 make the orbits tiny beside a variable that
      // drifts.
      return Stream.concat(
          LongStream.range(0, 2L * changes.length)
              .mapToObj(seed -> Arguments.of(seed, changes[(int) seed % changes.length])),
          Stream.of(
              Arguments.of(44L, Change.STABLE_VARIABLE),
              Arguments.of(68L, Change.UNITS),
              Arguments.of(312L, Change.UNITS)));
    }
    String[] seeds = range.split(":", -1);
    return LongStream.range(Long.parseLong(seeds[0]), Long.parseLong(seeds[1]))
        .boxed()
        .flatMap(seed -> Stream.of(changes).map(change -> Arguments.of(seed, change)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theEventsStayAsTheyAre(long seed, Change change) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    SeededModel original = SeededModel.of(seed, random);
    SeededModel model =
        switch (change) {
          case ORDER -> original.reordered(random);
          case UNITS -> original.rescaled(random);
          case TIME -> original.inOtherTime(random);
          case DIRECTION -> original.backwards();
          case STEP -> original;
          case STABLE_VARIABLE -> original.withStableVariable(random);
          case CONSERVED_COPY -> original.withConservedCopy(random);
        };
    Path file = Files.write(folder.resolve("model.ode"), model.lines());
    List<Known> found =
        (change == Change.STEP
                ? withStep(file, model, SeededModel.between(random, 0.01, 0.2))
                : inLibrary(file, model))
            .sorted(ORDER)
            .toList();
    List<Known> exact = model.events().stream().sorted(ORDER).toList();
    String message =
        "Seed %d, %s, to p = %s: %s%nfound %s%nexact %s"
            .formatted(seed, change, model.to(), model.lines(), found, exact);
    assertEquals(exact.size(), found.size(), message);
    for (int k = 0; k < exact.size(); k++) {
      assertEquals(exact.get(k).orbit(), found.get(k).orbit(), message);
      assertEquals(exact.get(k).kind(), found.get(k).kind(), message);
      assertEquals(exact.get(k).value(), found.get(k).value(), TOLERANCE, message);
    }
  }

  private static Stream<Known> inLibrary(Path file, SeededModel model) {
    return BranchSolver.of(OdeModel.read(file), "p", model.from(), model.to())
        .atEveryHopf()
        .fromSteadyState()
        .branches()
        .stream()
        .flatMap(branch -> branch.bifurcations().stream())
        .map(event -> new Known(event.solution() instanceof Orbit, event.kind(), event.value()));
  }

  /** Only the command line sets the step. */
  private Stream<Known> withStep(Path file, SeededModel model, double step) {
    String command =
        "continue % --hopf all --json --no-report --out % --range="
            + model.from()
            + ":"
            + model.to()
            + " --max-step "
            + step;
    return Cli.list(Cli.run(command, file, folder.resolve("run")).json(), "events").stream()
        .map(InvarianceTest::known);
  }

  private static Known known(JsonObject event) {
    String kind = event.get("kind").getAsString().toUpperCase(Locale.ROOT).replace('-', '_');
    return new Known(
        Cli.number(event, "branch") > 0, Bifurcation.valueOf(kind), Cli.number(event, "value"));
  }
}
