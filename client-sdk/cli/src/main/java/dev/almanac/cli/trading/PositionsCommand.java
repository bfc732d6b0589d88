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
    description = "Measures positions against the position limits and levels. Nothing is stored.",
    footer = {
      "  almanac positions book.csv",
      "",
      "book.csv (the last three columns are optional; with no person, all accounts are one"
          + " person's):",
      "  account,symbol,quantity,exempt,person,delta",
      "  A-1,NQH7,900,100,Fund A,",
      "  A-1,MNQH7,-1500,,Fund A,",
      "  A-2,QN3F7 P24000,100,,Fund A,-0.20"
    })
public final class PositionsCommand extends ReadCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Positions, with a side or else with short ones negative.")
  Path file;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The day of the positions. Default: the file's own, or else the current trade date.")
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--fail-on-breach",
      description = "Exit 4 if a limit is passed, or may be because an option has no delta.")
  boolean failOnBreach;

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    SentRows rows = new SentRows();
    FileSymbols symbols = new FileSymbols(almanac);
    PositionFile book = new PositionFile(file, date, symbols, rows);
    CheckPositionsRequest request = book.read(files);
    console.note(book.notices());
    console.explain(explain ? files.steps() : List.of());

    var report =
        new Report<PositionCheck>()
            .column("person", PositionCheck::getPerson)
            .column("product", PositionCheck::getProduct)
            .column("net", PositionCheck::getNet)
            .column("limit", check -> Wire.optional(check.hasLimit(), check.getLimit()))
            .column(
                "within_limit",
                check -> Wire.optional(check.hasWithinLimit(), check.getWithinLimit()))
            .column(
                "headroom_long",
                check -> Wire.optional(check.hasHeadroomLong(), check.getHeadroomLong()))
            .column(
                "headroom_short",
                check -> Wire.optional(check.hasHeadroomShort(), check.getHeadroomShort()))
            .column(
                "combined_net",
                check -> Wire.optional(check.hasCombinedNet(), check.getCombinedNet()))
            .column("combined_product", PositionCheck::getCombinedProduct)
            .columnForPrograms(
                "accountability_level",
                check ->
                    Wire.optional(check.hasAccountabilityLevel(), check.getAccountabilityLevel()))
            .column(
                "over_accountability",
                check ->
                    Wire.optional(check.hasOverAccountability(), check.getOverAccountability()))
            .columnForPrograms(
                "reportable_level",
                check -> Wire.optional(check.hasReportableLevel(), check.getReportableLevel()))
            .column(
                "reportable", check -> Wire.optional(check.hasReportable(), check.getReportable()));
    for (PositionCheck check :
        rows.sendOnly("positions", almanac, LimitServiceGrpc.getCheckPositionsMethod(), request)
            .getChecksList()) {
      console.note(check.getProduct(), check.getNoticesList());
      console.explain(check.getStepsList());

      report.add(check);
      if (failOnBreach && check.hasLimit() && !check.getWithinLimit()) {
        markFound();
      }
    }
    console.print(report);
  }
}
