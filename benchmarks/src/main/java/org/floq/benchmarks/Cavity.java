package org.floq.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.floq.cavity.spi.CaseReader;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;

/** The heated cavity, and its orbits, which are computed once and kept under target/. */
public final class Cavity {
  /** Keeps nothing and says nothing. */
  public static final Journal SILENT =
      new Journal() {
        @Override
        public Optional<Point> recall(PointId id) {
          return Optional.empty();
        }

        @Override
        public void record(Point point) {}
      };

  /** Where the solutions that benchmarks start from are kept between runs. */
  public static final Path CACHE = Path.of("target", "benchmark-orbits");

  /** Orbits on finer grids start from the orbit on this one. */
  private static final int SEED_GRID = 128;

  private Cavity() {}

  /** The half-domain equations. */
  public static Equations equations(int grid, double rayleigh) {
    try (InputStream in =
        Objects.requireNonNull(Cavity.class.getResourceAsStream("/cavity.toml"))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return CaseReader.parse(text, "cavity.toml")
          .withGrid(grid, grid)
          .with("Ra", rayleigh)
          .equations();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The orbit of the first Hopf branch with so many harmonics. */
  public static Solution orbit(int grid, double rayleigh, int harmonics) {
    Equations equations = equations(grid, rayleigh);
    TimeLayout layout = TimeLayout.fourier(harmonics);
    Path file = CACHE.resolve(grid + "-" + rayleigh + "-" + harmonics);
    int size = layout.slices() * equations.dimension();
    try {
      if (Files.exists(file) && Files.size(file) == 8L * (size + 2)) {
        DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
        double[] slices = new double[size];
        numbers.get(slices);
        return new Solution(equations, layout, numbers.get(), slices, numbers.get());
      }
      StartingGuess start =
          grid > SEED_GRID
              ? new StartingGuess(null, 0, orbit(SEED_GRID, rayleigh, harmonics))
              : StartingGuess.NONE;
      ContinuationPlan plan =
          new ContinuationPlan(
              "Ra", 2e6, 7e6, List.of(), 1, 0, ContinuationPlan.DEFAULT_MAX_POINTS, 0);
      SolverSettings settings =
          new SolverSettings(
              SchemeFamily.FOURIER,
              harmonics,
              CollocationPoints.LAST,
              PhaseConstraint.INTEGRAL,
              0,
              0);
      Solution orbit = Study.orbit(equations, start, plan, settings, SILENT).solution();
      ByteBuffer bytes = ByteBuffer.allocate(8 * (size + 2));
      bytes.asDoubleBuffer().put(orbit.slices()).put(orbit.period()).put(orbit.residual());
      Files.createDirectories(CACHE);
      Files.write(file, bytes.array());
      return orbit;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
