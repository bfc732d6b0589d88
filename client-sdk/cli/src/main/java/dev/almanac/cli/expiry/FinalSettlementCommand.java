package dev.almanac.cli.expiry;

import com.google.type.Decimal;
import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.SentRows;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.v1.Component;
import dev.almanac.v1.ComponentPrice;
import dev.almanac.v1.ComputeFinalSettlementRequest;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.PriceSource;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Computes a future's Final Settlement Price, and a position's last payment.",
    footer = {
      "  almanac final-settlement BIOZ26 --components stocks.csv --divisor 2 --position 10"
          + " --previous 4490",
      "",
      "stocks.csv (open is empty for a stock that did not trade; the last three columns are"
          + " optional):",
      "  symbol,shares,open,previous_close,next_open,use_next_open"
    })
public final class FinalSettlementCommand extends ReadCommand {
  private static final Column SYMBOL = Column.text("symbol", "ticker");
  private static final Column SHARES = Column.number("shares", "index shares");
  private static final Column OPEN = Column.number("open", "opening price", "noop");
  private static final Column PREVIOUS_CLOSE =
      Column.number("previous_close", "prev close").optional();
  private static final Column NEXT_OPEN =
      Column.number("next_open", "next opening price").optional();
  private static final Column USE_NEXT_OPEN =
      Column.text("use_next_open", "use next opening", "directed").optional();

  @Parameters(paramLabel = "FUTURE", description = "A future, such as BIOZ6.")
  String symbol;

  @Option(
      names = "--components",
      paramLabel = "FILE",
      description = "The index's stocks. Not needed once the final price is recorded.")
  Optional<Path> components = Optional.empty();

  @Option(names = "--divisor", paramLabel = "NUMBER", description = "The index divisor.")
  Optional<BigDecimal> divisor = Optional.empty();

  @Option(
      names = "--position",
      paramLabel = "N",
      description = "Contracts held: long is positive, short negative.")
  long position;

  @Option(
      names = "--previous",
      paramLabel = "PRICE",
      description = "Where the position was last marked. Default: the recorded settlement.")
  Optional<BigDecimal> previous = Optional.empty();

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request =
        ComputeFinalSettlementRequest.newBuilder().setSymbol(symbol).setPosition(position);
    SentRows rows = new SentRows();
    components.ifPresent(
        file ->
            files.readTable(
                almanac,
                file,
                table ->
                    table
                        .understand(Meaning.SIDE, Meaning.EXPIRY)
                        .forEachRow(
                            row -> {
                              rows.add(file, "components", row.line());
                              request.addComponents(component(row));
                            }),
                SYMBOL,
                SHARES,
                OPEN,
                PREVIOUS_CLOSE,
                NEXT_OPEN,
                USE_NEXT_OPEN));
    console.explain(explain ? files.steps() : List.of());
    divisor.map(Wire::decimal).ifPresent(request::setDivisor);
    previous.map(Wire::decimal).ifPresent(request::setPreviousSettlement);
    date.map(Wire::date).ifPresent(request::setDate);
    var response =
        rows.send(almanac, ExpiryServiceGrpc.getComputeFinalSettlementMethod(), request.build());
    console.note(response.getNoticesList());
    console.explain(response.getStepsList());
    console.print(
        Report.ofOneRow()
            .cell("price", response.getPrice())
            .cell("published", response.getPublished())
            .cell("date", response.getFinalSettlementDate())
            .cell("payment", response.getPayment()));
    var untraded =
        new Report<ComponentPrice>()
            .column("did_not_trade", ComponentPrice::getSymbol)
            .column("price", ComponentPrice::getPrice)
            .column("source", ComponentPrice::getSource);
    response.getComponentsList().stream()
        .filter(stock -> stock.getSource() != PriceSource.PRICE_SOURCE_OPENING)
        .forEach(untraded::add);
    console.printAside(untraded);
  }

  private static Component component(Row row) {
    var component =
        Component.newBuilder()
            .setSymbol(row.text(SYMBOL))
            .setIndexShares(FileFlags.positive(row, SHARES))
            .setUseNextOpening(row.flag(USE_NEXT_OPEN));
    price(row, OPEN).ifPresent(component::setOpeningPrice);
    price(row, PREVIOUS_CLOSE).ifPresent(component::setPreviousClose);
    price(row, NEXT_OPEN).ifPresent(component::setNextOpeningPrice);
    return component.build();
  }

  private static Optional<Decimal> price(Row row, Column column) {
    return row.isEmpty(column) ? Optional.empty() : Optional.of(FileFlags.positive(row, column));
  }
}
