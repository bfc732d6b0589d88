package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.product.StrikeTable;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The strikes that the table of 359A01.E gives a series on a day. */
public record Strikes(
    List<BigDecimal> prices, BigDecimal centre, int daysToExpiry, List<Notice> notices) {
  private static final int MAX_STRIKES = 50_000;

  /** The underlying's price is asked for last, so that a missing one is the last complaint. */
  public static Strikes of(
      OptionSeries series,
      LocalDate date,
      Terms terms,
      Supplier<BigDecimal> underlyingPrice,
      Trail trail) {
    StrikeTable table = terms.get(series.product().requireOptions().strikes());
    if (date.isAfter(series.expiryDate())) {
      throw Refusal.Reason.NOT_TRADING.because(
          "%s expired on %s, before %s.", series.symbol(), series.expiryDate(), date);
    }
    BigDecimal centre = underlyingPrice.get();
    int days = (int) ChronoUnit.DAYS.between(date, series.expiryDate());
    SortedSet<BigDecimal> prices = new TreeSet<>();
    for (StrikeTable.Tier tier : table.tiers()) {
      if (!tier.appliesTo(series.cycle(), days)) {
        continue;
      }
      BigDecimal step = tier.interval().increment();
      BigDecimal lowest =
          tier.interval()
              .ceiling(centre.subtract(centre.multiply(tier.percentDown()).movePointLeft(2)));
      BigDecimal highest =
          tier.interval().floor(centre.add(centre.multiply(tier.percentUp()).movePointLeft(2)));
      trail.add(
          "359A01.E",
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
          throw Refusal.Reason.TOO_LARGE.because(
              "A price of %s gives more than %s strikes; check it.", centre, MAX_STRIKES);
        }
      }
    }
    List<Notice> notices = new ArrayList<>(series.notices());
    notices.addAll(terms.notices());
    if (!series.isListedBy(date)) {
      notices.add(
          Notice.of(
              "NOT_YET_LISTED",
              "By the listing cycle, %s is not listed yet on %s.",
              series.symbol(),
              date));
    }
    return new Strikes(List.copyOf(prices), centre, days, notices);
  }
}
