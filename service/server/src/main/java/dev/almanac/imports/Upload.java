package dev.almanac.imports;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;
import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;
import static dev.almanac.answer.Refusal.Reason.TOO_LARGE;

import com.google.protobuf.ByteString;
import dev.almanac.answer.Notice;
import dev.almanac.definitions.DefinitionFiles;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.layouts.Layouts;
import dev.almanac.messages.Fields;
import dev.almanac.tables.Notation;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.tables.Text;
import dev.almanac.tables.Unpacked;
import dev.almanac.v1.DefinitionFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A file that a caller has sent: either one of the exchange's, already read, or else text. */
public record Upload(
    Optional<DefinitionFile> definitions, Layouts.Applied table, Notation notation) {
  private static final Layouts.Applied NO_TABLE = new Layouts.Applied("", Optional.empty(), 0);

  public static final int MAX_BYTES = 16 << 20;
  private static final int MAX_LINES = 600_000;
  // The exchange's files are filtered as they are unpacked, and never held whole.
  private static final long MAX_STREAMED_BYTES = 1L << 30;

  /** A caller gives the bytes, or for a larger file the definitions that it has read from them. */
  public static Upload of(
      ByteString content, Optional<DefinitionFile> definitions, Notation notation, Engine engine) {
    if (definitions.isPresent()) {
      if (!content.isEmpty()) {
        throw INVALID_FIELD.because("Give content or definitions, not both.");
      }
      return new Upload(definitions, NO_TABLE, notation);
    }
    if (content.size() > MAX_BYTES) {
      throw TOO_LARGE.because(
          "The file has %s bytes; the most in one call is 16 MiB, so split it.", content.size());
    }
    Set<String> codes = engine.catalog().roots().keySet();
    try {
      return Unpacked.readOnly(
          content.newInput(),
          MAX_STREAMED_BYTES,
          file -> {
            Optional<DefinitionFile> streamed = DefinitionFiles.read(file, () -> codes);
            if (streamed.isPresent()) {
              return new Upload(streamed, NO_TABLE, notation);
            }
            String text = Text.decode(file.readWhole(MAX_BYTES));
            if (text.lines().skip(MAX_LINES).findAny().isPresent()) {
              throw TOO_LARGE.because(
                  "The file has more than the limit of %s lines; split it.", MAX_LINES);
            }
            Optional<DefinitionFile> decoded = DefinitionFiles.read(text, notation, codes);
            return new Upload(
                decoded,
                decoded.isPresent() ? NO_TABLE : engine.layouts().apply(text, notation),
                notation);
          });
    } catch (TableException | IOException e) {
      throw INVALID_FILE.because("%s", e.getMessage());
    }
  }

  /** Returns the definitions, or else those of a table of symbols. */
  public Optional<DefinitionFile> asDefinitions(View view, Consumer<Notice> onNotice) {
    try {
      Optional<DefinitionFile> found =
          definitions.or(
              () ->
                  new SymbolTable(view, new RowDays(view.globex(), false))
                      .read(table.text(), notation, onNotice));
      if (found.isEmpty()) {
        Tables.requireReadable(table.text());
      }
      return found;
    } catch (TableException e) {
      throw INVALID_FILE.because("%s", e.getMessage());
    }
  }

  /** Returns what was made of the file, once it has been read. */
  public List<String> account() {
    return notation.account().isEmpty()
        ? definitions
            .map(
                file ->
                    List.of(
                        "Of the file's records, "
                            + (file.getDefinitionsCount()
                                + pairsOfLimits(file)
                                + file.getStatusesCount()
                                + file.getBarsCount()
                                + file.getFixingsCount())
                            + " are used, once repeats are dropped.",
                        file.getSkipped() + " left out: " + leftOut(file) + "."))
            .orElse(List.of())
        : notation.account();
  }

  /** Two limit statistics make one definition, which has nothing but the band. */
  private static long pairsOfLimits(DefinitionFile file) {
    return file.getLayout().equals("dbn")
        ? file.getDefinitionsList().stream()
            .filter(one -> one.hasLowerLimit() && !one.hasSecurityId() && !one.hasLastTradeTime())
            .count()
        : 0;
  }

  private static String leftOut(DefinitionFile file) {
    List<String> kinds = new ArrayList<>();
    new TreeMap<>(file.getUnusedMap())
        .forEach((what, count) -> kinds.add(count + " " + Fields.text(what, "unused")));
    if (kinds.isEmpty()
        || file.getSkipped()
            > file.getUnusedMap().values().stream().mapToInt(Integer::intValue).sum()) {
      kinds.add("strategies and other products");
    }
    return String.join("; ", kinds);
  }
}
