package org.floq.runs.spi.store;

import com.google.gson.JsonParser;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Conditioning;
import org.floq.core.spi.model.CriticalityKind;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.study.Bracket;
import org.floq.core.spi.study.BranchTangent;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.sem2d.spi.SpectralElements;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file of one point, whose checksum has been verified. */
public final class PointFile implements AutoCloseable {
  private final HdfFile root;

  private PointFile(HdfFile root) {
    this.root = root;
  }

  /**
   * Opens a file. One that another process replaces meanwhile is read as it was.
   *
   * @throws BadInputException if it is damaged, cannot be read, or has a newer format
   */
  public static PointFile open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          file + " is a folder. Name one of the .h5 files in a run folder.");
    }
    try {
      FileChannel channel = FileChannel.open(file);
      try {
        return new PointFile(verified(file, channel));
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw StoreException.unreadable(file, e);
    }
  }

  private static HdfFile verified(Path file, FileChannel channel) throws IOException {
    try {
      // This constructor reads through the channel; the others map the file until a collection.
      HdfFile root = new HdfFile(channel, file.toUri());
      FormatVersion.check(file, ((Number) attribute(root, "format")).longValue());
      if (Checksum.matches(root, channel)) {
        return root;
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      // A damaged length makes the library fail in any way, or ask for gigabytes.
      throw new DamagedFileException(
          file, "it is cut short, changed, or not one of floq's HDF5 files");
    }
    throw new DamagedFileException(file, "its checksum does not match");
  }

  /** A short text that tells this solution from others. */
  public static String fingerprint(Solution solution) {
    return Checksum.of(solution.slices());
  }

  /** What the run that wrote this was asked to do, with its model. */
  public RunRequest request() {
    return RequestJson.read(
        JsonParser.parseString((String) data(root, "request")).getAsJsonObject());
  }

  /** The numbers that the run had given to branches when it wrote this. */
  List<BranchOrigin> origins() {
    return has(root, "births")
        ? Arrays.stream((int[][]) data(root, "births")).map(BranchOrigin::ofRow).toList()
        : List.of();
  }

  public PointSummary summary() {
    int[] id = (int[]) attribute(root, "id");
    return new PointSummary(
        new PointId(id[0], id[1], id[2]),
        label(PointKind.class, root, "kind"),
        numbers("parameters"),
        layout(root),
        number(root, "period"),
        number(root, "time"),
        number(root, "residual"),
        number(root, "truncation"),
        numbers("measures"),
        spectrum("stability", null),
        event(null),
        mesh(),
        spectrum("plane_stability", null));
  }

  /**
   * The point, bit for bit as it was recorded, in the model of its {@link #request}. A point on
   * spectral elements has its own mesh, whatever the model's.
   */
  public Point point(Model model) {
    PointSummary summary = summary();
    PointMesh mesh = summary.mesh();
    Model own = mesh == null ? model : model.on(mesh.elements());
    Equations equations = own.at(summary.parameters(), number(root, "symmetric") != 0);
    if (summary.kind() != PointKind.STATE) {
      ContinuationPlan plan = request().plan();
      equations = equations.longTerm(plan == null ? null : plan.parameter());
    }
    if (root.getChildren().get("angles") instanceof Group angles) {
      equations =
          equations.wound(
              new Winding((double[]) data(angles, "turn"), (int[]) data(angles, "turns")));
    }
    double[] slices = restrict((double[][]) data(root, "state"), equations.stateSector(), 0);
    Spectrum reported = spectrum("stability", equations);
    Spectrum plane = spectrum("plane_stability", equations);
    return new Point(
            summary.id(),
            new Solution(equations, summary.layout(), summary.period(), slices, summary.residual()),
            summary.truncation(),
            summary.measures(),
            plane == null ? reported : plane,
            tangent(equations),
            event(equations))
        .withSpanwise(plane == null ? null : reported);
  }

  @Override
  public void close() {
    root.close();
  }

  private @Nullable PointMesh mesh() {
    if (!(root.getChildren().get("elements") instanceof Group group)) {
      return null;
    }
    SpectralElements elements =
        new SpectralElements((int) number(group, "degree"), edges(group, "x"), edges(group, "y"));
    return new PointMesh(elements, number(group, "space_error"));
  }

  private static List<Double> edges(Group group, String name) {
    return Arrays.stream((double[]) data(group, name)).boxed().toList();
  }

  private @Nullable BranchTangent tangent(Equations equations) {
    if (!(root.getChildren().get("tangent") instanceof Group group)) {
      return null;
    }
    double[] tangent = restrict((double[][]) data(group, "state"), equations.stateSector(), 2);
    tangent[tangent.length - 2] = number(group, "period");
    tangent[tangent.length - 1] = number(group, "parameter");
    return new BranchTangent(tangent, number(group, "step"));
  }

  private @Nullable Spectrum spectrum(String name, @Nullable Equations equations) {
    if (!(root.getChildren().get(name) instanceof Group group)) {
      return null;
    }
    boolean warned = group.getAttributes().containsKey("warning");
    String warning = warned ? (String) attribute(group, "warning") : null;
    double[][] rows = has(group, "scan") ? (double[][]) data(group, "scan") : new double[0][];
    List<GrowthSample> scan =
        Arrays.stream(rows)
            .map(
                row ->
                    new GrowthSample(
                        row[0],
                        row[1],
                        row[2],
                        row.length > 4 ? row[3] : Double.NaN,
                        row[row.length - 1] != 0))
            .toList();
    return new Spectrum(modes(group, equations), layout(group), warning, scan);
  }

  private @Nullable Event event(@Nullable Equations equations) {
    if (!(root.getChildren().get("event") instanceof Group group)) {
      return null;
    }
    Group degrees = (Group) group.getChildren().get("degrees");
    return new Event(
        label(EventKind.class, group, "kind"),
        (String) attribute(group, "parameter"),
        number(group, "value"),
        number(group, "period"),
        modes(group, equations).get(0),
        (int) number(group, "siblings"),
        group.getAttribute("slope") == null ? Double.NaN : number(group, "slope"),
        degrees == null ? null : history(degrees),
        bracket(group),
        group.getAttribute("criticality") == null
            ? null
            : label(CriticalityKind.class, group, "criticality"),
        curve(group));
  }

  private static @Nullable CurveMark curve(Group event) {
    if (!(event.getChildren().get("curve") instanceof Group group)) {
      return null;
    }
    return new CurveMark(
        group.getAttribute("special") == null
            ? null
            : label(CodimensionTwo.class, group, "special"),
        group.getAttribute("detail") == null ? "" : (String) attribute(group, "detail"),
        (int) number(group, "unstable"));
  }

  private static @Nullable Bracket bracket(Group event) {
    if (event.getAttribute("bracket") == null) {
      return null;
    }
    double[] ends = (double[]) attribute(event, "bracket");
    return new Bracket(ends[0], ends[1]);
  }

  private static DegreeHistory history(Group group) {
    int[] degrees = (int[]) data(group, "degree");
    double[] values = (double[]) data(group, "value");
    double[] errors = (double[]) data(group, "mode_error");
    return new DegreeHistory(
        (int) number(group, "survey"),
        IntStream.range(0, degrees.length)
            .mapToObj(k -> new DegreeValue(degrees[k], values[k], errors[k]))
            .toList(),
        number(group, "uncertainty"));
  }

  /** The modes in a group; without equations, their vectors are not read. */
  private static List<Mode> modes(Group group, @Nullable Equations equations) {
    if (!has(group, "exponent")) {
      return List.of();
    }
    double[][] exponent = (double[][]) data(group, "exponent");
    double[] frequency = (double[]) data(group, "frequency");
    double[] residual = (double[]) data(group, "residual");
    double[] timeError =
        has(group, "time_error")
            ? (double[]) data(group, "time_error")
            : new double[residual.length];
    int[] pair = (int[]) data(group, "pair");
    int[] neutral = (int[]) data(group, "neutral");
    double[] wavenumber =
        has(group, "wavenumber")
            ? (double[]) data(group, "wavenumber")
            : new double[residual.length];
    String[] labels = (String[]) data(group, "symmetry");
    double[][] condition = has(group, "condition") ? (double[][]) data(group, "condition") : null;
    boolean halfPeriod = group.getAttribute("half_period") != null;
    double[][][] vectors =
        equations != null && has(group, "modes") ? (double[][][]) data(group, "modes") : null;
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < exponent.length; k++) {
      SymmetryClass symmetry = Spelling.parse(SymmetryClass.class, labels[k]);
      SectorId sector = new SectorId(halfPeriod ? SymmetryClass.NONE : symmetry, wavenumber[k]);
      double[] vector =
          equations == null || vectors == null
              ? new double[0]
              : restrict(vectors[k], equations.sector(sector), 0);
      modes.add(
          new Mode(
              sector,
              exponent[k][0],
              exponent[k][1],
              pair[k] != 0,
              frequency[k],
              neutral[k] != 0,
              residual[k],
              vector,
              timeError[k],
              symmetry,
              condition == null
                  ? Conditioning.UNKNOWN
                  : new Conditioning(condition[k][0], condition[k][1])));
    }
    return List.copyOf(modes);
  }

  private static double[] restrict(double[][] rows, Sector sector, int extraEntries) {
    int d = sector.dimension();
    double[] vectors = new double[rows.length * d + extraEntries];
    for (int s = 0; s < rows.length; s++) {
      System.arraycopy(sector.restrict(rows[s]), 0, vectors, s * d, d);
    }
    return vectors;
  }

  private static TimeLayout layout(Group group) {
    return new TimeLayout(
        label(SchemeFamily.class, group, "scheme"),
        (int) number(group, "resolution"),
        label(CollocationPoints.class, group, "collocation"),
        has(group, "mesh") ? (double[]) data(group, "mesh") : new double[] {0, 1});
  }

  private Map<String, Double> numbers(String name) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (root.getChildren().get(name) instanceof Group group) {
      for (String key : (String[]) data(group, "names")) {
        numbers.put(key, number(group, key));
      }
    }
    return numbers;
  }

  private static boolean has(Group group, String name) {
    return group.getChildren().containsKey(name);
  }

  private static Object data(Group group, String name) {
    return ((Dataset) group.getChild(name)).getData();
  }

  private static Object attribute(Node node, String name) {
    return node.getAttribute(name).getData();
  }

  private static double number(Node node, String name) {
    return ((Number) attribute(node, name)).doubleValue();
  }

  private static <E extends Enum<E>> E label(Class<E> type, Node node, String name) {
    return Spelling.parse(type, (String) attribute(node, name));
  }
}
