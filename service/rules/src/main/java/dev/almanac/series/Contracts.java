package dev.almanac.series;

import static dev.almanac.answer.Refusal.Reason.IMPOSSIBLE_FACT;
import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;
import static dev.almanac.answer.Refusal.Reason.NOT_DEFINED;

import dev.almanac.answer.Trail;
import dev.almanac.contracts.Deferral;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.futures.Futures;
import dev.almanac.product.Cycle;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Symbol;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Finds what one product's symbols name, and refuses those whose parts contradict the rules. */
public record Contracts(Futures futures, List<Deferral> deferrals) {

  public OptionChain chain() {
    return new OptionChain(futures, deferrals);
  }

  public Instrument resolve(Symbol symbol, Trail trail) {
    return symbol.isFuture() ? future(symbol, trail) : resolveAsOption(symbol, trail);
  }

  /** A series or single option, where a bare quarterly symbol cannot mean the future. */
  public Instrument resolveAsOption(Symbol symbol, Trail trail) {
    OptionSeries series = series(symbol, trail);
    return symbol
        .leg()
        .<Instrument>map(leg -> new Option(series, leg.right(), leg.strike()))
        .orElse(series);
  }

  public Future future(Symbol symbol, Trail trail) {
    if (!symbol.isFuture()) {
      throw INVALID_SYMBOL.because(
          "%s names an option, where a future is needed; its underlying is %s.",
          symbol.code().symbol(), series(symbol, Trail.OFF).underlying().symbol());
    }
    return futures.get(symbol.code().month(), trail);
  }

  public OptionSeries series(Symbol symbol, Trail trail) {
    OptionChain chain = chain();
    Cycle cycle =
        symbol
            .root()
            .cycle()
            .orElseThrow(
                () ->
                    NOT_DEFINED.because(
                        "%s has no quarterly options on file.", futures.product().code()));
    OptionSeries series = chain.get(cycle, symbol.root().week(), symbol.code().month(), trail);
    // A broker's symbol keeps the scheduled future and day after a closure or halt has moved them.
    symbol
        .claimedUnderlying()
        .filter(
            claimed ->
                !claimed.equals(series.underlying())
                    && !claimed.equals(scheduledUnderlying(series)))
        .ifPresent(
            claimed -> {
              throw INVALID_SYMBOL.because(
                  "The symbol contradicts itself: %s delivers %s, not %s (%s).",
                  series.code().id(),
                  series.underlying().id(),
                  claimed.id(),
                  series.family().underlyingRule());
            });

    symbol
        .claimedExpiry()
        .filter(
            claimed ->
                !claimed.equals(series.expiryDate()) && !claimed.equals(series.scheduledDate()))
        .ifPresent(
            claimed -> {
              throw INVALID_SYMBOL.because(
                  "The symbol contradicts itself: %s expires on %s, not %s (%s).",
                  series.code().id(),
                  series.expiryDate(),
                  claimed,
                  series.family().terminationRule());
            });
    return series;
  }

  /** Refuses an expiry that a person gives for a series, if it can only be mistyped. */
  public void requirePossibleExpiry(Symbol symbol, LocalDate expiry) {
    Cycle cycle =
        symbol
            .root()
            .cycle()
            .filter(one -> one.family().isEuropean())
            .orElseThrow(
                () ->
                    IMPOSSIBLE_FACT.because(
                        "%s ends with its future, so it takes no expiry of its own; record a"
                            + " closure instead.",
                        symbol.code().symbol()));
    YearMonth month = symbol.code().month();
    LocalDate named =
        cycle.family().isWeekly()
            ? new Slot(cycle, symbol.root().week(), month).weekday()
            : month.atEndOfMonth();
    if (Math.abs(ChronoUnit.DAYS.between(named, expiry)) > ExpiryRules.MAX_DAYS_MOVED) {
      throw IMPOSSIBLE_FACT.because(
          "%s is named for %s, so it cannot expire on %s, which is over a week away.",
          symbol.code().id(), named, expiry);
    }
    if (!futures.calendar().scheduled().contains(expiry)) {
      throw IMPOSSIBLE_FACT.because(
          "%s is %s, so no series is scheduled to expire on it.",
          expiry, futures.calendar().describe(expiry));
    }
  }

  private ContractCode scheduledUnderlying(OptionSeries series) {
    return series.family().isEuropean()
        ? futures.code(futures.firstScheduledAfter(series.scheduledDate()))
        : series.underlying();
  }
}
