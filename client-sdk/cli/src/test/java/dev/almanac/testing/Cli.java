package dev.almanac.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.cli.AlmanacCommand;
import dev.almanac.sdk.AlmanacBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** One run of the {@code almanac} command, in this process. */
public record Cli(int exitCode, String out, String err) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /** Single quotes hold a word together, as in a shell. */
  public static Cli run(Map<String, String> environment, String line) {
    return run(environment, UnaryOperator.identity(), line);
  }

  public static Cli run(
      Map<String, String> environment, UnaryOperator<AlmanacBuilder> transport, String line) {
    String[] args =
        WORD.matcher(line)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        AlmanacCommand.run(
            environment, transport, new PrintWriter(out), new PrintWriter(err), args);
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** The named columns of a successful run's CSV: cells joined by spaces, one text a row. */
  public List<String> rows(String columns) {
    return rows(0, columns);
  }

  /** The same, of a run that must have ended with this code. */
  public List<String> rows(int expectedExitCode, String columns) {
    assertThat(exitCode).as(err).isEqualTo(expectedExitCode);
    try {
      List<CSVRecord> records =
          CSVFormat.DEFAULT
              .builder()
              .setHeader()
              .setSkipHeaderRecord(true)
              .get()
              .parse(new StringReader(out))
              .getRecords();
      return records.stream()
          .map(
              record ->
                  Stream.of(columns.split(" "))
                      .map(record::get)
                      .collect(Collectors.joining(" "))
                      .strip())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
