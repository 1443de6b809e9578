package org.floq.runs.spi.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.SpaceRequest;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PointFileTest {
  private static final Model LORENZ =
      Model.read(Samples.EXAMPLES.resolve("lorenz.ode"), SpaceRequest.NONE, Map.of("S", 9.0));

  @TempDir Path folder;

  @Test
  void givesBackEveryBitInEveryFormAndScheme() {
    List<TimeLayout> layouts =
        List.of(
            TimeLayout.STEADY,
            TimeLayout.fourier(2),
            TimeLayout.piecewise(3, 4),
            TimeLayout.of(SchemeFamily.FD, 5, CollocationPoints.FIRST));
    int seed = 0;
    for (Model model :
        List.of(LORENZ, Samples.cavity(8, 8, Map.of()), Samples.cavity(9, 11, Map.of("Pr", 2.0)))) {
      for (Equations form : List.of(model.equations(), model.smallest())) {
        for (TimeLayout layout : layouts) {
          Point point = Samples.point(form, new PointId(1, ++seed, seed % 3), layout, seed);
          try (PointFile file = PointFile.open(write(model, point))) {
            assertEquals(Samples.request(model, 2), file.request());
            Point back = file.point(file.request().model().load());
            assertArrayEquals(contents(point), contents(back));
          }
        }
      }
    }
  }

  @Test
  void aPointOnElementsComesBackOnItsOwnMesh() {
    Model cells = Samples.cavity(8, 8, Map.of());
    Model elements = cells.source().withSpace(SpaceRequest.NONE.withDegree(5)).load();
    SpectralElements mesh =
        new SpectralElements(6, List.of(0.0, 0.125, 0.875, 1.0), List.of(0.0, 1.0));
    for (Model model : List.of(cells, elements)) {
      for (Equations form : List.of(model.on(mesh).equations(), model.on(mesh).smallest())) {
        Point point = Samples.point(form, new PointId(1, 0, 0), TimeLayout.fourier(2), 1);
        try (PointFile file = PointFile.open(write(model, point))) {
          assertEquals(Samples.request(model, 2), file.request());
          assertEquals(mesh, file.summary().requireMesh().elements());
          Point back = file.point(file.request().model().load());
          assertArrayEquals(contents(point), contents(back));
          assertEquals(file.summary().mesh(), PointSummary.of(back).mesh());
        }
      }
    }
  }

  @Test
  void onlyElementsNeedTheSecondFormat() {
    Model cells = Samples.cavity(8, 8, Map.of());
    Map.of(cells, 1, cells.on(SpectralElements.of(4, 2, 2)), 2)
        .forEach(
            (model, format) -> {
              Point point =
                  Samples.point(model.equations(), new PointId(0, 0, 0), TimeLayout.STEADY, 1);
              try (HdfFile file = new HdfFile(write(cells, point))) {
                assertEquals(format, file.getAttribute("format").getData());
              }
            });
  }

  @Test
  void noticesAnyFlippedBitAndAnyCut() throws IOException {
    Path file =
        write(
            LORENZ,
            Samples.point(LORENZ.equations(), new PointId(1, 0, 0), TimeLayout.fourier(2), 1));
    byte[] intact = Files.readAllBytes(file);
    Random random = new Random(7);
    for (int trial = 0; trial < 400; trial++) {
      byte[] damaged =
          Arrays.copyOf(intact, trial % 8 == 0 ? random.nextInt(intact.length) : intact.length);
      if (damaged.length == intact.length) {
        damaged[random.nextInt(trial % 2 == 0 ? 1200 : intact.length)] ^=
            (byte) (1 << random.nextInt(8));
      }
      Files.write(file, damaged);
      assertThrows(DamagedFileException.class, () -> PointFile.open(file), "trial " + trial);
    }
  }

  @Test
  void refusesANewerFormatWithoutCallingItDamaged() {
    Path file = folder.resolve("later.h5");
    try (WritableHdfFile root = HdfFile.write(file)) {
      root.putAttribute("format", 3);
    }
    BadInputException refusal = assertThrows(BadInputException.class, () -> PointFile.open(file));
    assertEquals(BadInputException.class, refusal.getClass());
    assertTrue(refusal.getMessage().contains("format 3"), refusal.getMessage());
  }

  private Path write(Model model, Point point) {
    PointSummary summary = PointSummary.of(point);
    new PointWriter(model, Samples.request(model, 2)).write(folder, summary, point, List.of());
    return folder.resolve(summary.file());
  }

  /** All that a point holds, in a form that compares by value. */
  private static Object[] contents(Point point) {
    var solution = point.solution();
    List<Object> all =
        new ArrayList<>(
            List.of(
                point.id(),
                solution.equations().dimension(),
                solution.equations().parameters(),
                solution.layout(),
                solution.period(),
                solution.slices(),
                solution.residual(),
                point.truncation(),
                List.copyOf(point.measures().entrySet())));
    if (point.heading() != null) {
      all.addAll(List.of(point.heading().tangent(), point.heading().step()));
    }
    if (point.spectrum() != null) {
      all.addAll(Arrays.asList(point.spectrum().layout(), point.spectrum().warning()));
      point.spectrum().modes().forEach(mode -> all.add(contents(mode)));
    }
    var event = point.event();
    if (event != null) {
      all.addAll(
          List.of(
              event.kind(),
              event.parameter(),
              event.value(),
              event.period(),
              event.siblings(),
              contents(event.mode())));
    }
    return all.toArray();
  }

  private static Object[] contents(Mode m) {
    return new Object[] {
      m.symmetry(),
      m.growth(),
      m.rotation(),
      m.pair(),
      m.frequency(),
      m.neutral(),
      m.residual(),
      m.vector()
    };
  }
}
