package org.floq.core.spi.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.floq.core.spi.input.NameMatcher;

/** XPPAUT's commands. Where two start with the same letters, the first counts. */
enum Command {
  PAR("p", "par", "parameters", "param", "params", "pars"),
  INIT("i", "init", "initial", "inits"),
  NUMBER("n", "number", "numbers", "num"),
  AUX("au", "aux", "auxiliary"),
  SOLV("so", "solv", "solve"),
  SET("se", "set"),
  BDRY("b", "bdry", "bndry", "boundary"),
  ONLY("on", "only"),
  OPTIONS("op", "options"),
  WIENER("w", "wiener"),
  GROUP("gr", "group"),
  GLOBAL("g", "global"),
  MARKOV("ma", "markov"),
  TABLE("ta", "table", "tabular"),
  VOLTERRA("v", "volterra"),
  SPECIAL("sp", "special"),
  EXPORT("ex", "export"),
  END("end", "end");

  /** All that XPPAUT looks at. */
  private final String letters;

  /** The usual spelling first. */
  private final List<String> spellings;

  Command(String letters, String... spellings) {
    this.letters = letters;
    this.spellings = List.of(spellings);
  }

  String spelling() {
    return spellings.get(0);
  }

  /** The command that XPPAUT takes a lower-case word for. */
  static Optional<Command> of(String word) {
    return Arrays.stream(values()).filter(command -> word.startsWith(command.letters)).findFirst();
  }

  /** Whether the word is this command's name, or the start of it. */
  boolean isSpelled(String word) {
    return spellings.stream().anyMatch(spelling -> spelling.startsWith(word));
  }

  /** Whether a word that XPPAUT takes for this command may be meant as it, unlike "beta". */
  boolean isPlausible(String word) {
    return this == PAR
        || this == INIT
        || this == NUMBER
        || spellings.stream().anyMatch(spelling -> word.startsWith(spelling.substring(0, 3)));
  }

  /** The command from which a word is one slip of the fingers away, or two for a long one. */
  static Optional<Command> near(String word) {
    int allowed = word.length() > 6 ? 2 : 1;
    return Arrays.stream(values())
        .filter(
            command ->
                command.spellings.stream()
                    .anyMatch(spelling -> NameMatcher.distance(word, spelling) <= allowed))
        .findFirst();
  }
}
