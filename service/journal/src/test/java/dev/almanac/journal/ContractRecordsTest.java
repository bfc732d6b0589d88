package dev.almanac.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Right;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ContractRecordsTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 12, 14);
  private static final LocalDate TUESDAY = MONDAY.plusDays(1);
  private static final ContractId SERIES = ContractId.series(ContractCode.ofId("Q4AZ2026"));
  private static final ContractId OTHER = ContractId.series(ContractCode.ofId("Q4BZ2026"));

  private final History history = new History(Caches.ON);

  @Test
  void aStatementReleasesWhatWasKeptOfItsOwnContractAlone() {
    state(SERIES, MONDAY, call(100, 1));
    Snapshot before = state(OTHER, MONDAY, call(100, 2));
    RecordedDefinitions own = before.definitions(SERIES, TUESDAY);
    RecordedDefinitions others = before.definitions(OTHER, TUESDAY);

    Snapshot after = state(SERIES, TUESDAY, call(100, 1), call(110, 3));

    assertThat(after.definitions(OTHER, TUESDAY)).isSameAs(others);
    assertThat(after.definitions(SERIES, TUESDAY).securityIds()).containsExactly(1L, 3L);
    assertThat(before.definitions(SERIES, TUESDAY)).isNotSameAs(own);
    assertThat(before.definitions(SERIES, TUESDAY).securityIds()).containsExactly(1L);
  }

  @Test
  void anEarlierListStillGivesAnOptionThatTheNewestLacks() {
    state(SERIES, MONDAY, call(100, 1), call(110, 2));
    Snapshot snapshot = state(SERIES, TUESDAY, call(100, 1), call(120, 3), call(130, 4));

    assertThat(snapshot.definitions(SERIES, TUESDAY).all())
        .containsExactly(
            new RecordedDefinitions.Defined(call(100, 1), TUESDAY, TUESDAY),
            new RecordedDefinitions.Defined(call(110, 2), MONDAY, MONDAY),
            new RecordedDefinitions.Defined(call(120, 3), TUESDAY, TUESDAY),
            new RecordedDefinitions.Defined(call(130, 4), TUESDAY, TUESDAY));
  }

  @Test
  void anEarlierListStillGivesAnIdThatTheNewestLacks() {
    var named =
        new ListedInstrument(
            call(100, 1).key(), OptionalLong.empty(), Optional.empty(), OrderTerms.NONE);
    state(SERIES, MONDAY, call(100, 1));
    Snapshot snapshot = state(SERIES, TUESDAY, named);

    assertThat(snapshot.definitions(SERIES, TUESDAY).all())
        .containsExactly(new RecordedDefinitions.Defined(call(100, 1), TUESDAY, MONDAY));
  }

  private Snapshot state(ContractId series, LocalDate date, ListedInstrument... options) {
    long number = history.current().number() + 1;
    StatementFact statement =
        StatementFact.of(
            series,
            date,
            Completeness.COMPLETE,
            Optional.of(MONDAY),
            InstrumentList.of(List.of(options)));
    history.append(
        new Revision(number, Instant.ofEpochSecond(number), new Provenance("", "", "", "")),
        List.of(new Change(statement, false)));
    return history.current();
  }

  private static ListedInstrument call(long strike, long securityId) {
    return new ListedInstrument(
        InstrumentKey.ofOption(100 * strike, Right.CALL),
        OptionalLong.of(securityId),
        Optional.empty(),
        OrderTerms.NONE);
  }
}
