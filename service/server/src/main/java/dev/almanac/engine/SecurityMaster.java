package dev.almanac.engine;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.PriceKey;
import dev.almanac.futures.Futures;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Every future, call and put that a product has listed on a day.
 *
 * @param missing the prices for want of which the strike table gave some series nothing
 * @param leftOut the symbols of the series for which the product's strike table gave nothing
 */
public record SecurityMaster(
    View view,
    LocalDate date,
    List<Future> futures,
    List<Chain> chains,
    MissingPrices missing,
    List<String> leftOut,
    List<Notice> notices) {
  /** A series with its strikes, and what the record proves of them. */
  public record Chain(OptionSeries series, List<BigDecimal> strikes, RecordedStrikes recorded) {}

  /**
   * One row of the master.
   *
   * @param farLeg makes it the calendar spread between the instrument and this future
   * @param recorded whether a fact lists it, and not only a rule
   * @param definitions those of its contract
   */
  public record Item(
      Instrument instrument,
      Optional<Future> farLeg,
      boolean recorded,
      RecordedDefinitions definitions) {
    private Optional<Symbol.Leg> leg() {
      return instrument instanceof Option option
          ? Optional.of(new Symbol.Leg(option.right(), option.strike()))
          : Optional.empty();
    }

    public Optional<RecordedDefinitions.Defined> defined() {
      return definitions.find(
          InstrumentKey.of(
              instrument.code().month(), farLeg.map(far -> far.code().month()), leg()));
    }
  }

  /** With no day given, the master has what is listed now. */
  public static SecurityMaster of(
      View view, Product product, Optional<LocalDate> day, boolean withOptions) {
    LocalDate date = day.orElseGet(view::today);
    Futures futures = view.futures(product);
    List<Notice> notices = new ArrayList<>(product.notices());
    notices.addAll(futures.listingNotices(date));
    List<Future> listed =
        day.isPresent() ? futures.listedOn(date) : view.futuresNow(product).toList();
    List<Chain> chains = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    MissingPrices missing = new MissingPrices();
    if (withOptions && product.options().isPresent()) {
      notices.addAll(view.listingNotices(product, date));
      for (OptionSeries series :
          (day.isPresent() ? view.listings(product).listedOn(date) : view.listedNow(product))
              .toList()) {
        RecordedStrikes recorded = futures.recordedStrikes(series.code(), date);
        Optional<Strikes> strikes = strikes(view, series, date, missing);
        strikes.ifPresentOrElse(
            found -> found.notices().stream().filter(Notice::isUnconfirmed).forEach(notices::add),
            () -> leftOut.add(series.symbol()));
        chains.add(
            new Chain(
                series,
                strikes.map(Strikes::prices).orElseGet(() -> recorded.appliedTo(List.of())),
                recorded));
      }
      chains.stream()
          .flatMap(chain -> chain.recorded().completeAsOf().stream())
          .filter(date::isAfter)
          .min(Comparator.naturalOrder())
          .map(Strikes::stale)
          .ifPresent(notices::add);
      if (!leftOut.isEmpty()) {
        notices.add(
            NoticeCode.STRIKES_UNKNOWN.notice(
                "The options of %s are left out but for any that are recorded, as there is no whole"
                    + " list of their strikes and none can be estimated. %s",
                String.join(" ", leftOut),
                missing.keys().isEmpty()
                    ? "No strike table is on file for this day."
                    : missing.refusal().sentence()));
      }
    }
    // With no strike table on any day, no price could bring those options in.
    boolean estimable =
        product.options().flatMap(terms -> terms.strikes().values().findAny()).isPresent();
    return new SecurityMaster(
        view, date, listed, chains, missing, estimable ? leftOut : List.of(), notices);
  }

  /** Lazy: the futures, any spreads, then each series' strikes, the call before the put. */
  public Stream<Item> items(boolean withSpreads) {
    Stream<Item> outrights =
        futures.stream()
            .map(
                future ->
                    new Item(
                        future,
                        Optional.empty(),
                        future.listing().isRecordedOn(date),
                        definitions(future)));
    return Stream.of(
            outrights,
            withSpreads ? futures.stream().flatMap(this::spreads) : Stream.<Item>empty(),
            chains.stream().flatMap(this::options))
        .reduce(Stream::concat)
        .orElseThrow();
  }

  private Stream<Item> spreads(Future near) {
    RecordedDefinitions definitions = definitions(near);
    return futures.stream()
        .filter(far -> far.code().month().isAfter(near.code().month()))
        .map(far -> new Item(near, Optional.of(far), true, definitions))
        .filter(spread -> spread.defined().isPresent());
  }

  private Stream<Item> options(Chain chain) {
    RecordedDefinitions definitions = definitions(chain.series());
    return chain.strikes().stream()
        .mapMulti(
            (strike, sink) -> {
              for (Right right : Right.values()) {
                if (chain
                    .recorded()
                    .removedOptions()
                    .contains(InstrumentKey.ofOption(new Symbol.Leg(right, strike)))) {
                  continue;
                }
                sink.accept(
                    new Item(
                        new Option(chain.series(), right, strike),
                        Optional.empty(),
                        chain.recorded().listed().contains(strike),
                        definitions));
              }
            });
  }

  private RecordedDefinitions definitions(Instrument contract) {
    return view.snapshot().definitions(contract.contractId(), date);
  }

  private static Optional<Strikes> strikes(
      View view, OptionSeries series, LocalDate date, MissingPrices missing) {
    Futures futures = view.futures(series.product());
    Settlements settlements = view.settlements(series.product());
    Future underlying = futures.underlying(series, Trail.OFF);
    LocalDate before = settlements.previousTradeDate(date);
    Optional<PriceInput> centre = settlements.findOrReference(underlying, before);
    if (!futures.recordedStrikes(series.code(), date).isComplete()) {
      if (series.product().requireOptions().strikes().on(date, view.reading()).isEmpty()) {
        return Optional.empty();
      }
      if (centre.isEmpty()) {
        missing.add(settlements.wanted(PriceKey.Kind.SETTLEMENT, underlying, before));
        return Optional.empty();
      }
    }
    return Optional.of(
        Strikes.of(series, date, futures, () -> centre.orElseThrow().value(), Trail.OFF));
  }
}
