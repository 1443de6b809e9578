package org.floq.runs.spi.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;

/** Refuses what a later floq wrote, so that it is neither misread nor overwritten. */
final class FormatVersion {
  /** Spectral elements need this format: a reader of format 1 would take them for cells. */
  private static final int ELEMENTS = 2;

  private static final Pattern KEY = Pattern.compile("\"format\"\\s*:\\s*(\\d{1,9})");
  private static final int HEAD_BYTES = 4096;

  private FormatVersion() {}

  /**
   * The oldest format that can hold a run or a point, so that older releases read what they can.
   */
  static int of(boolean onElements) {
    return onElements ? ELEMENTS : Results.FORMAT;
  }

  static void check(Path file, long format) {
    check(file, format, ELEMENTS);
  }

  private static void check(Path file, long format, int newest) {
    if (format > newest) {
      throw new BadInputException(
          "%s has format %s, which is newer than the format %s that this floq reads. Use a newer floq."
              .formatted(file, format, newest));
    }
  }

  /** Checks the version at the head of a JSON file, if there is such a file. */
  static void checkJson(Path file) {
    checkJson(file, ELEMENTS);
  }

  /** As {@link #checkJson}, for result.json, to which spectral elements only add keys. */
  static void checkResults(Path file) {
    checkJson(file, Results.FORMAT);
  }

  private static void checkJson(Path file, int newest) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Matcher key = KEY.matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1));
      if (key.find()) {
        check(file, Long.parseLong(key.group(1)), newest);
      }
    } catch (IOException e) {
      throw StoreException.unreadable(file, e);
    }
  }
}
