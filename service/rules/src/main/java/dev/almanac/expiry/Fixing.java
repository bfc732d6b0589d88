package dev.almanac.expiry;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A computed Fixing Price (359A02.A.2), with what went into it and what was left out. */
public record Fixing(
    BigDecimal price, int tier, ReferenceInterval interval, Tally tally, List<Notice> notices) {

  /** A Globex trade in the underlying future. */
  public record Trade(Instant time, BigDecimal price, long size) {}

  /** A best bid and offer in the underlying future. A book that is at a limit lacks one side. */
  public record Quote(Instant time, Optional<BigDecimal> bid, Optional<BigDecimal> ask) {
    Optional<BigDecimal> spread() {
      return bid.flatMap(low -> ask.map(high -> high.subtract(low)));
    }

    boolean isCrossed() {
      return spread().filter(spread -> spread.signum() < 0).isPresent();
    }

    boolean isTooWide(BigDecimal maxSpread) {
      return spread().filter(spread -> spread.compareTo(maxSpread) > 0).isPresent();
    }

    boolean isUsable(BigDecimal maxSpread) {
      return spread().isPresent() && !isCrossed() && !isTooWide(maxSpread);
    }
  }

  /** Counts of the trades and quotes given. */
  public record Tally(
      int tradesUsed,
      int quotesUsed,
      int tradesOutside,
      int quotesOutside,
      int quotesTooWide,
      int quotesCrossed) {}

  /** Returns Tier 2's widest spread, or refuses a series whose fixing cannot be computed. */
  public static BigDecimal maxSpread(OptionSeries series, Terms terms) {
    requireEuropean(series);
    return terms.require(series.product().requireOptions().maxFixingSpread());
  }

  public static void requireEuropean(OptionSeries series) {
    if (!series.family().isEuropean()) {
      throw Refusal.Reason.NOT_PERMITTED.because(
          "%s is a quarterly option, which has no fixing: its future's settlement decides it"
              + " (359A02.A.1).",
          series.symbol());
    }
  }

  /** The Exchange's own fixing, which wins over a computed one. */
  public static Optional<BigDecimal> published(
      OptionSeries series, MarketRecord record, Trail trail) {
    Optional<BigDecimal> price =
        record.price(new PriceKey(PriceKey.Kind.FIXING, series.code().id(), series.expiryDate()));
    price.ifPresent(
        value ->
            trail.add(
                ReferenceInterval.RULE, "The Exchange published %s as the Fixing Price.", value));
    return price;
  }

  public static Fixing compute(
      ReferenceInterval reference,
      BigDecimal maxSpread,
      List<Trade> trades,
      List<Quote> quotes,
      Trail trail) {
    Book book = new Book(quotes, reference);
    Instant latestUsable =
        Stream.concat(trades.stream().map(Trade::time), book.lastUsableMoment(maxSpread).stream())
            .filter(time -> time.isBefore(reference.end()) && !time.isBefore(reference.earliest()))
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    Refusal.Reason.INSUFFICIENT_DATA.because(
                        "No trade, and no quote at most %s wide, lies between %s and %s Chicago"
                            + " time; give some, or record the Exchange's fixing.",
                        maxSpread,
                        Chicago.format(reference.earliest()),
                        Chicago.format(reference.end())));
    boolean widened = !reference.contains(latestUsable);
    ReferenceInterval interval = widened ? reference.widenedTo(latestUsable) : reference;
    if (widened) {
      trail.add(
          ReferenceInterval.RULE,
          "Tier 3: it holds nothing usable, so it is widened back to %s.",
          Chicago.format(interval.start()));
    }

    List<Trade> tradesIn =
        trades.stream().filter(trade -> interval.contains(trade.time())).toList();
    List<Quote> quotesIn = book.quotedFrom(interval.start());
    List<Quote> usable = quotesIn.stream().filter(quote -> quote.isUsable(maxSpread)).toList();

    boolean byTrades = !tradesIn.isEmpty();
    Tally tally =
        new Tally(
            tradesIn.size(),
            byTrades ? 0 : usable.size(),
            trades.size() - tradesIn.size(),
            quotes.size() - quotesIn.size(),
            (int) quotesIn.stream().filter(quote -> quote.isTooWide(maxSpread)).count(),
            (int) quotesIn.stream().filter(Quote::isCrossed).count());
    BigDecimal price = byTrades ? volumeWeighted(tradesIn, trail) : meanMidpoint(usable, trail);
    List<Notice> notices = new ArrayList<>();
    if (widened) {
      notices.add(
          NoticeCode.INDICATIVE.notice(
              "Tier 3 is at the Exchange's discretion, so this price is indicative."));
    }
    if (!byTrades && usable.get(0).time().isBefore(interval.start())) {
      notices.add(
          NoticeCode.STALE_QUOTE.notice(
              "The quote of %s Chicago time is taken to stand in the interval; check that no later"
                  + " ones are missing.",
              Chicago.format(usable.get(0).time())));
    }
    return new Fixing(price, widened ? 3 : byTrades ? 1 : 2, interval, tally, notices);
  }

  private static BigDecimal volumeWeighted(List<Trade> trades, Trail trail) {
    BigDecimal value =
        sum(trades, trade -> trade.price().multiply(BigDecimal.valueOf(trade.size())));
    BigDecimal volume = sum(trades, trade -> BigDecimal.valueOf(trade.size()));
    BigDecimal price = value.divide(volume, 2, RoundingMode.HALF_UP);
    trail.add(
        ReferenceInterval.RULE,
        "The volume-weighted average of %s trades is %s / %s, or %s to the nearest 0.01.",
        trades.size(),
        value,
        volume,
        price);
    return price;
  }

  private static BigDecimal meanMidpoint(List<Quote> quotes, Trail trail) {
    BigDecimal sides =
        sum(quotes, quote -> quote.bid().orElseThrow().add(quote.ask().orElseThrow()));
    BigDecimal price =
        sides.divide(BigDecimal.valueOf(2L * quotes.size()), 2, RoundingMode.HALF_UP);
    trail.add(
        ReferenceInterval.RULE,
        "With no trade, the mean midpoint of %s quotes is %s / %s, or %s to the nearest 0.01.",
        quotes.size(),
        sides,
        2 * quotes.size(),
        price);
    return price;
  }

  private static <T> BigDecimal sum(List<T> items, Function<T, BigDecimal> term) {
    return items.stream().map(term).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
