package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on a model that is written on one line, with semicolons for its line breaks. */
abstract class InlineModels {
  @TempDir Path folder;

  /** A model that ends in .ode is a file among the faults' inputs. */
  Cli.Outcome run(String command, String model) {
    if (model.endsWith(".ode")) {
      return Cli.run(command, Cli.ROOT.resolve("cli/src/test/resources/faults").resolve(model));
    }
    try {
      return Cli.run(command, Files.write(folder.resolve("m.ode"), List.of(model.split(";"))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertSays(String words, String text) {
    assertTrue(text.contains(words), text);
  }
}
