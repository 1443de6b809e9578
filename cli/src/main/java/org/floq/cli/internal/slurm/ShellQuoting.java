package org.floq.cli.internal.slurm;

import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;

/** Quotes a user's text, so that neither the shell nor sbatch interprets it. */
final class ShellQuoting {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_+,./:=@%-]+");

  private ShellQuoting() {}

  /** One word of the shell. */
  static String shell(String text) {
    return isPlain(text) ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** One word of an #SBATCH line. There a backslash escapes even within quotes, and $ is text. */
  static String directive(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    // sbatch takes these two words, anywhere in a line, for the start of a heterogeneous job.
    String word = escaped.replaceAll("(?i)(het|pack)(job)", "$1\\\\$2");
    return isPlain(text) ? word : '"' + word + '"';
  }

  /** A part of a job's name, and so of its log's, with nothing that a file pattern expands. */
  static String name(String text) {
    String safe = text.replaceAll("[^A-Za-z0-9_.+-]", "_");
    return safe.substring(0, Math.min(safe.length(), 40));
  }

  /** A line break would end an #SBATCH line, and sbatch refuses a script that has CR LF. */
  private static boolean isPlain(String text) {
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          "'%s' has a line break or another control character, which a job script cannot hold. Use another name."
              .formatted(text.replaceAll("\\p{Cc}", "?")));
    }
    return PLAIN.matcher(text).matches();
  }
}
