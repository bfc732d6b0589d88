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
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.Right;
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
 */
public record SecurityMaster(
    List<Future> futures, List<Chain> chains, MissingPrices missing, List<Notice> notices) {
  /** A series with its strikes, and what the record proves of them. */
  public record Chain(OptionSeries series, List<BigDecimal> strikes, RecordedStrikes recorded) {}

  /** One instrument, and whether a fact or a rule lists it. */
  public record Item(Instrument instrument, boolean recorded) {}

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
    MissingPrices missing = new MissingPrices();
    if (withOptions && product.options().isPresent()) {
      notices.addAll(view.listingNotices(product, date));
      List<String> leftOut = new ArrayList<>();
      for (OptionSeries series :
          (day.isPresent() ? view.listings(product).listedOn(date) : view.listedNow(product))
              .toList()) {
        RecordedStrikes recorded = view.snapshot().strikes(series.code(), date);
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
          .flatMap(chain -> chain.recorded().wholeAsOf().stream())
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
    return new SecurityMaster(listed, chains, missing, notices);
  }

  /** Lazy: the futures, then each series' strikes, the call before the put. */
  public Stream<Item> items(LocalDate date) {
    Stream<Item> options =
        chains.stream()
            .flatMap(
                chain ->
                    chain.strikes().stream()
                        .mapMulti(
                            (strike, sink) -> {
                              for (Right right : Right.values()) {
                                sink.accept(
                                    new Item(
                                        new Option(chain.series(), right, strike),
                                        chain.recorded().listed().contains(strike)));
                              }
                            }));
    return Stream.concat(
        futures.stream().map(future -> new Item(future, future.listing().isRecordedOn(date))),
        options);
  }

  private static Optional<Strikes> strikes(
      View view, OptionSeries series, LocalDate date, MissingPrices missing) {
    Futures futures = view.futures(series.product());
    Settlements settlements = view.settlements(series.product());
    Future underlying = futures.underlying(series, Trail.OFF);
    LocalDate before = settlements.previousTradeDate(date);
    Optional<PriceInput> centre = settlements.findOrReference(underlying, before);
    if (!view.snapshot().strikes(series.code(), date).isWhole()) {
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
