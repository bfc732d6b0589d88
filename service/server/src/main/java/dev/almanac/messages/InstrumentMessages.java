package dev.almanac.messages;

import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.contracts.Symbology;
import dev.almanac.engine.SecurityMaster;
import dev.almanac.engine.View;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.series.DefinedTicks;
import dev.almanac.v1.InstrumentType;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the rows of the security master. */
public final class InstrumentMessages {
  private InstrumentMessages() {}

  public static dev.almanac.v1.Instrument instrument(
      SecurityMaster.Item item, Symbology symbology, Terms terms, View view) {
    FutureTerms futures = terms.product().futures();
    var message =
        dev.almanac.v1.Instrument.newBuilder()
            .setSymbol(symbology.write(item.instrument(), terms))
            .setLastTradeTime(Wire.time(item.instrument().lastTradeTime()))
            .setMultiplier(Wire.decimal(terms.require(futures.dollarsPerPoint())))
            .setRecorded(item.recorded());
    Stream.concat(Stream.of(item.instrument()), item.farLeg().stream())
        .flatMap(leg -> view.activation(leg).stream())
        .max(Comparator.naturalOrder())
        .map(Wire::time)
        .ifPresent(message::setActivationTime);
    Optional<RecordedDefinitions.Defined> definition = item.defined();
    definition.ifPresent(
        defined -> {
          ListedInstrument stated = defined.instrument();
          message.setAsOf(Wire.date(defined.asOf()));
          stated.securityId().ifPresent(message::setSecurityId);
          stated.terms().maxQuantity().ifPresent(message::setMaxQuantity);
          stated.terms().maxPriceVariation().map(Wire::decimal).ifPresent(message::setPriceBand);
        });
    if (item.instrument() instanceof Option option) {
      OptionSeries series = option.series();
      DefinedTicks.ofOption(definition, item.definitions(), terms)
          .find(Trail.OFF)
          .ifPresent(
              ticks ->
                  message
                      .setTick(Wire.decimal(ticks.lowest().tick().increment()))
                      .addAllTickBands(ProductMessages.tickBands(terms, ticks)));
      return message
          .setId(option.id())
          .setType(Messages.constant(InstrumentType.class, option.right()))
          .setSeries(series.symbol())
          .setStrike(Wire.decimal(option.strike()))
          .setExpiryDate(Wire.date(series.expiryDate()))
          .setUnderlying(symbology.future(series.underlying(), terms))
          .setUnderlyingId(series.underlying().id())
          .build();
    }
    Future future = (Future) item.instrument();
    message.setExpiryDate(Wire.date(future.finalSettlementDate()));
    DefinedTicks.ofFuture(definition, item.farLeg().isPresent(), terms)
        .find(Trail.OFF)
        .ifPresent(ticks -> message.setTick(Wire.decimal(ticks.lowest().tick().increment())));
    if (item.farLeg().isEmpty()) {
      return message
          .setId(future.code().id())
          .setType(InstrumentType.INSTRUMENT_TYPE_FUTURE)
          .build();
    }
    Future far = item.farLeg().get();

    return message
        .setSymbol(symbology.spread(future.code(), far.code()))
        .setId(future.code().id() + "-" + far.code().id())
        .setType(InstrumentType.INSTRUMENT_TYPE_SPREAD)
        .build();
  }
}
