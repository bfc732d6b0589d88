package dev.almanac.limits;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.prices.PriceEvidence;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractCode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The overnight band that CME published for a future's trade date, beside the prices that should
 * give it.
 *
 * @param symbol the future that it was published for, which for a micro may be its E-mini
 */
public record PublishedBand(
    Settlements settlements,
    Future future,
    LocalDate tradeDate,
    String symbol,
    OvernightBand band) {
  /** Only the daily regime has one. */
  public static Optional<PublishedBand> find(
      Settlements settlements, Future future, LocalDate tradeDate) {
    Terms terms = settlements.futures().terms(tradeDate, Trail.OFF);
    if (!terms
        .findSilently(future.product().limits().regime())
        .equals(Optional.of(LimitRegime.Kind.DAILY))) {
      return Optional.empty();
    }
    return Stream.of(
            future.code().id(), settlements.wanted(Kind.REFERENCE, future, tradeDate).symbol())
        .flatMap(
            symbol ->
                settlements
                    .record()
                    .band(symbol, tradeDate)
                    .map(band -> new PublishedBand(settlements, future, tradeDate, symbol, band))
                    .stream())
        .findFirst();
  }

  /** Names each recorded price that gives another band. */
  public List<PriceEvidence.Suspicion> contradictions() {
    Terms terms = settlements.futures().terms(tradeDate, Trail.OFF);
    LimitRegime regime = future.product().limits().under(terms);
    Grid increment = terms.require(regime.increment());
    List<PriceEvidence.Suspicion> found = new ArrayList<>();
    long since = settlements.record().bandFirstRecordedIn(symbol, tradeDate);
    BiConsumer<PriceInput, Notice> against =
        (price, notice) ->
            found.add(new PriceEvidence.Suspicion(notice, List.of(price.key()), since));
    LocalDate dayBefore = settlements.futures().calendar().tradeDates().previous(tradeDate);
    settlements
        .recorded(
            settlements.indexClose(settlements.futures().calendar().actual().previous(tradeDate)))
        .ifPresent(
            close -> {
              BigDecimal offset =
                  terms
                      .findSilently(regime.overnightIncrement())
                      .orElse(increment)
                      .floor(
                          close
                              .value()
                              .multiply(terms.require(regime.overnightPercent()))
                              .movePointLeft(2));
              if (offset.compareTo(band.offset()) != 0) {
                against.accept(
                    close,
                    NoticeCode.BAND_CONTRADICTED.notice(
                        "At %s, %s gives %s an overnight offset of %s, and CME published %s.",
                        close.value(),
                        close.key().describe(),
                        ContractCode.ofId(symbol).root(),
                        Grid.CENTS.nearest(offset),
                        Grid.CENTS.nearest(band.offset())));
              }
            });
    Stream.concat(
            settlements
                .published(Kind.REFERENCE, future, dayBefore)
                .filter(
                    reference ->
                        increment
                                .floor(reference.value())
                                .compareTo(increment.floor(band.reference()))
                            != 0)
                .stream(),
            new PriceEvidence(settlements, dayBefore)
                .farSettlement(future, band.reference()).stream())
        .forEach(
            price ->
                against.accept(
                    price,
                    NoticeCode.BAND_CONTRADICTED.notice(
                        "At %s, %s is not the middle of the band that CME published, %s to %s.",
                        price.value(), price.key().describe(), band.low(), band.high())));
    return found;
  }
}
