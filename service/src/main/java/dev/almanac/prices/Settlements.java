package dev.almanac.prices;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.series.Future;
import dev.almanac.series.Futures;
import java.time.LocalDate;
import java.util.Optional;

/**
 * Finds one product's settlement prices, whether recorded by contract or under the product's code.
 */
public record Settlements(Futures futures, MarketRecord record) {

  public LeadMonths leadMonths() {
    return new LeadMonths(futures, record.leadChoices(code()));
  }

  /** On a future's final settlement day this is its final price. */
  public Optional<Input> find(Future future, LocalDate date) {
    String id = future.code().id();
    return recorded(new PriceKey(Kind.FINAL_SETTLEMENT, id, date))
        .or(() -> recorded(new PriceKey(Kind.SETTLEMENT, id, date)))
        .or(
            () ->
                recorded(new PriceKey(Kind.SETTLEMENT, code(), date))
                    .filter(
                        unused ->
                            leadMonths().continuousMonth(date).equals(future.code().month())));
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

  public Optional<Input> findContinuous(LocalDate date) {
    return Optional.of(leadMonths().continuousMonth(date))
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
