package org.floq.runs.spi.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can be read back from a run folder's floq.log. */
public final class RunLog {
  static final String FILE = "floq.log";

  /** The line that starts a pass: the time, and then what {@link #opening} gives. */
  private static final Pattern OPENING = Pattern.compile("\\S+ floq (\\d[\\w.+-]{0,40}): ");

  private RunLog() {}

  /** The first line of a pass over a run. */
  public static String opening(String version, RunRequest request) {
    return "floq " + version + ": " + request.command() + " " + request.model().name();
  }

  /** The versions of floq that have worked on a run, in order; none if the log is lost. */
  public static List<String> versions(Path folder) {
    try (Stream<String> lines = Files.lines(folder.resolve(FILE), StandardCharsets.ISO_8859_1)) {
      return lines
          .map(OPENING::matcher)
          .filter(Matcher::lookingAt)
          .map(line -> line.group(1))
          .distinct()
          .toList();
    } catch (IOException | UncheckedIOException lost) {
      return List.of();
    }
  }
}
