package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.ListInstrumentsRequest;
import dev.almanac.v1.ListInstrumentsResponse;
import dev.almanac.v1.Symbology;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which of a product's instruments to list, and the columns in which they are printed. */
final class InstrumentFlags {
  @Option(names = "--futures", description = "Leave the options out.")
  boolean futuresOnly;

  @Option(
      names = "--spreads",
      description = "Also list the calendar spreads that imported definitions name.")
  boolean spreads;

  @Mixin SymbologyFlag symbology;

  /** Returns all the pages of the security master as one. */
  ListInstrumentsResponse list(Almanac almanac, String product, Optional<LocalDate> date) {
    var request =
        ListInstrumentsRequest.newBuilder()
            .setProduct(product)
            .setSymbology(symbology.value)
            .setFuturesOnly(futuresOnly)
            .setSpreads(spreads);
    date.map(Wire::date).ifPresent(request::setDate);
    return almanac.calls().whole(ContractServiceGrpc.getListInstrumentsMethod(), request.build());
  }

  /** As they would be typed; empty if none was given. */
  String describe() {
    boolean globex =
        symbology.value == Symbology.SYMBOLOGY_UNSPECIFIED
            || symbology.value == Symbology.SYMBOLOGY_GLOBEX;
    return (futuresOnly ? " --futures" : "")
        + (spreads ? " --spreads" : "")
        + (globex ? "" : " --symbology " + Converters.word(symbology.value));
  }

  static Report<Instrument> report() {
    return new Report<Instrument>()
        .column("symbol", one -> new Report.Verbatim(one.getSymbol()))
        .column("type", Instrument::getType)
        .column("series", Instrument::getSeries)
        .column("strike", Instrument::getStrike)
        .column("expiry_date", Instrument::getExpiryDate)
        .column("last_trade_time", Instrument::getLastTradeTime)
        .column(
            "underlying", one -> one.hasStrike() ? new Report.Verbatim(one.getUnderlying()) : "")
        .column("multiplier", Instrument::getMultiplier)
        .column("tick", Instrument::getTick)
        .column("basis", one -> one.getRecorded() ? "recorded" : "rules")
        .column("security_id", one -> Wire.optional(one.hasSecurityId(), one.getSecurityId()))
        .column("as_of", Instrument::getAsOf)
        .columnForPrograms(
            "max_quantity", one -> Wire.optional(one.hasMaxQuantity(), one.getMaxQuantity()))
        .columnForPrograms("price_band", Instrument::getPriceBand)
        .columnForPrograms("tick_bands", one -> Report.bands(one.getTickBandsList()))
        .columnForPrograms("id", Instrument::getId)
        .columnForPrograms("underlying_id", Instrument::getUnderlyingId)
        .columnForPrograms("activation_time", Instrument::getActivationTime);
  }
}
