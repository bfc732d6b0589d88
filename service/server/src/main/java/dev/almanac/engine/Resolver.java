package dev.almanac.engine;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.symbols.Symbol;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Finds what a user's text names, in one view of the market. A date settles a one-digit year. */
public record Resolver(View view) {
  /**
   * A one-digit year is the furthest back only if the same symbol is not listed again by the date.
   */
  public Symbol parse(String text, LocalDate date) {
    Symbol symbol = view.engine().symbols().parse(text, date);
    int year = symbol.code().month().getYear();
    if (year != date.getYear() - SymbolParser.YEARS_BACK
        || year + 10 > DateRange.SUPPORTED.last().getYear()) {
      return symbol;
    }
    Symbol later = view.engine().symbols().parse(text, date.plusYears(1));
    return later.isFuture()
            && view.futures(later.product()).isKnownListed(later.code().month(), date)
        ? later
        : symbol;
  }

  /**
   * For a contract that the exchange is said to list, which may be one that only the chapter has.
   */
  public Instrument resolveUnderEither(Symbol symbol) {
    try {
      return view.contracts(symbol.product()).resolve(symbol, Trail.OFF);
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.NOT_LISTED) {
        throw refusal;
      }
      return view.underOtherReading().contracts(symbol.product()).resolve(symbol, Trail.OFF);
    }
  }

  public Instrument resolve(String text, LocalDate date, Trail trail) {
    Symbol symbol = parse(text, date);
    return view.contracts(symbol.product()).resolve(symbol, trail);
  }

  public OptionSeries series(String text, LocalDate date, Trail trail) {
    Symbol symbol = parse(text, date);
    return view.contracts(symbol.product()).series(symbol, trail);
  }

  public Future future(String text, LocalDate date, Trail trail) {
    Symbol symbol = parse(text, date);
    return view.contracts(symbol.product()).future(symbol, trail);
  }

  /** Reads a future's symbol, or a product's code as its lead month. */
  public Future futureOrLead(String text, LocalDate date, Trail trail) {
    return view.catalog()
        .find(text)
        .map(product -> view.settlements(product).leadMonths().lead(date, trail))
        .orElseGet(() -> future(text, date, trail));
  }

  /** What to know if the text is a product's code, and so was taken to mean its lead month. */
  public List<Notice> leadNotices(String text, LocalDate date) {
    return view.catalog()
        .find(text)
        .map(
            product ->
                Stream.concat(
                        view.catalog().continuousNotice(text).stream(),
                        view.settlements(product).leadMonths().notices(date).stream())
                    .toList())
        .orElse(List.of());
  }

  /** A product's code means its lead month. */
  public TradingStatus status(String text, Instant time, Trail trail) {
    LocalDate tradeDate = view.tradeDateAt(time);
    Instrument instrument =
        view.catalog()
            .find(text)
            .<Instrument>map(
                product -> view.settlements(product).leadMonths().lead(tradeDate, Trail.OFF))
            .orElseGet(() -> resolve(text, tradeDate, Trail.OFF));
    return StatusCalculator.status(view.settlements(instrument.product()), instrument, time, trail);
  }
}
