package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.ListInstrumentsRequest;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Prints the security master: every listed future, call and put of a product.",
    footer = {
      "  almanac instruments NQ --reading exchange --format csv > nq.csv",
      "  almanac instruments ES --date 2025-09-02 --symbology tastytrade"
    })
public final class InstrumentsCommand extends ReadCommand {
  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The trade date. Default: what is listed now.")
  Optional<LocalDate> date = Optional.empty();

  @Option(names = "--futures", description = "Leave the options out.")
  boolean futuresOnly;

  @Option(
      names = "--spreads",
      description = "Also list the calendar spreads that imported definitions name.")
  boolean spreads;

  @Mixin SymbologyFlag symbology;

  private boolean seriesLeftOut;
  private boolean strikesRecorded;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request =
        ListInstrumentsRequest.newBuilder()
            .setProduct(product)
            .setSymbology(symbology.value)
            .setFuturesOnly(futuresOnly)
            .setSpreads(spreads);
    date.map(Wire::date).ifPresent(request::setDate);
    var report =
        new Report<Instrument>()
            .column("symbol", one -> new Report.Verbatim(one.getSymbol()))
            .column("type", Instrument::getType)
            .column("series", Instrument::getSeries)
            .column("strike", Instrument::getStrike)
            .column("expiry_date", Instrument::getExpiryDate)
            .column("last_trade_time", Instrument::getLastTradeTime)
            .column(
                "underlying",
                one -> one.hasStrike() ? new Report.Verbatim(one.getUnderlying()) : "")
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
            .columnForPrograms("underlying_id", Instrument::getUnderlyingId);
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListInstrumentsMethod(),
            request.build(),
            page -> {
              if (page.getNextPageToken().isEmpty()) {
                console.explain(page.getStepsList());
              }
              seriesLeftOut |=
                  page.getBasis().getNoticesList().stream()
                      .anyMatch(notice -> notice.getCode().equals("STRIKES_UNKNOWN"));
              return page.getInstrumentsList();
            })
        .forEach(
            one -> {
              strikesRecorded |= one.hasStrike() && one.getRecorded();
              report.add(one);
            });
    console.print(report);
    // A broker's chain omits some far series, so beside recorded strikes their absence is no fault.
    if (seriesLeftOut && !strikesRecorded) {
      markRefused();
    }
  }
}
