package dev.almanac.cli.frame;

/** The exit codes that scripts rely on, beside picocli's 0 for done and 2 for bad usage. */
public final class ExitCodes {
  public static final int REFUSED = 1;
  public static final int UNAVAILABLE = 3;

  /** The command looked, and found something to act on. */
  public static final int FOUND = 4;

  private ExitCodes() {}
}
