package org.floq.cli.internal.slurm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * The lines that every job runs first. Whatever a user has written by hand, there or in job.sh, is
 * kept in a copy before it is replaced. Files are handled as Latin-1, which preserves any bytes.
 */
final class SetupFile {
  static final String NAME = "setup.sh";

  /** The job.sh of a floq without setup.sh, which invited users to add their lines to it. */
  private static final String FORMER_JOB = "former-job.txt";

  private final Path file;
  private final Path job;
  private final Consumer<String> warn;

  SetupFile(Path folder, Consumer<String> warn) {
    file = folder.resolve(NAME);
    job = folder.resolve(JobScripts.JOB);
    this.warn = warn;
  }

  /**
   * Stores the lines. Call it before job.sh is written anew.
   *
   * @param lines null keeps the present lines, and an empty list drops them
   */
  void update(@Nullable List<String> lines) {
    try {
      rescueJobEdits(lines == null);
      if (lines != null) {
        replace(lines);
      }
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  private void replace(List<String> lines) throws IOException {
    String body = new String((String.join("\n", lines) + "\n").getBytes(UTF_8), ISO_8859_1);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && isHandMade()) {
      warn.accept("%s was edited by hand. It is kept as %s.".formatted(file, keepCopy(file)));
    }
    if (lines.isEmpty()) {
      Files.deleteIfExists(file);
    } else {
      write(heading(body) + body);
    }
  }

  private boolean isHandMade() throws IOException {
    if (Files.isSymbolicLink(file)) {
      return true;
    }
    String text = Files.readString(file, ISO_8859_1);
    return !text.startsWith(heading(text.substring(text.indexOf('\n') + 1)));
  }

  /** The first line, whose checksum tells whether the rest is still as floq wrote it. */
  private static String heading(String body) {
    CRC32 checksum = new CRC32();
    checksum.update(body.getBytes(ISO_8859_1));
    return "# Each job runs these lines in bash, before floq. You may edit them. (%08x)\n"
        .formatted(checksum.getValue());
  }

  /** Keeps a copy of an edited job.sh, and if {@code adopt}, moves its added lines to the file. */
  private void rescueJobEdits(boolean adopt) throws IOException {
    if (!Files.exists(job)) {
      return;
    }
    List<String> found = withoutLauncher(Files.readString(job, ISO_8859_1));
    List<String> former = withoutLauncher(JobScripts.template(FORMER_JOB));
    if (found.equals(former)
        || found.equals(withoutLauncher(JobScripts.template(JobScripts.JOB)))) {
      return;
    }
    String kept = "%s is not as floq writes it. It is kept as %s".formatted(job, keepCopy(job));
    boolean isFormer = found.stream().noneMatch(line -> line.contains(JobScripts.QUEUE));
    List<String> added = adopt && isFormer ? addedLines(found, former) : List.of();
    if (added.isEmpty()) {
      warn.accept(kept + ", which the jobs do not run. Set-up lines belong in " + file + ".");
      return;
    }
    String present = Files.exists(file) ? Files.readString(file, ISO_8859_1) + "\n" : "";
    write(present + String.join("\n", added) + "\n");
    warn.accept(kept + ", and the lines added outside its functions are now in " + file + ".");
  }

  /** The lines of a job.sh, but for the first that names the launcher. */
  private static List<String> withoutLauncher(String text) {
    return text.replaceFirst("(?md)^floq=.*\n", "").lines().toList();
  }

  /** The lines that are neither in the template nor within one of its functions. */
  private static List<String> addedLines(List<String> found, List<String> template) {
    // A user's own block may well have a line, such as "}" or "  fi", that those functions have
    // too.
    List<String> outer = outsideFunctions(template, template);
    return outsideFunctions(found, template).stream()
        .filter(line -> !outer.contains(line))
        .toList();
  }

  private static List<String> outsideFunctions(List<String> lines, List<String> template) {
    List<String> outside = new ArrayList<>();
    boolean within = false;
    for (String line : lines) {
      if (within) {
        within = !line.equals("}");
      } else if (line.endsWith("() {") && template.contains(line)) {
        within = true;
      } else {
        outside.add(line);
      }
    }
    return outside;
  }

  /** Copies a file to the first free name of NAME.old1, NAME.old2 and so on, and tells which. */
  private static String keepCopy(Path original) throws IOException {
    for (int number = 1; ; number++) {
      String name = original.getFileName() + ".old" + number;
      Path copy = original.resolveSibling(name);
      if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
        Files.copy(original, copy, LinkOption.NOFOLLOW_LINKS);
        return name;
      }
    }
  }

  private void write(String text) {
    AtomicFile.write(file, temporary -> Files.writeString(temporary, text, ISO_8859_1));
  }
}
