package dev.almanac.series;

import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.contracts.OptionSeries;
import dev.almanac.testing.Market;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesListingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # From CME's QuikStrike settlement tables, as captured in rellis3/MacroFXModel.
          NQ | 2026-07-30 | quarterly    | NQU6 NQZ6 NQH7 NQM7 NQZ7 NQM8 NQZ8 NQM9 NQZ9 NQZ0
          NQ | 2026-09-18 | quarterly    | NQU6 NQZ6 NQH7 NQM7 NQZ7 NQM8 NQZ8 NQM9 NQZ9 NQZ0
          NQ | 2026-09-22 | quarterly    | NQZ6 NQH7 NQM7 NQU7 NQZ7 NQM8 NQZ8 NQM9 NQZ9 NQZ0
          NQ | 2026-09-18 | week_3       | QN3U6 QN3V6 QN3X6 QN3Z6
          NQ | 2026-09-22 | tuesday      | Q4BU6 Q5BU6 Q1BV6
          NQ | 2026-07-30 | friday       | QN1Q6 QN2Q6 QN4Q6 QN1U6
          NQ | 2026-10-16 | end_of_month | QNEV6 QNEX6 QNEZ6 QNEZ7
          RTY | 2026-07-30 | quarterly   | RTOU6 RTOZ6 RTOH7 RTOM7
          RTY | 2026-09-30 | tuesday     | R1UV6 R2UV6
          RTY | 2026-09-30 | week_3      | R3EV6 R3EX6 R3EZ6
          ES | 2026-07-30 | monday       | E1AQ6 E2AQ6 E3AQ6 E4AQ6 E2AU6
          ES | 2026-09-30 | end_of_month | EWU6 EWV6 EWX6 EWZ6 EWF7 EWG7 EWH7 EWM7 EWU7 EWZ7 EWH8
          ES | 2026-09-30 | quarterly    | ESZ6 ESH7 ESM7 ESU7 ESZ7 ESH8 ESM8 ESU8 ESZ8 ESZ9 ESZ0
          ES | 2026-07-30 | week_3       | EW3Q6 EW3U6 EW3V6 EW3X6 EW3Z6 EW3F7 EW3G7 EW3H7 EW3J7 EW3K7 EW3N7 EW3Q7 EW3U7 EW3Z7 EW3H8 EW3M8 EW3Z8 EW3Z9
          """)
  void listsWhatCmeListed(String product, LocalDate day, String cycle, String symbols) {
    assertThat(listed(Market.exchange(), product, day, cycle)).isEqualTo(split(symbols, " "));
  }

  @Test
  void aHolidayWeeklyOfTheRulebookIsListedInAddition() {
    LocalDate day = date("2026-12-21");

    assertThat(listed(Market.exchange(), "NQ", day, "friday"))
        .containsExactly("QN2F7", "QN4F7", "QN1G7", "QN2G7");
    assertThat(listed(Market.rulebook(), "NQ", day, "friday"))
        .containsExactly("QN4Z6", "QN1F7", "QN2F7", "QN4F7", "QN1G7", "QN2G7");
  }

  @Test
  void esListsTheThursdayInPlaceOfAThirdFridayThatIsAHoliday() {
    // E3DM6 was in a broker's chain of 2025-09-01; the same for June 2027 was not seen.
    assertThat(listed(Market.exchange(), "ES", date("2025-09-02"), "thursday")).contains("E3DM6");
    assertThat(codes(Market.exchange().series("E3DM26").notices())).doesNotContain("UNCONFIRMED");
    assertThat(codes(Market.exchange().series("E3DM27").notices())).contains("UNCONFIRMED");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # The second Monday before expires; with Presidents' Day skipped, the third.
          Q3AZ26, 2026-12-07
          Q1AH25, 2025-02-10
          # The day after the quarterly a year before ends.
          NQU27,  2026-09-21
          # The day on which the Junes were added.
          NQM28,  2026-03-09
          # December joins the three consecutive month ends, which makes room for the next December.
          QNEZ27, 2026-09-30
          # Its cycle lists it before the supported dates.
          QNEG00,
          """)
  void hasOneFirstDayUnderEitherReading(String symbol, LocalDate day) {
    assertThat(Market.rulebook().series(symbol).firstListingDate())
        .isEqualTo(Optional.ofNullable(day));
    if (day != null) {
      assertThat(Market.exchange().series(symbol).firstListingDate()).contains(day);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Q2CJ21, 2021-04-12",
    "Q3AJ21, 2021-04-12",
    "Q2BV22, 2022-10-03",
    "R1CV21, 2021-10-04"
  })
  void aNewFamilyTradesFromTheMondayBeforeItsFirstExpiry(String symbol, LocalDate day) {
    assertThat(Market.exchange().series(symbol).firstListingDate()).contains(day);
    assertThat(Market.rulebook().series(symbol).isListedBy(day)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "NQ, 2017-01-06, 0",
    "NQ, 2020-01-06, 1",
    "NQ, 2025-02-28, 0",
    "NQ, 2026-11-03, 0",
    "NQ, 2026-11-04, 1",
    "ES, 2026-06-30, 1",
    "ES, 2026-07-30, 0"
  })
  void doubtsTheCycleOnceAndNotForADayThatWasSeen(String product, LocalDate day, int doubts) {
    assertThat(
            codes(
                Market.exchange()
                    .contracts(product)
                    .chain()
                    .listingNotices(day, new SeriesLists(month -> List.of(), date -> List.of()))))
        .isEqualTo(Collections.nCopies(doubts, "UNCONFIRMED"));
  }

  private static List<String> listed(Market market, String product, LocalDate day, String cycle) {
    return market
        .listings(product)
        .listedOn(day)
        .filter(series -> series.cycle().name().equals(cycle))
        .map(OptionSeries::symbol)
        .toList();
  }
}
