package org.floq.report.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.Fields;
import org.floq.core.spi.model.Mode;
import org.floq.runs.spi.store.AtomicFile;

/** Writes a point of a flow for ParaView: its base flow, its orbit in frames, and its modes. */
public final class ParaViewWriter {
  private static final Pattern GENERATED =
      Pattern.compile("(orbit|mode)-\\d+\\.vtr|(orbit|modes)\\.pvd|base\\.vtr");

  private final FlowPoint flow;
  private final FieldSampler sampler;
  private final Path folder;
  private final Set<String> written = new HashSet<>();

  private ParaViewWriter(FlowPoint flow, Path folder) {
    this.flow = flow;
    this.folder = folder;
    sampler = flow.sampler();
  }

  /** Writes into a folder, in place of what an earlier call left there. */
  public static void write(FlowPoint flow, Path folder, int frames) {
    ParaViewWriter files = new ParaViewWriter(flow, folder);
    FlowPoint.BaseFlow base = flow.base();
    if (base.steady()) {
      files.save("base.vtr", files.ofState(0, base.state()));
    }
    if (flow.solution().isOrbit()) {
      files.orbit(frames);
    }
    files.modes();
    AtomicFile.deleteStale(folder, GENERATED, files.written);
  }

  private void orbit(int frames) {
    Map<String, Double> times = new LinkedHashMap<>();
    double period = flow.solution().period();
    for (int k = 0; k < frames; k++) {
      String name = String.format(Locale.ROOT, "orbit-%04d.vtr", k);
      double time = period * k / frames;
      VtrFile file = ofState(time, flow.state((double) k / frames));
      save(name, file.constant("TimeValue", time).constant("period", period));
      times.put(name, time);
    }
    writeCollection("orbit.pvd", times);
  }

  private void modes() {
    Map<String, Double> ranks = new LinkedHashMap<>();
    double[] state = flow.state(0);
    for (Mode mode : flow.modes()) {
      VtrFile file = mode.sector().isSpanwise() ? ofSpanwiseMode(mode) : ofPlaneMode(mode, state);
      file.constant("growth", mode.growth())
          .constant("rotation", mode.rotation())
          .constant("frequency", mode.frequency());
      int rank = ranks.size() + 1;
      save("mode-" + rank + ".vtr", file);
      ranks.put("mode-" + rank + ".vtr", (double) rank);
    }
    if (!ranks.isEmpty()) {
      writeCollection("modes.pvd", ranks);
    }
  }

  private VtrFile ofPlaneMode(Mode mode, double[] state) {
    FlowPoint.ModeShape shape = flow.shape(mode);
    Fields real = sampler.ofPerturbation(shape.real());
    VtrFile file = newFile(real);
    add(file, "_real", real, sampler.pressure(0, state, shape.real()));
    Fields imaginary = sampler.ofPerturbation(shape.imaginary());
    add(file, "_imaginary", imaginary, sampler.pressure(0, state, shape.imaginary()));
    return file;
  }

  private VtrFile ofSpanwiseMode(Mode mode) {
    VtrFile file = SpanwiseShape.of(flow, mode).inSpace();
    flow.solution().equations().parameters().forEach(file::constant);
    return file;
  }

  private VtrFile ofState(double time, double[] state) {
    Fields fields = sampler.ofState(time, state);
    VtrFile file = newFile(fields);
    add(file, "", fields, sampler.pressure(time, state));
    return file;
  }

  private VtrFile newFile(Fields fields) {
    VtrFile file = new VtrFile(fields.x(), fields.y());
    flow.solution().equations().parameters().forEach(file::constant);
    return file;
  }

  private static void add(VtrFile file, String suffix, Fields fields, double[] pressure) {
    file.field("velocity" + suffix, fields.u(), fields.v(), new double[pressure.length]);
    file.field("pressure" + suffix, pressure);
    fields.temperature().ifPresent(theta -> file.field("temperature" + suffix, theta));
    file.field("vorticity" + suffix, fields.vorticity());
    file.field("streamfunction" + suffix, fields.streamfunction());
  }

  private void save(String name, VtrFile file) {
    file.write(folder.resolve(name));
    written.add(name);
  }

  /** A .pvd file, which shows these files at these times. */
  private void writeCollection(String name, Map<String, Double> times) {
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
