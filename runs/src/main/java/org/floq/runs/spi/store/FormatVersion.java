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
  private static final Pattern KEY = Pattern.compile("\"format\"\\s*:\\s*(\\d{1,9})");
  private static final int HEAD_BYTES = 4096;

  private FormatVersion() {}

  static void check(Path file, long format) {
    if (format > Results.FORMAT) {
      throw new BadInputException(
          "%s has format %s, which is newer than the format %s that this floq reads. Use a newer floq."
              .formatted(file, format, Results.FORMAT));
    }
  }

  /** Checks the version at the head of a JSON file, if there is such a file. */
  static void checkJson(Path file) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Matcher key = KEY.matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1));
      if (key.find()) {
        check(file, Long.parseLong(key.group(1)));
      }
    } catch (IOException e) {
      throw StoreException.unreadable(file, e);
    }
  }
}
