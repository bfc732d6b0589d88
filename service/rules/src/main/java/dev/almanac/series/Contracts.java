package dev.almanac.series;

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

  private ContractCode scheduledUnderlying(OptionSeries series) {
    return series.family().isEuropean()
        ? futures.code(futures.firstScheduledAfter(series.scheduledDate()))
        : series.underlying();
  }
}
