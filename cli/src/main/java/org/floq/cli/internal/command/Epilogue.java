package org.floq.cli.internal.command;

import java.nio.file.Path;
import org.floq.cli.internal.console.Console;

/** What follows a study once its results are stored and printed. Its failure is only a warning. */
@FunctionalInterface
public interface Epilogue {
  /**
   * Works on a run folder, still locked; {@code changed} is false if the run had finished before.
   */
  void follow(Path folder, boolean changed, Console console);
}
