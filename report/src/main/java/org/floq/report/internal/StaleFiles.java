package org.floq.report.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Removes what an earlier report wrote and this one does not. */
final class StaleFiles {
  private StaleFiles() {}

  /** Deletes the files whose names match {@code generated}, except those just written. */
  static void delete(Path folder, Pattern generated, Set<String> written) {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (generated.matcher(file.getName()).matches() && !written.contains(file.getName())) {
        file.delete();
      }
    }
  }
}
