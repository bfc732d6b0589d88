package dev.almanac.engine;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.checks.CalendarSpread;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.product.Product;
import dev.almanac.series.Contracts;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.NamedByExpiry;
import dev.almanac.symbols.Symbol;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a user's text names, in one view of the market. A date settles a one-digit year. */
public record Resolver(View view) {
  /**
   * A one-digit year is the furthest back only if the same symbol is not listed again by the date.
   */
  public Symbol parse(String text, LocalDate date) {
    Symbol symbol;
    try {
      symbol = view.engine().symbols().parse(text, date);
    } catch (Refusal notASymbol) {
      return byExpiry(
          NamedByExpiry.parse(text)
              .filter(name -> view.catalog().roots().containsKey(name.code()))
              .orElseThrow(() -> notASymbol));
    }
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
      if (refusal.reason() != Refusal.Reason.NOT_LISTED
          && refusal.reason() != Refusal.Reason.NOT_DEFINED) {
        throw refusal;
      }
      return view.underOtherReading().contracts(symbol.product()).resolve(symbol, Trail.OFF);
    }
  }

  /** Returns a contract, unless no rule has it. */
  public Optional<Instrument> find(ContractId contract) {
    try {
      return Optional.of(resolve(contract.written(), contract.code().month().atDay(1), Trail.OFF));
    } catch (Refusal noSuchContract) {
      return Optional.empty();
    }
  }

  public Instrument resolve(String text, LocalDate date, Trail trail) {
    Symbol symbol = parse(text, date);
    return view.contracts(symbol.product()).resolve(symbol, trail);
  }

  /** Returns empty if the text is not written as a calendar spread. */
  public Optional<SecurityMaster.Item> spread(String text, LocalDate date) {
    return CalendarSpread.parse(text, leg -> parse(leg, date))
        .map(CalendarSpread::inOrder)
        .map(
            legs -> {
              Contracts contracts = view.contracts(legs.near().product());
              Future near = contracts.future(legs.near(), Trail.OFF);
              return new SecurityMaster.Item(
                  near,
                  Optional.of(contracts.future(legs.far(), Trail.OFF)),
                  false,
                  view.snapshot().definitions(near.contractId(), date));
            });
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

  /** Refuses a day on which two series expire, unless the code tells them apart. */
  private Symbol byExpiry(NamedByExpiry name) {
    Product product = requireNonNull(view.catalog().roots().get(name.code())).product();
    boolean ofProduct = name.code().equals(product.code());
    DateRange day = new DateRange(name.expiry(), name.expiry());
    Optional<Future> future = view.futures(product).settlingIn(day).findAny();
    if (ofProduct && name.isTradingClass() && future.isPresent()) {
      return view.engine().symbols().parse(future.get().code().id() + name.leg(), name.expiry());
    }
    // A broker keeps the scheduled day when a closure moves the expiry.
    List<OptionSeries> near =
        view.listings(product)
            .expiringIn(
                new DateRange(name.expiry().minusWeeks(1), name.expiry().plusWeeks(1))
                    .supportedPart())
            .filter(
                series ->
                    (ofProduct || series.code().root().equals(name.code()))
                        && (day.contains(series.expiryDate())
                            || day.contains(series.scheduledDate())))
            .toList();
    if (near.isEmpty()) {
      product.noticesOnSeries(day, view.reading()).stream()
          .findFirst()
          .ifPresent(
              leftOut -> {
                throw Refusal.Reason.NOT_DEFINED.because("%s", leftOut.message());
              });
      throw Refusal.Reason.NOT_LISTED.because(
          "No series of %s expires on %s; `almanac series %s` lists them.",
          name.code(), name.expiry(), product.code());
    }
    if (near.size() > 1) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "More than one series of %s expires on %s; name one of %s.",
          name.code(),
          name.expiry(),
          near.stream()
              .map(series -> series.symbol() + " (" + Chicago.time(series.lastTradeTime()) + ")")
              .collect(Collectors.joining(", ")));
    }
    return view.engine()
        .symbols()
        .parse("./" + near.get(0).code().id() + name.leg(), name.expiry());
  }
}
