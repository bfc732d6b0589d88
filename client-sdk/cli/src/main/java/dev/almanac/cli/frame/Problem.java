package dev.almanac.cli.frame;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something on this side of the wire stops a command. The message is one sentence for the user. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Problem(String message) {
    super(message, null, false, false);
  }

  public static Problem withFile(String action, Path file, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "no such file or directory"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new Problem("Cannot " + action + " " + file + ": " + why + ".");
  }
}
