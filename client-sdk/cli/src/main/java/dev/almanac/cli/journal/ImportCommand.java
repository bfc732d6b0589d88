package dev.almanac.cli.journal;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.Payload;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.WriteResult;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Records the prices, events or listings in a file, all or none. The layout is found from"
            + " its content.",
    footer = {
      "  almanac import prices.csv                 (date,symbol,kind,value)",
      "  almanac import events.csv                 (time,product,event)",
      "  almanac import stleqt                     (CME's settlement report)",
      "  almanac import ndx.csv --symbol NDX       (a vendor's history of closes)",
      "  almanac import secdef.dat.gz              (the exchange's definitions)",
      "  almanac import chain.csv --date 2025-09-02  (a table of symbols)"
    })
public final class ImportCommand extends WriteCommand {

  private static final int MAX_SHOWN = 4;

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  Path file;

  @Option(
      names = "--symbol",
      paramLabel = "SYMBOL",
      description =
          "What a history is of: an index, a future, or a product for its front month. Default:"
              + " what the file says.")
  String symbol = "";

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The day of a table of symbols that has no date of its own. Default: the current trade"
              + " date.")
  Optional<LocalDate> date = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    Payload payload = Payload.of(file, almanac);
    var request =
        ImportFileRequest.newBuilder()
            .setContent(payload.content())
            .setSymbol(symbol)
            .setDateOrder(files.dateOrder)
            .setDecimalMark(files.decimalMark)
            .setZone(files.zone)
            .putAllHeadings(files.headings)
            .setOptions(
                options().toBuilder()
                    .setReason(
                        reason.isEmpty()
                            ? "Imported "
                                + String.valueOf(file.getFileName()).replaceAll("\\p{Cc}", "?")
                            : reason));
    payload.definitions().ifPresent(request::setDefinitions);
    date.map(Wire::date).ifPresent(request::setDate);
    ImportFileResponse response =
        almanac.calls().write(JournalServiceGrpc.getImportFileMethod(), request.build());
    WriteResult result = response.getResult();
    console.note(result.getNoticesList());
    console.print(
        Report.ofOneRow()
            .cell("revision", result.getRevision())
            .cell("layout", response.getLayout())
            .cell("stored", result.getStored())
            .cell("replaced", result.getReplaced())
            .cell("unchanged", result.getUnchanged())
            .cell("skipped", response.getSkipped())
            .cell("dry_run", dryRun)
            .cell("symbol", inBrief(response.getSymbolsList()))
            .cell("price_column", response.getPriceColumn())
            .cell("first_day", response.getFirstDate())
            .cell("last_day", response.getLastDate()));
  }

  private static String inBrief(List<String> symbols) {
    return symbols.size() <= MAX_SHOWN
        ? String.join(" ", symbols)
        : String.join(" ", symbols.subList(0, MAX_SHOWN))
            + " and "
            + (symbols.size() - MAX_SHOWN)
            + " more";
  }
}
