package dev.almanac.cli.trading;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.FileSymbols;
import dev.almanac.cli.files.SentRows;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.PositionCheck;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Measures futures positions against the position limits. Nothing is stored.",
    footer = {
      "  almanac positions book.csv",
      "",
      "book.csv (exempt and person are optional; with no person, all accounts are one person's):",
      "  account,symbol,quantity,exempt,person",
      "  A-1,BIOH7,6000,500,Fund A",
      "  A-2,BIOM7,-1000,,Fund A"
    })
public final class PositionsCommand extends ReadCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Positions, with a side or else with short ones negative.")
  Path file;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day of the positions. Default: the current trade date.")
  Optional<LocalDate> date = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    SentRows rows = new SentRows();
    FileSymbols symbols = new FileSymbols(almanac);
    CheckPositionsRequest request = new PositionFile(file, date, symbols, rows).read(files);
    console.note(symbols.notices());
    console.explain(explain ? files.steps() : List.of());

    var report =
        new Report<PositionCheck>()
            .column("person", PositionCheck::getPerson)
            .column("product", PositionCheck::getProduct)
            .column("net", PositionCheck::getNet)
            .column("limit", check -> Wire.optional(check.hasLimit(), check.getLimit()))
            .column(
                "within_limit", check -> Wire.optional(check.hasLimit(), check.getWithinLimit()))
            .column(
                "headroom_long", check -> Wire.optional(check.hasLimit(), check.getHeadroomLong()))
            .column(
                "headroom_short",
                check -> Wire.optional(check.hasLimit(), check.getHeadroomShort()));
    for (PositionCheck check :
        rows.send(almanac, LimitServiceGrpc.getCheckPositionsMethod(), request).getChecksList()) {
      console.note(check.getProduct(), check.getNoticesList());
      console.explain(check.getStepsList());

      report.add(check);
    }
    console.print(report);
  }
}
