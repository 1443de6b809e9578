package org.floq.cli.internal.console;

/** The exit codes. Those above 3 are the ones of sysexits.h. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int BAD_INPUT = 2;
  public static final int NO_CONVERGENCE = 3;
  public static final int UNAVAILABLE = 69;
  public static final int DEFECT = 70;
  public static final int CANNOT_WRITE = 74;
  public static final int STOPPED = 75;

  private ExitCode() {}
}
