package dev.almanac.series;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.SYMBOLS;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.range;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.product.Family;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractCode;
import dev.almanac.testing.Market;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold of every series from 2000 to 2099. */
class CenturyTest {
  private static final List<OptionSeries> CENTURY =
      Market.rulebook().listings("NQ").expiringIn(DateRange.SUPPORTED).toList();

  @Test
  void everyBusinessDayHasAnExpiryAndNoOtherDayDoes() {
    assertThat(CENTURY.stream().map(OptionSeries::expiryDate).distinct().toList())
        .isEqualTo(DateRange.SUPPORTED.days().filter(CALENDAR.actual()::contains).toList());
  }

  @Test
  void idsAreUniqueAndTheListIsInOrder() {
    assertThat(CENTURY.stream().map(series -> series.code().id()).collect(Collectors.toSet()))
        .hasSameSizeAs(CENTURY);
    assertThat(CENTURY).isSortedAccordingTo(OptionSeries.BY_EXPIRY);
  }

  @ParameterizedTest
  @CsvSource({
    "NQ, RULEBOOK",
    "NQ, EXCHANGE",
    "ES, RULEBOOK",
    "ES, EXCHANGE",
    "RTY, RULEBOOK",
    "RTY, EXCHANGE"
  })
  void noOptionOutlivesItsUnderlyingAndNoWeeklyIsScheduledOnALastBusinessDay(
      String product, Reading reading) {
    Market market = new Market(reading);
    assertThat(market.listings(product).expiringIn(DateRange.SUPPORTED))
        .isNotEmpty()
        .allSatisfy(
            series -> {
              assertThat(series.lastTradeTime())
                  .isBeforeOrEqualTo(
                      market.futures(product).underlying(series, Trail.OFF).lastTradeTime());
              boolean onLastDay =
                  CALENDAR
                      .scheduled()
                      .lastOfMonth(series.scheduledDate())
                      .equals(series.scheduledDate());
              assertThat(onLastDay).isEqualTo(series.family() == Family.END_OF_MONTH);
            });
  }

  @Property(seed = "2")
  void aSeriesIsFoundAgainByItsSymbolAndItsId(@ForAll("anySeries") OptionSeries series) {
    Contracts contracts = Market.rulebook().contracts("NQ");
    assertThat(contracts.series(SYMBOLS.parse(series.symbol(), series.expiryDate()), Trail.OFF))
        .isEqualTo(series);
    assertThat(Market.rulebook().series(series.code().id())).isEqualTo(series);
  }

  @Property(seed = "3", tries = 100)
  void closuresChangeNoSeriesExistenceAndLeaveEachOnAnOpenDayWithinItsUnderlying(
      @ForAll @IntRange(min = 2001, max = 2098) int year,
      @ForAll @Size(min = 1, max = 12) Set<@IntRange(min = 58, max = 100) Integer> days) {
    Market market =
        Market.rulebook()
            .withClosures(
                days.stream()
                    .map(day -> LocalDate.ofYearDay(year, day))
                    .filter(CALENDAR.actual()::contains)
                    .map(
                        day -> day + (day.getDayOfYear() % 3 == 0 ? " futures_closed" : " closure"))
                    .collect(Collectors.joining(";")));
    DateRange range = range(year + "-02-01", year + "-05-15");
    List<OptionSeries> moved = market.listings("NQ").expiringIn(range).toList();
    assertThat(moved.stream().map(OptionSeries::code))
        .containsExactlyInAnyOrderElementsOf(
            CENTURY.stream()
                .filter(series -> range.contains(series.expiryDate()))
                .map(OptionSeries::code)
                .toList());
    assertThat(moved)
        .allSatisfy(
            series -> {
              assertThat(market.calendar().actual().contains(series.expiryDate())).isTrue();
              assertThat(series.lastTradeTime())
                  .isBeforeOrEqualTo(
                      market.futures("NQ").underlying(series, Trail.OFF).lastTradeTime());
            });
  }

  @ParameterizedTest
  @CsvSource({
    "NQ, RULEBOOK",
    "NQ, EXCHANGE",
    "ES, RULEBOOK",
    "ES, EXCHANGE",
    "RTY, RULEBOOK",
    "RTY, EXCHANGE"
  })
  void noOptionIsListedBeforeTheFutureThatItDelivers(String product, Reading reading) {
    Market market = new Market(reading);
    assertThat(market.listings(product).expiringIn(DateRange.SUPPORTED))
        .isNotEmpty()
        .allSatisfy(
            series ->
                assertThat(
                        market
                            .futures(product)
                            .get(series.underlying().month(), Trail.OFF)
                            .isListedBy(
                                series.firstListingDate().orElse(DateRange.SUPPORTED.first())))
                    .as(series.code().id())
                    .isTrue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"NQ", "ES", "RTY"})
  void sinceOctober2022TheRulebookListsAllThatTheExchangeDoes(String product) {
    DateRange since = range("2022-10-03", "2099-12-31");
    Map<ContractCode, OptionSeries> rulebook =
        Market.rulebook()
            .listings(product)
            .expiringIn(since)
            .collect(Collectors.toMap(OptionSeries::code, Function.identity()));
    assertThat(Market.exchange().listings(product).expiringIn(since))
        .isNotEmpty()
        .allSatisfy(
            series -> {
              assertThat(rulebook.keySet().contains(series.code())).as(series.code().id()).isTrue();
              assertThat(
                      rulebook
                          .get(series.code())
                          .isListedBy(series.firstListingDate().orElseThrow()))
                  .isTrue();
              assertThat(rulebook.get(series.code()).expiryDate())
                  .isAfterOrEqualTo(series.expiryDate());
            });
  }

  @Property(seed = "4", tries = 100)
  void afterEachDaysExpiriesNqHasItsWholeCycleListed(@ForAll @IntRange(max = 24_000) int offset) {
    LocalDate day = CALENDAR.tradeDates().nextOrSame(date("2026-03-09").plusDays(offset));
    // A quarterly is replaced only on the day after it ends.
    assertThat(
            Market.exchange()
                .listings("NQ")
                .listedOn(day)
                .filter(
                    series -> series.expiryDate().isAfter(day) || !series.family().isEuropean()))
        .hasSize(2 * 4 + 4 + 3 + (3 + 1) + (4 + 2 + 4));
  }

  @Property(seed = "5", tries = 30)
  void aDaysListIsEverySeriesBetweenItsFirstDayAndItsExpiry(
      @ForAll @IntRange(max = 33_000) int offset, @ForAll Reading reading, @ForAll boolean es) {
    LocalDate day = DateRange.SUPPORTED.first().plusDays(offset);
    SeriesLists listings = new Market(reading).listings(es ? "ES" : "NQ");
    assertThat(listings.listedOn(day).map(OptionSeries::code))
        .containsExactlyElementsOf(
            listings
                .expiringIn(new DateRange(day, day.plusYears(7)))
                .filter(series -> series.isListedBy(day))
                .map(OptionSeries::code)
                .toList());
  }

  @Provide
  Arbitrary<OptionSeries> anySeries() {
    return Arbitraries.integers().between(0, CENTURY.size() - 1).map(CENTURY::get);
  }
}
