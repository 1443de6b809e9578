package org.floq.cavity.internal;

import org.floq.core.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses TOML, with the first syntax error as one message. */
final class TomlText {
  private TomlText() {}

  static Table parse(String text, String file) {
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new InputException(file + ":" + error.position().line() + ": " + error.getMessage());
    }
    return new Value(file, 1, 1, "", "", result).table();
  }
}
