package dev.almanac.cli.files;

import dev.almanac.cli.frame.Problem;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.tables.ColumnFaults;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Words a refusal of a file for the person who typed the command. */
public final class RefusedFile {
  private RefusedFile() {}

  /** Makes a call that sends one file, and names that file in a refusal of its content. */
  public static <T> T named(Path file, Supplier<T> call) {
    try {
      return call.get();
    } catch (AlmanacException refusal) {
      if (String.valueOf(refusal.getMessage()).matches("(?s)(Line \\d|The (column|heading) ).*")) {
        throw new Problem(file + ": " + refusal.getMessage());
      }
      throw refusal;
    }
  }

  /** Turns the flags that a message ends with into the whole command that would read the file. */
  public static String withCommand(String message, List<String> typed) {
    int start = message.lastIndexOf(ColumnFaults.REMEDY);
    if (start < 0) {
      return message;
    }
    return message.substring(0, start)
        + "To read the file, run: almanac "
        + typed.stream().map(RefusedFile::shellWord).collect(Collectors.joining(" "))
        + " "
        + message.substring(start + ColumnFaults.REMEDY.length(), message.length() - ".".length());
  }

  private static String shellWord(String word) {
    return word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
