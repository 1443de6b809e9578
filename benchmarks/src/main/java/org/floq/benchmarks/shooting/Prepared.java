package org.floq.benchmarks.shooting;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.floq.benchmarks.Cavity;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.time.TimeLayout;

/** The untimed part of a task: the Fourier orbit to start from, and the answer to reach. */
record Prepared(Solution known, Answer exact) {
  /** Where a task's preparation is kept between runs. */
  static Path file(Task task) {
    return Cavity.CACHE.resolve("shooting-" + task.grid());
  }

  /** Read from the file, which is first made if there is none. */
  static Prepared cached(Task task, Path file) throws IOException {
    if (!Files.exists(file)) {
      Solution known = task.known();
      Prepared fresh = new Prepared(known, task.exact(known));
      Path draft =
          Files.createTempFile(Files.createDirectories(file.getParent()), "floq-shooting", ".part");
      try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
        fresh.write(out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return read(in, task.equations(task.from()));
    }
  }

  private void write(DataOutputStream out) throws IOException {
    out.writeInt(known.layout().resolution());
    for (double value : known.slices()) {
      out.writeDouble(value);
    }
    out.writeDouble(known.period());
    out.writeDouble(known.residual());
    out.writeInt(exact.multipliers().size());
    for (SectorMultiplier multiplier : exact.multipliers()) {
      out.writeUTF(multiplier.symmetry().name());
      out.writeDouble(multiplier.re());
      out.writeDouble(multiplier.im());
    }
    out.writeDouble(exact.period());
  }

  private static Prepared read(DataInputStream in, Equations equations) throws IOException {
    TimeLayout layout = TimeLayout.fourier(in.readInt());
    double[] slices = new double[layout.slices() * equations.dimension()];
    for (int i = 0; i < slices.length; i++) {
      slices[i] = in.readDouble();
    }
    Solution known = new Solution(equations, layout, in.readDouble(), slices, in.readDouble());
    List<SectorMultiplier> multipliers = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      multipliers.add(
          new SectorMultiplier(
              SymmetryClass.valueOf(in.readUTF()), in.readDouble(), in.readDouble()));
    }
    return new Prepared(known, new Answer(in.readDouble(), multipliers));
  }
}
