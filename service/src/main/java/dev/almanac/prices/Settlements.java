package dev.almanac.prices;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.series.Future;
import dev.almanac.series.Futures;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/** Finds one product's settlement prices, whether recorded by contract or for the lead month. */
public record Settlements(Futures futures, MarketRecord record) {

  /** The operator's choice while that future lasts, or else the nearest that has not ended. */
  public YearMonth leadMonth(LocalDate date) {
    YearMonth nearest = futures.nearestMonth(date);
    return record.chosenLeadMonth(code(), date).filter(nearest::isBefore).orElse(nearest);
  }

  /** The lead month that trades on the date; after a closure, the one that settles may not. */
  public Future lead(LocalDate date, Trail trail) {
    YearMonth month = leadMonth(date);
    return futures.get(
        futures.tradesOn(futures.get(month, Trail.OFF), date) ? month : month.plusMonths(3), trail);
  }

  /** What to know when an answer was asked of "the lead month" on this date. */
  public List<Notice> leadNotices(LocalDate date) {
    boolean chosen =
        record.chosenLeadMonth(code(), date).filter(leadMonth(date)::equals).isPresent();
    return chosen
        ? List.of()
        : List.of(
            Notice.unconfirmed(
                "The lead month is taken as the nearest contract; CME rolls it some days before"
                    + " that ends."));
  }

  /** The lead month at an instant: on its last day it gives way once it stops trading. */
  public Future leadAt(Instant time) {
    LocalDate tradeDate = new Globex(futures.calendar()).tradeDateAt(time);
    Future lead = lead(tradeDate, Trail.OFF);
    return futures.get(
        lead.code().month().plusMonths(time.isBefore(lead.lastTradeTime()) ? 0 : 3), Trail.OFF);
  }

  /** On a future's final settlement day this is its final price. */
  public Optional<Input> find(Future future, LocalDate date) {
    String id = future.code().id();
    return recorded(new PriceKey(Kind.FINAL_SETTLEMENT, id, date))
        .or(() -> recorded(new PriceKey(Kind.SETTLEMENT, id, date)))
        .or(
            () ->
                recorded(new PriceKey(Kind.SETTLEMENT, code(), date))
                    .filter(unused -> leadMonth(date).equals(future.code().month())));
  }

  public Input require(Future future, LocalDate date) {
    return find(future, date)
        .orElseThrow(() -> new PriceKey(Kind.SETTLEMENT, future.code().id(), date).missing());
  }

  /** The settlement on the trade date before the given day. */
  public Input requirePrevious(Future future, LocalDate date) {
    return require(future, previousTradeDate(date));
  }

  public LocalDate previousTradeDate(LocalDate date) {
    return DateRange.requireSupported(futures.calendar().tradeDates().previous(date));
  }

  public Optional<Input> findLead(LocalDate date) {
    return Optional.of(leadMonth(date))
        .filter(futures::exists)
        .flatMap(month -> find(futures.get(month, Trail.OFF), date))
        .or(() -> recorded(new PriceKey(Kind.SETTLEMENT, code(), date)));
  }

  public Optional<Input> recorded(PriceKey key) {
    return record.price(key).map(value -> Input.recorded(key, value));
  }

  private String code() {
    return futures.product().code();
  }
}
