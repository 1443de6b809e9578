package org.floq.cli.internal.slurm;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;

/**
 * The time limit of a job.
 *
 * @param text as sbatch reads it
 * @param seconds 0 for no limit
 */
public record WallTime(String text, long seconds) {
  /** The seconds of warning where the limit is not known. */
  static final int USUAL_WARNING = 60;

  /** The warning comes a tenth of the limit before its end, but within these bounds. */
  private static final int LEAST_WARNING = 15;

  private static final int LONGEST_WARNING = 120;

  private static final Pattern WITH_UNIT = Pattern.compile("(\\d{1,6}) ?(m|min|h|d)");
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,7})(?::(\\d{1,4}))?(?::(\\d{1,4}))?");

  /** Reads any of Slurm's forms, in which a bare number is minutes, or 30m, 12h and 2d. */
  public static WallTime parse(String given) {
    String text = given.strip().toLowerCase(Locale.ROOT);
    if (text.equals("unlimited") || text.equals("infinite")) {
      return new WallTime("0", 0);
    }
    Matcher span = WITH_UNIT.matcher(text);
    if (span.matches()) {
      String count = span.group(1);
      String unit = span.group(2);
      return parse(unit.equals("d") ? count + "-0" : count + (unit.equals("h") ? ":00:00" : ":00"));
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      throw new BadInputException(
          "--time: '" + given + "' is not a time limit. Write it like 30m, 12h, 4:00:00 or 2-12.");
    }
    // The first number is hours in D-H[:M[:S]] and H:M:S, and minutes in M[:S].
    long unit = clock.group(1) != null || clock.group(4) != null ? 3600 : 60;
    long seconds = 86_400 * part(clock, 1);
    for (int group = 2; group <= 4; group++, unit /= 60) {
      seconds += unit * part(clock, group);
    }
    return new WallTime(text, seconds);
  }

  /** How many seconds before the end the job is to be warned. */
  long warning() {
    return Math.max(LEAST_WARNING, Math.min(LONGEST_WARNING, seconds / 10));
  }

  private static long part(Matcher match, int group) {
    return match.group(group) == null ? 0 : Long.parseLong(match.group(group));
  }
}
