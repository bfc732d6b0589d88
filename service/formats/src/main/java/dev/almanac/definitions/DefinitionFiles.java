package dev.almanac.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.tables.Notation;
import dev.almanac.tables.Unpacked;
import dev.almanac.v1.DefinitionFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Recognises the exchange's files by their content. */
public final class DefinitionFiles {
  private DefinitionFiles() {}

  /**
   * Reads the file to its end if it is one of them, and otherwise leaves it unread.
   *
   * @param codes the Globex codes of the futures and option series to keep
   */
  public static Optional<DefinitionFile> read(Unpacked file, Supplier<Set<String>> codes)
      throws IOException {
    String head = file.head();
    if (DbnReader.recognises(head)) {
      DefinitionCollector collector = new DefinitionCollector(codes.get());
      DbnReader.read(file, collector);
      return Optional.of(collector.asFile("dbn"));
    }
    if (SecdefReader.recognises(head)) {
      DefinitionCollector collector = new DefinitionCollector(codes.get());
      SecdefReader.read(file, collector);
      return Optional.of(collector.asFile("secdef"));
    }
    if (DatabentoCsv.recognises(head)) {
      DefinitionCollector collector = new DefinitionCollector(codes.get());
      DatabentoCsv.read(new BufferedReader(new InputStreamReader(file, UTF_8)), collector);
      return Optional.of(collector.asFile(DatabentoCsv.LAYOUT));
    }
    return Optional.empty();
  }

  /** For Databento's CSV as a spreadsheet saves it, which must be decoded to be recognised. */
  public static Optional<DefinitionFile> read(String text, Notation notation, Set<String> codes) {
    DefinitionCollector collector = new DefinitionCollector(codes);
    return DatabentoCsv.read(text, 0, notation, collector)
        ? Optional.of(collector.asFile(DatabentoCsv.LAYOUT))
        : Optional.empty();
  }
}
