package org.floq.runs.spi.store;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Bracket;
import org.floq.core.spi.study.BranchTangent;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Writes the points of a run as HDF5 files that stand alone, in the layout of docs/run-folder.md.
 * Every vector is one of the whole domain.
 */
final class PointWriter {
  private final Model model;
  private final String request;

  PointWriter(Model model, RunRequest request) {
    this.model = model;
    this.request = RequestJson.write(request).toString();
  }

  void write(Path folder, PointSummary summary, Point point, List<BranchOrigin> origins) {
    AtomicFile.write(
        folder.resolve(summary.file()),
        file -> {
          try (WritableHdfFile root = HdfFile.write(file)) {
            putSummary(root, summary);
            putVectors(root, point);
            model.views(point.solution()).forEach((path, data) -> put(root, path, data));
            root.putDataset("request", request);
            if (!origins.isEmpty()) {
              root.putDataset(
                  "births", origins.stream().map(BranchOrigin::row).toArray(int[][]::new));
            }
            root.putDataset(Checksum.DATASET, Checksum.BLANK);
          }
          Checksum.fillIn(file);
        });
  }

  private void putSummary(WritableGroup root, PointSummary summary) {
    root.putAttribute(
        "format",
        FormatVersion.of(
            summary.curve() != null || summary.onElements() || model.elements().isPresent()));
    root.putAttribute("kind", Spelling.of(summary.kind()));
    root.putAttribute(
        "id", new int[] {summary.id().branch(), summary.id().step(), summary.id().event()});
    root.putAttribute("period", summary.period());
    root.putAttribute("time", summary.time());
    root.putAttribute("residual", summary.residual());
    root.putAttribute("truncation", summary.truncation());
    putLayout(root, summary.layout());
    putNumbers(root, "parameters", summary.parameters());
    putNumbers(root, "measures", summary.measures());
    if (summary.mesh() != null) {
      putMesh(root.putGroup("elements"), summary.mesh());
    }
  }

  private static void putMesh(WritableGroup group, PointMesh mesh) {
    group.putAttribute("degree", mesh.degree());
    group.putAttribute("space_error", mesh.spaceError());
    group.putDataset("x", mesh.elements().edgesX().stream().mapToDouble(edge -> edge).toArray());
    group.putDataset("y", mesh.elements().edgesY().stream().mapToDouble(edge -> edge).toArray());
  }

  private static void putVectors(WritableGroup root, Point point) {
    Solution solution = point.solution();
    Equations equations = solution.equations();
    Sector sector = equations.stateSector();
    root.putAttribute("symmetric", equations.dimension() < equations.whole().dimension() ? 1 : 0);
    root.putDataset("state", expand(solution.slices(), solution.slices().length, sector));
    BranchTangent heading = point.heading();
    if (heading != null) {
      double[] tangent = heading.tangent();
      WritableGroup group = root.putGroup("tangent");
      group.putDataset("state", expand(tangent, tangent.length - 2, sector));
      group.putAttribute("period", tangent[tangent.length - 2]);
      group.putAttribute("parameter", tangent[tangent.length - 1]);
      group.putAttribute("step", heading.step());
    }
    putSpectrum(root, "stability", point.reported(), equations);
    putSpectrum(
        root, "plane_stability", point.spanwise() == null ? null : point.spectrum(), equations);
    Event event = point.event();
    if (event != null) {
      WritableGroup group = root.putGroup("event");
      group.putAttribute("kind", event.kind().label());
      group.putAttribute("parameter", event.parameter());
      group.putAttribute("value", event.value());
      group.putAttribute("period", event.period());
      group.putAttribute("siblings", event.siblings());
      putModes(group, List.of(event.mode()), equations);
      if (equations.refinement().isPresent()) {
        group.putAttribute("slope", event.slope());
      }
      if (event.criticality() != null) {
        group.putAttribute("criticality", Spelling.of(event.criticality()));
      }
      Bracket bracket = event.bracket();
      if (bracket != null) {
        group.putAttribute("bracket", new double[] {bracket.low(), bracket.high()});
      }
      if (event.curve() != null) {
        putCurve(group.putGroup("curve"), event.curve());
      }
      if (event.history() != null) {
        putHistory(group.putGroup("degrees"), event.history());
      }
    }
  }

  private static void putSpectrum(
      WritableGroup root, String name, @Nullable Spectrum spectrum, Equations equations) {
    if (spectrum == null) {
      return;
    }
    WritableGroup group = root.putGroup(name);
    putLayout(group, spectrum.layout());
    if (spectrum.warning() != null) {
      group.putAttribute("warning", spectrum.warning());
    }
    putModes(group, spectrum.modes(), equations);
    if (!spectrum.scan().isEmpty()) {
      group.putDataset(
          "scan",
          spectrum.scan().stream()
              .map(
                  s ->
                      new double[] {
                        s.wavenumber(), s.growth(), s.frequency(), s.residual(), s.peak() ? 1 : 0
                      })
              .toArray(double[][]::new));
    }
  }

  /** jhdf cannot read a group without a dataset. */
  private static void putCurve(WritableGroup group, CurveMark mark) {
    group.putAttribute("unstable", mark.unstable());
    group.putDataset("label", new String[] {"point " + mark.label()});
    if (mark.special() != null) {
      group.putAttribute("special", mark.special().label());
    }
    if (!mark.detail().isEmpty()) {
      group.putAttribute("detail", mark.detail());
    }
  }

  private static void putHistory(WritableGroup group, DegreeHistory history) {
    group.putAttribute("survey", history.survey());
    group.putAttribute("uncertainty", history.uncertainty());

    group.putDataset("degree", history.values().stream().mapToInt(DegreeValue::degree).toArray());
    group.putDataset("value", history.values().stream().mapToDouble(DegreeValue::value).toArray());
    group.putDataset(
        "mode_error", history.values().stream().mapToDouble(DegreeValue::spaceError).toArray());
  }

  private static void putLayout(WritableGroup group, TimeLayout layout) {
    group.putAttribute("scheme", Spelling.of(layout.family()));
    group.putAttribute("resolution", layout.resolution());
    group.putAttribute("collocation", Spelling.of(layout.collocation()));
    if (layout.intervals() > 1) {
      group.putDataset("mesh", layout.mesh());
    }
  }

  /** Attributes have no order, so a dataset lists their names. jhdf cannot read an empty group. */
  private static void putNumbers(WritableGroup root, String name, Map<String, Double> numbers) {
    if (!numbers.isEmpty()) {
      WritableGroup group = root.putGroup(name);
      numbers.forEach(group::putAttribute);
      group.putDataset("names", numbers.keySet().toArray(new String[0]));
    }
  }

  private static void putModes(WritableGroup group, List<Mode> modes, Equations equations) {
    if (modes.isEmpty()) {
      return;
    }
    group.putDataset(
        "exponent",
        modes.stream().map(m -> new double[] {m.growth(), m.rotation()}).toArray(double[][]::new));
    group.putDataset("frequency", modes.stream().mapToDouble(Mode::frequency).toArray());
    group.putDataset("residual", modes.stream().mapToDouble(Mode::residual).toArray());
    if (modes.stream().anyMatch(mode -> mode.timeError() > 0)) {
      group.putDataset("time_error", modes.stream().mapToDouble(Mode::timeError).toArray());
    }
    if (modes.stream().anyMatch(mode -> mode.conditioning().known())) {
      group.putDataset(
          "condition",
          modes.stream()
              .map(Mode::conditioning)
              .map(c -> new double[] {c.number(), c.error()})
              .toArray(double[][]::new));
    }
    group.putDataset("pair", modes.stream().mapToInt(m -> m.pair() ? 1 : 0).toArray());
    group.putDataset("neutral", modes.stream().mapToInt(m -> m.neutral() ? 1 : 0).toArray());
    group.putDataset(
        "symmetry", modes.stream().map(m -> Spelling.of(m.symmetry())).toArray(String[]::new));
    if (modes.stream().anyMatch(m -> m.symmetry() != m.sector().symmetry())) {
      group.putAttribute("half_period", 1);
    }
    if (modes.get(0).sector().isSpanwise()) {
      group.putDataset("wavenumber", modes.stream().mapToDouble(Mode::wavenumber).toArray());
    }
    double[][][] vectors = new double[modes.size()][][];
    for (int k = 0; k < vectors.length; k++) {
      double[] vector = modes.get(k).vector();
      vectors[k] = expand(vector, vector.length, equations.sector(modes.get(k).sector()));
    }
    // The vectors are stored only if every mode has both its real and its imaginary part.
    if (Arrays.stream(vectors).allMatch(parts -> parts.length == 2)) {
      group.putDataset("modes", vectors);
    }
  }

  /** A row of the whole domain for each of the sector's vectors in the first {@code length}. */
  static double[][] expand(double[] vectors, int length, Sector sector) {
    int d = sector.dimension();
    double[][] rows = new double[length / d][];
    Arrays.setAll(rows, s -> sector.expand(Arrays.copyOfRange(vectors, s * d, (s + 1) * d)));
    return rows;
  }

  private static void put(WritableGroup parent, String path, Object data) {
    int slash = path.indexOf('/');
    if (slash < 0) {
      parent.putDataset(path, data);
      return;
    }
    String name = path.substring(0, slash);
    WritableGroup group =
        parent.getChild(name) instanceof WritableGroup old ? old : parent.putGroup(name);
    put(group, path.substring(slash + 1), data);
  }
}
