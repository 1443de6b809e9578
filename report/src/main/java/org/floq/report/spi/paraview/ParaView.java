package org.floq.report.spi.paraview;

import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.Fields;
import org.floq.core.spi.model.Mode;
import org.floq.report.spi.FlowPoint;
import org.floq.runs.spi.store.AtomicFile;

/** Writes a point of a flow for ParaView: its base flow, its orbit in frames, and its modes. */
public final class ParaView {
  private static final Pattern OWN =
      Pattern.compile("(orbit|mode)-\\d+\\.vtr|(orbit|modes)\\.pvd|base\\.vtr");

  private final FlowPoint flow;
  private final FieldSampler sampler;
  private final Path folder;
  private final Set<String> written = new HashSet<>();

  private ParaView(FlowPoint flow, Path folder) {
    this.flow = flow;
    this.folder = folder;
    sampler = flow.sampler();
  }

  /** Writes into a folder, in place of what an earlier call left there. */
  public static void write(FlowPoint flow, Path folder, int frames) {
    ParaView files = new ParaView(flow, folder);
    FlowPoint.Base base = flow.base();
    if (base.steady()) {
      files.save("base.vtr", files.ofState(base.state()));
    }
    if (flow.solution().isOrbit()) {
      files.orbit(frames);
    }
    files.modes();
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (OWN.matcher(file.getName()).matches() && !files.written.contains(file.getName())) {
        file.delete();
      }
    }
  }

  private void orbit(int frames) {
    Map<String, Double> times = new LinkedHashMap<>();
    double period = flow.solution().period();
    for (int k = 0; k < frames; k++) {
      String name = String.format(Locale.ROOT, "orbit-%04d.vtr", k);
      double time = period * k / frames;
      save(
          name,
          ofState(flow.state((double) k / frames))
              .constant("TimeValue", time)
              .constant("period", period));
      times.put(name, time);
    }
    collect("orbit.pvd", times);
  }

  private void modes() {
    Map<String, Double> ranks = new LinkedHashMap<>();
    double[] state = flow.state(0);
    for (Mode mode : flow.modes()) {
      FlowPoint.Shape shape = flow.shape(mode);
      Fields real = sampler.ofPerturbation(shape.real());
      GridFile file =
          begin(real)
              .constant("growth", mode.growth())
              .constant("rotation", mode.rotation())
              .constant("frequency", mode.frequency());
      add(file, "_real", real, sampler.pressure(state, shape.real()));
      add(
          file,
          "_imaginary",
          sampler.ofPerturbation(shape.imaginary()),
          sampler.pressure(state, shape.imaginary()));
      int rank = ranks.size() + 1;
      save("mode-" + rank + ".vtr", file);
      ranks.put("mode-" + rank + ".vtr", (double) rank);
    }
    if (!ranks.isEmpty()) {
      collect("modes.pvd", ranks);
    }
  }

  private GridFile ofState(double[] state) {
    Fields fields = sampler.ofState(state);
    GridFile file = begin(fields);
    add(file, "", fields, sampler.pressure(state));
    return file;
  }

  private GridFile begin(Fields fields) {
    GridFile file = new GridFile(fields.x(), fields.y());
    flow.solution().equations().parameters().forEach(file::constant);
    return file;
  }

  private static void add(GridFile file, String suffix, Fields fields, double[] pressure) {
    file.field("velocity" + suffix, fields.u(), fields.v(), new double[pressure.length]);
    file.field("pressure" + suffix, pressure);
    fields.temperature().ifPresent(theta -> file.field("temperature" + suffix, theta));
    file.field("vorticity" + suffix, fields.vorticity());
    file.field("streamfunction" + suffix, fields.streamfunction());
  }

  private void save(String name, GridFile file) {
    file.write(folder.resolve(name));
    written.add(name);
  }

  /** A .pvd file, which shows these files at these times. */
  private void collect(String name, Map<String, Double> times) {
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
    times.forEach(
        (file, time) ->
            xml.append("<DataSet timestep=\"" + time + "\" part=\"0\" file=\"" + file + "\"/>\n"));
    AtomicFile.write(folder.resolve(name), xml + "</Collection>\n</VTKFile>\n");
    written.add(name);
  }
}
