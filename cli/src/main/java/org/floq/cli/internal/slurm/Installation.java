package org.floq.cli.internal.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.StoreException;

/**
 * The floq that jobs run. An unpacked archive serves as it is. A checkout's launcher would rebuild
 * after any edit, so its present build is laid out like an archive, beside the scripts.
 *
 * @param launcher the script that started this process
 */
public record Installation(Path launcher, List<Path> jars) {
  /** This process. Started without a launcher, it leaves jobs to find floq on their PATH. */
  public static Installation running() {
    List<Path> jars =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(jar -> Path.of(jar).toAbsolutePath())
            .toList();
    return new Installation(Path.of(System.getProperty("floq.launcher", "floq")), jars);
  }

  /** A launcher that no later build changes, as a job that runs in {@code scripts} names it. */
  String pinned(Path scripts) {
    if (!launcher.isAbsolute() || !Files.exists(launcher.resolveSibling("cli/pom.xml"))) {
      return launcher.toString();
    }
    Path build = Objects.requireNonNull(jars.get(0).getParent());
    try {
      // A class path cannot hold a colon.
      boolean beside = !scripts.toRealPath().toString().contains(File.pathSeparator);
      Path home = (beside ? scripts : build).resolve("floq-" + build.getFileName());
      if (!Files.exists(home.resolve("bin/floq"))) {
        layOut(home, build);
      }
      return (beside ? "./" + home.getFileName() : home) + "/bin/floq";
    } catch (IOException e) {
      throw new StoreException(scripts, e);
    }
  }

  /**
   * Copies the build's own jars, and links to Maven's. The launcher comes last, to mark the copy
   * complete.
   */
  private void layOut(Path home, Path build) throws IOException {
    Path lib = Files.createDirectories(home.resolve("lib"));
    for (int k = 0; k < jars.size(); k++) {
      Path jar = jars.get(k);
      Path place = lib.resolve(String.format(Locale.ROOT, "%03d-%s", k, jar.getFileName()));
      if (jar.startsWith(build)) {
        AtomicFile.write(place, temporary -> Files.copy(jar, temporary));
      } else if (!Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
        Files.createSymbolicLink(place, jar);
      }
    }
    AtomicFile.write(
        home.resolve("bin/floq"),
        temporary -> Files.copy(launcher, temporary, StandardCopyOption.COPY_ATTRIBUTES));
  }
}
