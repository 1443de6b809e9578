package org.floq.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.floq.cli.internal.command.FloqCommand;
import org.floq.cli.internal.console.StopHandler;

/** The floq command. */
public final class Floq {
  private Floq() {}

  public static void main(String[] args) {
    StopHandler.onSignals();
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(FloqCommand.execute(out, err, args));
  }
}
