package dev.almanac.series;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.SYMBOLS;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.range;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Family;
import dev.almanac.product.Reading;
import dev.almanac.testing.Market;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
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
  @CsvSource({"NQ, RULEBOOK", "NQ, EXCHANGE", "ES, RULEBOOK", "ES, EXCHANGE"})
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

  @Property(seed = "4", tries = 100)
  void everyTradeDateListsThirtySeries(
      @ForAll @IntRange(min = 0, max = 35_000) int offset, @ForAll Reading reading) {
    LocalDate first =
        reading == Reading.EXCHANGE ? date("2023-01-01") : DateRange.SUPPORTED.first();
    LocalDate day = CALENDAR.tradeDates().nextOrSame(first.plusDays(offset % 27_000));
    assertThat(new Market(reading).listings("NQ").listedOn(day)).hasSize(2 * 4 + 4 + 4 + 10 + 4);
  }

  @Provide
  Arbitrary<OptionSeries> anySeries() {
    return Arbitraries.integers().between(0, CENTURY.size() - 1).map(CENTURY::get);
  }
}
