package dev.almanac.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.protobuf.ByteString;
import dev.almanac.access.Access;
import dev.almanac.access.TokenFile;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.catalog.Catalog;
import dev.almanac.engine.Engine;
import dev.almanac.engine.SecurityIds;
import dev.almanac.engine.View;
import dev.almanac.exchange.FileScope;
import dev.almanac.imports.ImportHints;
import dev.almanac.imports.Importer;
import dev.almanac.imports.Upload;
import dev.almanac.journal.Caches;
import dev.almanac.journal.backup.Backup;
import dev.almanac.journal.store.Database;
import dev.almanac.journal.store.Journal;
import dev.almanac.journal.store.Timekeeper;
import dev.almanac.layouts.Layouts;
import dev.almanac.product.Reading;
import dev.almanac.rpc.call.Bookmark;
import dev.almanac.rpc.call.Reads;
import dev.almanac.tables.Notation;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.Workbooks;
import dev.almanac.writes.FactBatch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * Each parser that reads what a stranger can send. It must give a result or a refusal, and nothing
 * else.
 */
enum Parser {
  TABLES,
  WORKBOOKS,
  ARCHIVES,
  DBN,
  SECDEF,
  SYMBOLS,
  TOKENS,
  PRODUCTS,
  BACKUPS;

  private static final Path SCRATCH = scratch();
  private static final Engine ENGINE =
      new Engine(
          Catalog.shipped(),
          Layouts.shipped(),
          Journal.open(Database.sqlite(SCRATCH), new TestClock("2026-12-21 09:00").keeper()),
          new TestClock("2026-12-21 09:00"),
          Reading.EXCHANGE,
          false,
          Caches.ON);

  void read(byte[] input) throws IOException {
    try {
      switch (this) {
        case TABLES, ARCHIVES, DBN, SECDEF -> importFile(input);
        // Few changes to a zip's own bytes would pass its checksums, so the input is a sheet's
        // rows.
        case WORKBOOKS -> importFile(Workbooks.withRows(new String(input, UTF_8)));
        case SYMBOLS -> resolve(new String(input, UTF_8));
        case TOKENS -> readTokens(input);
        case PRODUCTS -> Catalog.withOverrides(write("products/one.yaml", input).getParent());
        case BACKUPS -> restore(input);
      }
    } catch (Refusal refused) {
      assertThat(refused.sentence()).isNotBlank();
    }
  }

  /** Half of the inputs are imported with a symbol and a date, which other layouts need. */
  private static void importFile(byte[] file) {
    boolean hinted = file.length % 2 == 1;
    Importer.read(
        Upload.of(ByteString.copyFrom(file), Optional.empty(), Notation.plain(), ENGINE),
        new ImportHints(hinted ? "NQ" : "", Optional.empty(), false),
        new FileScope(
            Optional.of(LocalDate.of(2026, 12, 18)).filter(unused -> hinted),
            Set.of(),
            false,
            Optional.empty()),
        new FactBatch(view()));
  }

  private static void resolve(String text) {
    View view = view();
    if (SecurityIds.parse(text).isEmpty()
        && view.resolver().spread(text, view.today()).isEmpty()
        && view.catalog().index(text).isEmpty()
        && view.catalog().find(text).isEmpty()) {
      assertThat(view.resolver().resolve(text, view.today(), Trail.recording()).symbol())
          .isNotBlank();
    }
  }

  /** A page or resume token, an Authorization header, and a file of named tokens. */
  private static void readTokens(byte[] input) throws IOException {
    String text = new String(input, UTF_8);
    assertThat(Access.tokenIn(text)).isNotNull();
    if (text.contains(" ")) {
      assertThat(
              new Access(
                      "admin", Optional.empty(), Optional.of(new TokenFile(write("tokens", input))))
                  .writer(""))
          .isEmpty();
    } else {
      assertThat(new Reads(ENGINE).view(Bookmark.decode(text, "scope", "page_token"))).isNotNull();
    }
  }

  private static void restore(byte[] backup) throws IOException {
    Path store = SCRATCH.resolve("restored");
    if (Files.exists(store)) {
      MoreFiles.deleteRecursively(store, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    Backup.restore(
        Database.sqlite(store),
        new BufferedReader(new StringReader(withChecksum(new String(backup, UTF_8)))));
    Journal.open(Database.sqlite(store), Timekeeper.system()).close();
  }

  /** Whoever alters a backup can mend its checksum too. */
  private static String withChecksum(String text) {
    CRC32 checksum = new CRC32();
    text.lines().forEach(line -> checksum.update(line.getBytes(UTF_8)));
    return text.stripTrailing() + "\n{\"crc32\":" + checksum.getValue() + "}\n";
  }

  private static View view() {
    return ENGINE.view(Reading.EXCHANGE);
  }

  private static Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(SCRATCH.resolve(name).getParent());
    return Files.write(SCRATCH.resolve(name), content);
  }

  private static Path scratch() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target")), "fuzz");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
