package dev.almanac.journal.store;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Closure;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Caches;
import dev.almanac.journal.Change;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Revision;
import dev.almanac.journal.backup.Backup;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.LeadMonthFact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.testing.TestClock;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every database must do. */
abstract class JournalContract {
  private static final PriceKey CLOSE =
      new PriceKey(PriceKey.Kind.INDEX_CLOSE, "NDX", date("2026-12-18"));
  private static final String AWKWARD = "'); DROP TABLE facts; -- |a|\"\u00e9\uD83D\uDCC8\\";

  final TestClock clock = new TestClock("2025-12-22 09:00");

  abstract Database newDatabase() throws Exception;

  static Change price(String value) {
    return new Change(new PriceFact(CLOSE, new BigDecimal(value)), false);
  }

  @CanIgnoreReturnValue
  static Journal.Receipt write(Journal journal, Change... changes) {
    return journal.write(
        new Provenance("ops", AWKWARD, "", ""), () -> false, snapshot -> List.of(changes));
  }

  /** Everything that the journal holds, as comparable values. */
  static List<List<Object>> contents(Journal journal) {
    return journal
        .current()
        .entriesAfter(0)
        .map(
            entry ->
                List.<Object>of(entry.id(), entry.revision(), entry.fact(), entry.isRetraction()))
        .toList();
  }

  static List<List<Object>> fill(Database database, TestClock clock) {
    try (Journal journal = Journal.open(database, clock.keeper())) {
      write(
          journal,
          price("100.00"),
          new Change(new LeadMonthFact("NQ", date("2026-12-14"), YearMonth.of(2027, 3)), false));
      write(
          journal,
          new Change(
              new ClosureFact(
                  new Closure(
                      date("2027-01-14"),
                      Closure.Kind.EARLY_CLOSE,
                      Optional.of(LocalTime.NOON),
                      AWKWARD)),
              false),
          new Change(
              new EventFact(
                  new MarketEvent(
                      chicago("2026-12-21 08:45:00.123456789"), "NQ", MarketEvent.Type.PAUSE)),
              false));
      write(journal, new Change(price("100.00").fact(), true));
      return contents(journal);
    }
  }

  @Test
  void everyKindOfFactSurvivesARestart() throws Exception {
    Database database = newDatabase();
    List<List<Object>> written = fill(database, clock);
    try (Journal journal = Journal.open(database, clock.keeper())) {
      assertThat(contents(journal)).hasSize(5).isEqualTo(written);
    }
  }

  @Test
  void eachRevisionAndTimeGivesWhatItGaveThen() throws Exception {
    try (Journal journal = Journal.open(newDatabase(), clock.keeper())) {
      write(journal, price("100.00"));
      clock.set("2025-12-22 10:00");
      write(journal, price("101.00"));
      write(journal, new Change(price("101.00").fact(), true));
      assertThat(
              LongStream.rangeClosed(0, 3)
                  .mapToObj(
                      revision ->
                          journal
                              .at(revision)
                              .price(CLOSE)
                              .map(BigDecimal::toString)
                              .orElse("none")))
          .containsExactly("none", "100.00", "101.00", "none");
      assertThat(
              Stream.of("08:59:59", "09:00", "09:59:59", "10:00")
                  .map(time -> journal.asOf(chicago("2025-12-22 " + time)).number()))
          .containsExactly(0L, 1L, 1L, 2L);
      assertRefused(Refusal.Reason.UNKNOWN_REVISION, () -> journal.at(4));
      assertRefused(
          Refusal.Reason.UNKNOWN_REVISION, () -> journal.asOf(chicago("2025-12-22 10:01")));
    }
  }

  @Test
  void aRequestIdStoresOnceEvenAcrossARestart() throws Exception {
    Database database = newDatabase();
    Provenance request = new Provenance("ops", "", "request-1", "digest");
    try (Journal journal = Journal.open(database, clock.keeper())) {
      journal.write(request, () -> false, snapshot -> List.of(price("100.00")));
      write(journal, price("101.00"));
    }
    try (Journal journal = Journal.open(database, clock.keeper())) {
      assertThat(
              journal
                  .write(request, () -> false, snapshot -> List.of(price("100.00")))
                  .after()
                  .number())
          .isEqualTo(1);
      assertThat(journal.current().price(CLOSE)).contains(new BigDecimal("101.00"));
      assertRefused(
          Refusal.Reason.REQUEST_ID_REUSED,
          () ->
              journal.write(
                  new Provenance("ops", "", "request-1", "other"),
                  () -> false,
                  snapshot -> List.of(price("102.00"))));
    }
  }

  @Test
  void aWriteThatTheDatabaseRefusesHalfWayLeavesNothing() throws Exception {
    Database database = newDatabase();
    try (Journal journal = Journal.open(database, clock.keeper())) {
      execute(database, "CREATE UNIQUE INDEX trap ON facts (value)");
      assertRefused(
          Refusal.Reason.STORE_UNAVAILABLE, () -> write(journal, price("100.00"), price("100.00")));
      assertThat(journal.current().number()).isZero();
      assertThat(write(journal, price("101.00")).after().number()).isEqualTo(1);
    }
    try (Journal journal = Journal.open(database, clock.keeper())) {
      assertThat(contents(journal)).hasSize(1);
    }
  }

  @Test
  void refusesAStoreFromALaterRelease() throws Exception {
    Database database = newDatabase();
    fill(database, clock);
    execute(
        database,
        "INSERT INTO almanac_schema_history (installed_rank, version, description, type, script,"
            + " installed_by, execution_time, success) VALUES (99, '99', 'later', 'SQL',"
            + " 'V99__later.sql', '', 0, TRUE)");
    assertRefused(Refusal.Reason.STORE_UNAVAILABLE, () -> Journal.open(database, clock.keeper()))
        .contains("later release");
  }

  @Test
  void aLongJournalOpensWholeAndInOrder() throws Exception {
    Database database = newDatabase();
    fillWithPrices(database, 50, 130);
    try (Journal journal = Journal.open(database, clock.keeper())) {
      assertThat(journal.current().number()).isEqualTo(50);
      assertThat(journal.current().entriesAfter(0).map(entry -> entry.fact().row().value()))
          .containsExactlyElementsOf(
              IntStream.rangeClosed(1, 50 * 130).mapToObj(Integer::toString).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'DELETE FROM facts WHERE revision = 2', lacks revision 2",
    "'DELETE FROM facts WHERE revision = 50', lacks revision 50",
    "'DELETE FROM facts WHERE fact_id = 135', lacks fact 135",
    "'DELETE FROM facts WHERE fact_id = 260', lacks fact 260",
    "'DELETE FROM facts WHERE revision = 1', lacks revision 1",
    "'DELETE FROM facts WHERE revision = 2; DELETE FROM revisions WHERE revision = 2', lacks"
        + " revision 2",
    "'DELETE FROM facts WHERE revision = 49; DELETE FROM revisions WHERE revision = 49', lacks"
        + " revision 49",
    "'UPDATE facts SET value = type WHERE fact_id = 131', Revision 2 has a fact that cannot be"
        + " read",
    "'UPDATE facts SET type = kind WHERE fact_id = 6500', Revision 50 has a fact that cannot be"
        + " read"
  })
  void aDamagedJournalIsRefusedWithThePlace(String damage, String cause) throws Exception {
    Database database = newDatabase();
    fillWithPrices(database, 50, 130);
    for (String sql : Splitter.on(';').split(damage)) {
      execute(database, sql);
    }
    assertRefused(Refusal.Reason.STORE_UNAVAILABLE, () -> Journal.open(database, clock.keeper()))
        .contains(cause);
    assertRefused(Refusal.Reason.STORE_UNAVAILABLE, () -> BulkCopy.load(database)).contains(cause);
  }

  @Test
  void aFullJournalStillTakesAHaltAndEveryUndoAndRetraction() throws Exception {
    Fact halt =
        new EventFact(new MarketEvent(chicago("2025-12-22 09:00"), "NQ", MarketEvent.Type.PAUSE));
    try (Journal journal =
        Journal.open(newDatabase(), clock.keeper(), new JournalRoom(40_000), Caches.ON)) {
      assertRefused(
          Refusal.Reason.TOO_LARGE,
          () -> IntStream.range(0, 100).forEach(n -> write(journal, price(n + ".00"))));
      long lastPrice = journal.current().number();
      long halted = write(journal, new Change(halt, false)).after().number();
      assertThat(journal.fullness()).isGreaterThan(1);

      undo(journal, halted, new Change(halt, true));
      long undone = undo(journal, lastPrice, price("7.00"));
      assertThat(journal.current().price(CLOSE)).contains(new BigDecimal("7.00"));
      // Undoing an undo records the fact anew, so the journal cannot be made to grow for ever.
      assertRefused(Refusal.Reason.TOO_LARGE, () -> undo(journal, undone, price("8.00")));
      write(journal, new Change(price("7.00").fact(), true));
      assertThat(journal.current().price(CLOSE)).isEmpty();
    }
  }

  @CanIgnoreReturnValue
  private static long undo(Journal journal, long revision, Change change) {
    return journal
        .write(
            new Provenance("", "", "", "").undoing(revision),
            () -> false,
            snapshot -> List.of(change))
        .after()
        .number();
  }

  @Test
  void aLargeWriteGivesWayToASmallOneAndIsThenStoredWhole() throws Exception {
    List<Change> file = IntStream.range(0, 30_000).mapToObj(n -> price(n + ".00")).toList();
    try (Journal journal = Journal.open(newDatabase(), clock.keeper())) {
      Thread small = new Thread(() -> write(journal, price("0.25")));
      Journal.Receipt large =
          journal.write(
              new Provenance("", "", "", ""),
              () -> false,
              snapshot -> {
                if (snapshot.number() == 0) {
                  small.start();
                  while (small.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                  }
                }
                return file;
              });

      assertThat(journal.at(1).price(CLOSE)).contains(new BigDecimal("0.25"));
      assertThat(large.after().number()).isEqualTo(2);
      assertThat(large.entries()).hasSize(30_000);
    }
  }

  @Test
  void aJournalTooLargeForTheHeapIsRefusedWithTheRemedy() throws Exception {
    Database database = newDatabase();
    fillWithPrices(database, 50, 130);

    assertRefused(
            Refusal.Reason.TOO_LARGE,
            () -> Journal.open(database, clock.keeper(), new JournalRoom(1 << 20), Caches.ON))
        .contains("heap of 1 MiB", "-Xmx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM facts; DELETE FROM revisions",
        "DELETE FROM facts WHERE revision = 2; DELETE FROM revisions WHERE revision = 2",
        "DELETE FROM facts WHERE fact_id = 4",
        "UPDATE revisions SET request_digest = 'another write' WHERE revision = 2"
      })
  void aStartBehindWhatItsDirectoryHasSeenSaysSoUntilTheMarkIsDeleted(
      String loss, @TempDir Path directory) throws Exception {
    Database database = newDatabase();
    fillWithPrices(database, 2, 2);
    assertThat(startsBehind(database, directory, 0)).isFalse();
    for (String sql : Splitter.on(';').split(loss)) {
      execute(database, sql);
    }

    assertThat(new HighWaterMark(directory).lossIn(BulkCopy.load(database)).orElseThrow())
        .contains("the revision 2 that was seen");
    assertThat(startsBehind(database, directory, 3)).isTrue();
    assertThat(startsBehind(database, directory, 0)).isTrue();
    Files.delete(directory.resolve("newest-revision"));
    assertThat(startsBehind(database, directory, 1)).isFalse();
    assertThat(startsBehind(database, directory, 0)).isFalse();
    assertThat(startsBehind(newDatabase(), directory, 0)).isTrue();
  }

  private boolean startsBehind(Database database, Path directory, int writes) {
    HighWaterMark mark = new HighWaterMark(directory);
    try (Journal journal = Journal.open(database, clock.keeper())) {
      mark.follow(journal);
      IntStream.range(0, writes).forEach(n -> write(journal, price(n + ".00")));
      return mark.isBehind();
    }
  }

  /** Each price is the id of its fact. */
  private static void fillWithPrices(Database database, int revisions, int factsEach)
      throws IOException {
    BulkCopy.fill(
        database,
        sink -> {
          for (int number = 1; number <= revisions; number++) {
            sink.accept(
                new Revision(number, Instant.ofEpochSecond(number), new Provenance("", "", "", "")),
                IntStream.rangeClosed((number - 1) * factsEach + 1, number * factsEach)
                    .mapToObj(id -> price(Integer.toString(id)))
                    .toList());
          }
        });
  }

  @Test
  void aBackupMovesBetweenThisDatabaseAndSqlite(@TempDir Path directory) throws Exception {
    Database original = newDatabase();
    List<List<Object>> written = fill(original, clock);
    Database sqlite = Database.sqlite(directory);
    Database copy = newDatabase();
    assertThat(restore(sqlite, export(original))).isEqualTo(new Backup.Totals(3, 5));
    restore(copy, export(sqlite));
    try (Journal journal = Journal.open(copy, clock.keeper())) {
      assertThat(contents(journal)).isEqualTo(written);
      assertThat(write(journal, price("1.00")).after().number()).isEqualTo(4);
    }
    assertRefused(Refusal.Reason.NOT_PERMITTED, () -> restore(copy, export(original)))
        .contains("not empty");
  }

  @Test
  void aDamagedBackupRestoresNothing() throws Exception {
    Database original = newDatabase();
    fill(original, clock);
    String backup = export(original);
    Database empty = newDatabase();
    assertRefused(
            Refusal.Reason.INVALID_FILE,
            () -> restore(empty, backup.substring(0, backup.lastIndexOf("{\"revision\""))))
        .contains("cut short");
    assertRefused(
            Refusal.Reason.INVALID_FILE, () -> restore(empty, backup.replace("100.00", "900.00")))
        .contains("checksum");
    assertRefused(
            Refusal.Reason.INVALID_FILE, () -> restore(empty, backup.replace("index_close", "?")))
        .contains("Line 3");
    assertThat(restore(empty, backup).revisions()).isEqualTo(3);
  }

  static String export(Database database) throws IOException {
    StringWriter text = new StringWriter();
    Backup.export(database, text);
    return text.toString();
  }

  @CanIgnoreReturnValue
  static Backup.Totals restore(Database database, String backup) throws IOException {
    return Backup.restore(database, new BufferedReader(new StringReader(backup)));
  }

  private static void execute(Database database, String sql) throws SQLException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
      connection.commit();
    }
  }

  @Test
  void aTimeIsNotAnsweredWhileAnEarlierWriteIsStillBeingStored() throws Exception {
    try (Journal journal = Journal.open(newDatabase(), clock.keeper())) {
      BooleanSupplier askingMeanwhile =
          () -> {
            assertRefused(Refusal.Reason.STORE_UNAVAILABLE, () -> journal.asOf(clock.instant()));
            return false;
          };

      journal.write(
          new Provenance("", "", "", ""), askingMeanwhile, snapshot -> List.of(price("1.00")));

      assertThat(journal.asOf(clock.instant()).number()).isEqualTo(1);
    }
  }
}
