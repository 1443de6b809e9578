package org.floq.cli.internal.command;

import org.floq.core.spi.input.TextFile;
import picocli.CommandLine.IVersionProvider;

/** The version that the build wrote into the jar. */
public final class Version implements IVersionProvider {
  static String number() {
    return TextFile.resource(Version.class, "/org/floq/cli/version.txt").strip();
  }

  @Override
  public String[] getVersion() {
    return new String[] {"floq " + number()};
  }
}
