package dev.almanac.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.DefinitionsFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StoredInstrumentList;
import dev.almanac.journal.facts.StrikesFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.ContractEntry;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.StrikeSet;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
  private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 2);
  private static final ContractId SERIES = ContractId.series(ContractCode.ofId("Q4AZ2026"));

  @Property(seed = "3", tries = 30)
  void everyRevisionReadsAsAPlainMapOfItsChangesWould(@ForAll long seed) {
    Random random = new Random(seed);
    History history = new History(Caches.ON);
    List<Change> written = new ArrayList<>();
    for (int revision = 0; revision < 12; revision++) {
      List<Change> changes =
          Stream.generate(() -> new Change(anyFact(random), random.nextInt(5) == 0))
              .limit(1 + random.nextInt(800))
              .toList();
      append(history, changes);
      written.addAll(changes);
    }

    Map<FactKey, Long> lastIds = new HashMap<>();
    for (long revision = 1; revision <= 12; revision++) {
      Snapshot snapshot = history.at(revision);
      for (Entry entry : snapshot.entriesOf(revision).toList()) {
        Change change = written.get((int) entry.id() - 1);
        Fact fact = change.fact();
        assertThat(List.of(entry.fact().row(), entry.isRetraction()))
            .isEqualTo(List.of(fact.row(), change.retraction()));
        assertThat(entry.revision().number()).isEqualTo(revision);
        assertThat(entry.superseded().map(Entry::id).orElse(null))
            .isEqualTo(lastIds.put(fact.key(), entry.id()));
      }
      for (Change change : written) {
        assertThat(snapshot.inForce(change.fact()).map(Entry::id))
            .isEqualTo(
                Optional.ofNullable(lastIds.get(change.fact().key()))
                    .filter(id -> !written.get(id.intValue() - 1).retraction()));
      }
    }
    assertThat(history.current().entryCount()).isEqualTo(written.size());
  }

  @Test
  void keepsTheUndosAndTheVersionsThatCachesRestOn() {
    Fact stated = statement(FIRST_DAY.plusDays(5), 0, "");
    Fact strikes =
        new StrikesFact(
            SERIES,
            new ContractEntry.StrikeChange(
                FIRST_DAY.plusDays(6), ContractEntry.Effect.ADDED, StrikeSet.parse("7000")));
    History history = new History(Caches.ON);
    append(history, List.of(new Change(stated, false)));
    append(history, List.of(new Change(strikes, false)));
    append(history, List.of(new Change(close(1, 100), false)));
    Revision undo =
        new Revision(
            4,
            Instant.ofEpochSecond(4, 5),
            new Provenance("ops", "why", "id", "ab", 3, "desk", true));
    history.append(undo, List.of(new Change(close(1, 100), true)));

    Snapshot snapshot = history.current();
    assertThat(snapshot.revision()).isEqualTo(undo);

    assertThat(List.of(history.isUndone(3, 3, 0), history.isUndone(3, 4, 0)))
        .containsExactly(false, true);
    assertThat(
            List.of(
                snapshot.listingsVersion(ContractId.Kind.FUTURE, List.of("Q4A")),
                snapshot.listingsVersion(ContractId.Kind.SERIES, List.of("Q4A")),
                snapshot.version(Fact.Aspect.STRIKES),
                history.at(3).version(Fact.Aspect.PRICES)))
        .containsExactly(0L, 1L, 2L, 3L);
    assertThat(snapshot.contractsRecordedBy(ContractId.Kind.SERIES, FIRST_DAY))
        .containsExactly(SERIES.code());
    assertThat(snapshot.contractsRecordedBy(ContractId.Kind.SERIES, FIRST_DAY.minusDays(1)))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    // revision, day, the file that counts
    "1, 5, 0",
    "2, 9, 0",
    "2, 10, 10",
    "2, 25, 20",
    "2, -5, 0",
    "3, 25, 10",
    "3, 5, 10",
    "4, 15, "
  })
  void theLastCompleteFileIsTheLatestUpToTheDayOrElseTheFirstAfterIt(
      long revision, int day, Integer expected) {
    History history = new History(Caches.ON);
    append(history, List.of(new Change(file(0), false)));
    append(history, List.of(new Change(file(20), false), new Change(file(10), false)));
    append(history, List.of(new Change(file(20), true), new Change(file(0), true)));
    append(history, List.of(new Change(file(10), true)));

    assertThat(history.at(revision).lastCompleteFileDate("NQ", FIRST_DAY.plusDays(day)))
        .isEqualTo(Optional.ofNullable(expected).map(FIRST_DAY::plusDays));
    assertThat(history.at(revision).lastCompleteFileDate("ES", FIRST_DAY.plusDays(day))).isEmpty();
  }

  @Test
  void factsWhoseIdentitiesHashAlikeStayApart() {
    // A long's hash is its halves combined, so these two fingerprints share one.
    Fact one = statement(FIRST_DAY, 1L << 32, "");
    Fact other = statement(FIRST_DAY, 1, "");
    History history = new History(Caches.ON);
    append(history, List.of(new Change(one, false), new Change(other, false)));
    append(history, List.of(new Change(other, true)));

    assertThat(one).hasSameHashCodeAs(other);
    assertThat(history.at(1).inForce(other).map(Entry::id)).contains(2L);
    assertThat(history.at(2).inForce(other)).isEmpty();
    assertThat(history.at(2).inForce(one).map(Entry::id)).contains(1L);
  }

  @Property(seed = "5", tries = 50)
  void anyStatementGivesItsListBackWhicheverIsReadFirst(@ForAll long seed) {
    Random random = new Random(seed);
    History writer = new History(Caches.ON);
    History reader = new History(Caches.ON);
    List<InstrumentList> lists = new ArrayList<>();
    for (int day = 0; day < 40; day++) {
      // Ladders come back to sizes that they had, and old statements are stored again as undo does.
      int again = day > 0 && random.nextInt(4) == 0 ? random.nextInt(day) : -1;
      InstrumentList list = again < 0 ? ladder(20 + random.nextInt(12)) : lists.get(again);
      Fact fact =
          again < 0
              ? writer
                  .current()
                  .compact(
                      StatementFact.of(
                          SERIES,
                          FIRST_DAY.plusDays(day),
                          Completeness.COMPLETE,
                          Optional.of(FIRST_DAY),
                          list))
              : writer.current().entry(again + 1L).orElseThrow().fact();
      lists.add(list);
      List<Change> changes = List.of(new Change(fact, again >= 0 && random.nextBoolean()));
      append(writer, changes);
      append(reader, changes);
    }

    List<Entry> entries = new ArrayList<>(reader.current().entriesAfter(0).toList());
    Collections.shuffle(entries, random);
    for (Entry entry : entries) {
      assertThat(reader.current().instrumentsOf((StatementFact) entry.fact()).instruments())
          .isEqualTo(lists.get((int) entry.id() - 1).instruments());
    }
  }

  @Test
  void aReaderSeesAllOfItsSnapshotAndNoMoreWhileTheTablesGrow() {
    History history = new History(Caches.ON);
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () ->
                IntStream.rangeClosed(1, 50_000)
                    .forEach(day -> append(history, List.of(new Change(close(day, day), false)))));
    Random random = new Random(3);
    do {
      Snapshot snapshot = history.current();
      int newest = (int) snapshot.number();
      for (int day : new int[] {newest, newest + 1, random.nextInt(newest + 1)}) {
        assertThat(snapshot.price(close(day, day).priceKey()))
            .isEqualTo(
                Optional.of(BigDecimal.valueOf(day, 2)).filter(unused -> day > 0 && day <= newest));
      }
    } while (!writing.isDone());
    writing.join();
  }

  private static void append(History history, List<Change> changes) {
    long number = history.current().number() + 1;
    history.append(
        new Revision(number, Instant.ofEpochSecond(number), new Provenance("", "", "", "")),
        changes);
  }

  private static Fact anyFact(Random random) {
    int day = random.nextInt(300);
    LocalDate date = FIRST_DAY.plusDays(day);
    BigDecimal value = BigDecimal.valueOf(random.nextInt(3_000_000), 2);
    return switch (random.nextInt(4)) {
      case 0 -> close(day, random.nextInt(3_000_000));
      case 1 -> new BandFact("NQZ2026", date, new OvernightBand(value, value.add(BigDecimal.TEN)));
      case 2 -> new DefinitionsFact("NQ", date);
      default -> statement(date, random.nextInt(3), " 1=-27".repeat(random.nextInt(50)));
    };
  }

  private static InstrumentList ladder(int size) {
    return InstrumentList.of(
        IntStream.rangeClosed(1, size)
            .mapToObj(
                key ->
                    new ListedInstrument(
                        new InstrumentKey(key),
                        OptionalLong.of(1000L * key),
                        Optional.empty(),
                        OrderTerms.NONE))
            .toList());
  }

  private static Fact file(int day) {
    return new DefinitionsFact("NQ", FIRST_DAY.plusDays(day));
  }

  private static PriceFact close(int day, int cents) {
    return new PriceFact(
        new PriceKey(PriceKey.Kind.INDEX_CLOSE, "NDX", FIRST_DAY.plusDays(day)),
        BigDecimal.valueOf(cents, 2),
        cents % 7 == 0);
  }

  private static Fact statement(LocalDate date, long fingerprint, String changes) {
    return new StatementFact(
        SERIES,
        date,
        Completeness.COMPLETE,
        FIRST_DAY,
        2,
        true,
        new StoredInstrumentList(fingerprint, 0, changes));
  }
}
