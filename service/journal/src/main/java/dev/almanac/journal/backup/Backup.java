package dev.almanac.journal.backup;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.almanac.journal.Change;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Revision;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FactRow;
import dev.almanac.journal.store.BulkCopy;
import dev.almanac.journal.store.Database;
import dev.almanac.journal.store.RevisionSink;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Copies a whole journal to and from JSON lines, keeping every revision number, fact id and time. A
 * checksum on the last line shows a file that was cut short or altered.
 */
public final class Backup {

  private static final String REVISION = "{\"revision\":";
  private static final String TRAILER = "{\"crc32\":";
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  /** How much was copied. */
  public record Totals(long revisions, long facts) {}

  private record RevisionLine(long revision, String recordedAt, Provenance provenance, int facts) {}

  private record FactLine(boolean retraction, FactRow fact) {}

  private final CRC32 checksum = new CRC32();
  private long lineNumber;
  private Totals totals = new Totals(0, 0);

  private Backup() {}

  public static Totals export(Database database, Writer out) throws IOException {
    Backup backup = new Backup();
    backup.write(out, header(BulkCopy.FORMAT));
    BulkCopy.read(database, (revision, changes) -> backup.write(out, revision, changes));
    backup.write(out, backup.trailer());
    return backup.totals;
  }

  /** Fills an empty journal, with all of the file or none of it. */
  public static Totals restore(Database database, BufferedReader in) throws IOException {
    Backup backup = new Backup();
    BulkCopy.fill(database, sink -> backup.copy(in, sink));
    return backup.totals;
  }

  private void write(Writer out, Revision revision, List<Change> changes) throws IOException {
    write(
        out,
        JSON.toJson(
            new RevisionLine(
                revision.number(),
                revision.recordedAt().toString(),
                revision.provenance(),
                changes.size())));
    for (Change change : changes) {
      write(out, JSON.toJson(new FactLine(change.retraction(), change.fact().row())));
    }
    totals = new Totals(revision.number(), totals.facts() + changes.size());
  }

  private void write(Writer out, String line) throws IOException {
    checksum.update(line.getBytes(UTF_8));
    out.write(line + "\n");
  }

  private void copy(BufferedReader in, RevisionSink<SQLException> sink)
      throws IOException, SQLException {
    if (IntStream.rangeClosed(1, BulkCopy.FORMAT)
        .mapToObj(Backup::header)
        .noneMatch(read(in)::equals)) {
      throw INVALID_FILE.because(
          "The file is not a journal that this release or an earlier one exported.");
    }
    String expectedTrailer = trailer();
    String line = read(in);
    for (; line.startsWith(REVISION); line = read(in)) {
      RevisionLine head = parse(line, text -> JSON.fromJson(text, RevisionLine.class));
      Revision revision =
          parse(
              line,
              text ->
                  new Revision(
                      head.revision(),
                      Instant.parse(head.recordedAt()),
                      text.contains("\"fromFile\":")
                          ? requireNonNull(head.provenance())
                          : head.provenance().ofEarlierFormat()));
      if (revision.number() != totals.revisions() + 1) {
        throw INVALID_FILE.because(
            "Line %s: revision %s does not follow revision %s.",
            lineNumber, revision.number(), totals.revisions());
      }
      List<Change> changes = new ArrayList<>();
      while (changes.size() < head.facts()) {
        changes.add(parse(read(in), Backup::change));
      }
      sink.accept(revision, changes);
      totals = new Totals(revision.number(), totals.facts() + changes.size());
      expectedTrailer = trailer();
    }
    if (!line.equals(expectedTrailer)) {
      throw INVALID_FILE.because(
          "Line %s: the checksum does not match, so the file has been altered.", lineNumber);
    }
  }

  private static Change change(String text) {
    FactLine line = JSON.fromJson(text, FactLine.class);
    return new Change(FactKind.read(line.fact()), line.retraction());
  }

  private <T> T parse(String line, Function<String, T> parser) {
    try {
      return parser.apply(line);
    } catch (RuntimeException e) {
      throw INVALID_FILE.because("Line %s is damaged.", lineNumber);
    }
  }

  private String read(BufferedReader in) throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw INVALID_FILE.because("The file is cut short after line %s.", lineNumber);
    }
    lineNumber++;
    checksum.update(line.getBytes(UTF_8));
    return line;
  }

  private static String header(int format) {
    return "{\"almanac_journal\":" + format + "}";
  }

  private String trailer() {
    return TRAILER + checksum.getValue() + "}";
  }
}
