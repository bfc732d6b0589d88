package dev.almanac.series;

import static dev.almanac.answer.Refusal.Reason.NOT_TRADING;
import static dev.almanac.answer.Refusal.Reason.TOO_LARGE;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.futures.Futures;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.StrikeTable;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A series' strikes on a day: those recorded, or else those that the table of 359A01.E gives.
 *
 * @param centre the price that the table was applied to; absent for a whole recorded list
 * @param asOf the date of that list
 */
public record Strikes(
    List<BigDecimal> prices,
    Optional<BigDecimal> centre,
    Optional<LocalDate> asOf,
    int daysToExpiry,
    List<Notice> notices) {
  private static final String RULE = "359A01.E";
  private static final int MAX_STRIKES = 50_000;

  /** The underlying's price is asked for last, so that a missing one is the last complaint. */
  public static Strikes of(
      OptionSeries series,
      LocalDate date,
      Futures futures,
      Supplier<BigDecimal> underlyingPrice,
      Trail trail) {
    if (date.isAfter(series.expiryDate())) {
      throw NOT_TRADING.because(
          "%s expired on %s, before %s.", series.symbol(), series.expiryDate(), date);
    }
    List<Notice> notices = new ArrayList<>(series.notices());
    if (!series.isListedBy(date)) {
      notices.add(
          NoticeCode.NOT_YET_LISTED.notice("%s is not listed on %s.", series.symbol(), date));
    }
    int days = daysToExpiry(series, date);
    RecordedStrikes recorded = futures.recordedStrikes(series.code(), date);
    if (recorded.isComplete()) {
      LocalDate asOf = recorded.completeAsOf().orElseThrow();
      trail.add(
          "recorded",
          "The exchange's whole list of %s is recorded, so the table is not used.",
          asOf);
      if (asOf.isBefore(date)) {
        notices.add(stale(asOf));
      }
      return new Strikes(
          recorded.appliedTo(List.of()), Optional.empty(), recorded.completeAsOf(), days, notices);
    }
    Terms terms = futures.terms(date, trail);
    StrikeTable table = terms.require(series.product().requireOptions().strikes());
    notices.addAll(terms.notices());
    BigDecimal centre = underlyingPrice.get();
    List<BigDecimal> prices = new ArrayList<>();
    for (StrikeTable.Tier tier : table.tiersFor(series.cycle(), days)) {
      BigDecimal step = tier.interval().increment();
      BigDecimal lowest = tier.lowest(centre);
      BigDecimal highest = tier.highest(centre);
      trail.add(
          RULE,
          "At %s days to expiry: every %s from %s to %s, which is -%s%% to +%s%% around %s.",
          days,
          step,
          lowest,
          highest,
          tier.percentDown(),
          tier.percentUp(),
          centre);
      for (BigDecimal strike = lowest; strike.compareTo(highest) <= 0; strike = strike.add(step)) {
        prices.add(strike);
        if (prices.size() > MAX_STRIKES) {
          throw TOO_LARGE.because(
              "A price of %s gives more than %s strikes; check it.", centre, MAX_STRIKES);
        }
      }
    }
    return new Strikes(
        recorded.appliedTo(prices), Optional.of(centre), Optional.empty(), days, notices);
  }

  public boolean isRecorded() {
    return centre.isEmpty();
  }

  public static Notice stale(LocalDate asOf) {
    return NoticeCode.LISTINGS_STALE.notice(
        "The recorded strikes are as of %s, and CME may have added others since; import the day's"
            + " definitions.",
        asOf);
  }

  public static int daysToExpiry(OptionSeries series, LocalDate date) {
    return (int) ChronoUnit.DAYS.between(date, series.expiryDate());
  }

  /**
   * The intervals of every table up to the terms' day, as CME withdraws no strike when it changes
   * one. A day before the first table takes that table's.
   */
  public static List<Grid> grids(Terms terms) {
    List<Dated.Entry<StrikeTable>> tables =
        terms.product().requireOptions().strikes().timeline(terms.reading());
    return IntStream.range(0, tables.size())
        .filter(i -> i == 0 || !tables.get(i).from().isAfter(terms.date()))
        .mapToObj(tables::get)
        .flatMap(entry -> entry.value().stream())
        .flatMap(table -> table.tiers().stream())
        .map(StrikeTable.Tier::interval)
        .distinct()
        .toList();
  }
}
