package dev.almanac.messages;

import dev.almanac.answer.Trail;
import dev.almanac.engine.View;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Grid;
import dev.almanac.product.ListingCycle;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import dev.almanac.proto.Wire;
import dev.almanac.v1.OptionTicks;
import dev.almanac.v1.SettlementMethod;
import dev.almanac.v1.Tick;
import dev.almanac.v1.TickBand;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Writes a product's terms on one day. */
public final class ProductMessages {
  private ProductMessages() {}

  public static dev.almanac.v1.Product product(
      View view, Product product, LocalDate date, Trail trail) {
    Terms terms = view.terms(product, date, trail);
    // Every term is explained, but only those in the message bring their doubts.
    product.termsOn(date, view.reading()).forEach(view.terms(product, date, trail)::findAndCite);
    FutureTerms futures = product.futures();
    var message =
        dev.almanac.v1.Product.newBuilder()
            .setCode(product.code())
            .setName(product.name())
            .setIndex(product.index())
            .setDate(Wire.date(date))
            .setDollarsPerPoint(Wire.decimal(terms.require(futures.dollarsPerPoint())))
            .setTick(tick(terms, terms.require(futures.tick())))
            .setSettlementMethod(SettlementMethod.SETTLEMENT_METHOD_CASH)
            .setSource(product.source())
            .addAllGlobexCodes(view.catalog().rootsOf(product).stream().sorted().toList());
    terms
        .findAndCompare(futures.spreadTick())
        .ifPresent(grid -> message.setSpreadTick(tick(terms, grid)));
    terms.findAndCompare(futures.positionLimit()).ifPresent(message::setPositionLimit);
    terms
        .findAndCompare(futures.monthsListed())
        .map(ListingCycle::size)
        .ifPresent(message::setMonthsListed);
    product
        .options()
        .ifPresent(
            options -> {
              options
                  .families()
                  .forEach(
                      family ->
                          message.addFamilies(
                              Messages.constant(dev.almanac.v1.Family.class, family)));
              message.setOptionsCashSettled(options.isCashSettled(terms));
              terms
                  .findAndCompare(options.ticks())
                  .ifPresent(ticks -> message.setOptionTicks(optionTicks(terms, ticks)));
            });
    return message
        .addAllNotices(Messages.notices(product.notices()))
        .addAllNotices(Messages.notices(product.background()))
        .addAllNotices(Messages.notices(terms.notices()))
        .addAllNotices(Messages.notices(terms.chapterDifferences()))
        .addAllSteps(Messages.steps(trail))
        .build();
  }

  private static OptionTicks optionTicks(Terms terms, TickBands ticks) {
    var message =
        OptionTicks.newBuilder()
            .setStandard(tick(terms, ticks.highest().tick()))
            .setFine(tick(terms, ticks.lowest().tick()))
            .setFineUpTo(Wire.decimal(ticks.lowest().upTo().orElse(BigDecimal.ZERO)));
    return message.addAllBands(tickBands(terms, ticks)).build();
  }

  static List<TickBand> tickBands(Terms terms, TickBands ticks) {
    return ticks.bands().stream()
        .map(
            band -> {
              TickBand.Builder message = TickBand.newBuilder().setTick(tick(terms, band.tick()));
              band.upTo().map(Wire::decimal).ifPresent(message::setUpTo);
              return message.build();
            })
        .toList();
  }

  private static Tick tick(Terms terms, Grid grid) {
    return Tick.newBuilder()
        .setPoints(Wire.decimal(grid.increment()))
        .setDollars(Wire.decimal(terms.dollars(grid.increment())))
        .build();
  }
}
