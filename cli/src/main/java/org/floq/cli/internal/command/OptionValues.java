package org.floq.cli.internal.command;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.cli.internal.slurm.ParameterSweep;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;

/** Reads and checks the values of options. */
final class OptionValues {
  private static final int MOST_THREADS = 1024;

  /** At ten jobs a study, a fifth of all that Slurm holds unless a site has raised MaxJobCount. */
  private static final int MOST_SWEPT = 200;

  private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?)(?:(" + UNSIGNED + ")|(?:(" + UNSIGNED + ")\\*?)?pi)(?:/(" + UNSIGNED + "))?");
  private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?) ?(s|m|min|h|d|)");
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,5}):(\\d\\d):(\\d\\d)");

  private OptionValues() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text.strip().toLowerCase(Locale.ROOT)).matches();
  }

  /** A finite number: 5e6, 8/3 or 2pi. */
  static double number(String text) {
    Matcher match = NUMBER.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (match.matches()) {
      double size = match.group(2) != null ? part(match, 2, 1) : part(match, 3, 1) * Math.PI;
      double value = (match.group(1).equals("-") ? -size : size) / part(match, 4, 1);
      if (Double.isFinite(value)) {
        return value + 0.0;
      }
    }
    throw new BadInputException(
        "'" + text + "' is not a finite number. Write it like 0.71 or 5e6.");
  }

  /** A number that is the value of {@code option}, which messages name. */
  static double number(String option, String text) {
    try {
      return number(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }

  /** A length of time: 90 or 90s, 30m, 2h, 1d, or [D-]H:MM:SS. */
  static Duration duration(String text) {
    Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
    Matcher clock = CLOCK.matcher(text.strip());
    double seconds = 0;
    if (span.matches()) {
      int unit =
          switch (span.group(2)) {
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
          };
      seconds = unit * part(span, 1, 0);
    } else if (clock.matches()) {
      seconds =
          60 * (60 * (24 * part(clock, 1, 0) + part(clock, 2, 0)) + part(clock, 3, 0))
              + part(clock, 4, 0);
    }
    if (seconds == 0) {
      throw new BadInputException(
          "'" + text + "' is not a length of time. Write it like 90s, 30m, 2h or 1:30:00.");
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  /** The pairs NAME=VALUE of an option; of two with one name, the later counts. */
  static Map<String, Double> assignments(String option, List<String> items) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String item : items) {
      int equals = item.indexOf('=');
      if (equals < 0 || item.substring(0, equals).isBlank()) {
        throw new BadInputException(option + ": '" + item + "' is not of the form NAME=VALUE.");
      }
      String name = item.substring(0, equals).strip();
      values.remove(name);
      values.put(name, number(option + " " + name, item.substring(equals + 1)));
    }
    return values;
  }

  /** The value NAME=V,V of {@code --sweep}. */
  static ParameterSweep sweep(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new BadInputException(
          "--sweep: '" + text + "' is not of the form NAME=V,V, as in --sweep Pr=0.7,0.71.");
    }
    List<Double> values =
        Arrays.stream(parts[1].split(",", -1))
            .map(value -> number("--sweep", value))
            .distinct()
            .toList();
    within("The number of values of --sweep", values.size(), 1, MOST_SWEPT);
    return new ParameterSweep(parts[0].strip(), values);
  }

  /** The model's own spelling of the name of a parameter or variable, which {@code noun} says. */
  static String name(
      String option, String asked, Model model, String noun, Collection<String> known) {
    return NameMatcher.require(
        asked, known, option + ": " + model.source().name() + " has no " + noun);
  }

  /** The constant that a word names. */
  static <E extends Enum<E>> E choice(E[] constants, String text) {
    List<String> words = Arrays.stream(constants).map(Spelling::of).toList();
    Optional<String> match = NameMatcher.match(text, words);
    if (match.isEmpty()) {
      throw new BadInputException(
          "'" + text + "' is not a choice. " + NameMatcher.suggestion(text, words));
    }
    return constants[words.indexOf(match.get())];
  }

  /** The value of {@code --threads}. */
  static int threads(int count) {
    return within("--threads", count, 1, MOST_THREADS);
  }

  static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          option + " must be from " + least + " to " + most + ", not " + value + ".");
    }
    return value;
  }

  static double positive(String option, double value) {
    if (value <= 0) {
      throw new BadInputException(option + " must be above 0, not " + value + ".");
    }
    return value;
  }

  private static double part(Matcher match, int group, double absent) {
    return match.group(group) == null ? absent : Double.parseDouble(match.group(group));
  }
}
