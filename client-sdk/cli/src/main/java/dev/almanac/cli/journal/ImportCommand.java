package dev.almanac.cli.journal;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.Payload;
import dev.almanac.cli.files.RefusedFile;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Extent;
import dev.almanac.v1.FilePart;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.TableKind;
import dev.almanac.v1.WriteResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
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

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files, or - for standard input.")
  List<Path> paths;

  @Option(
      names = "--symbol",
      paramLabel = "SYMBOL",
      description =
          "What a history is of: an index, a future, or a product for its front month. For a table"
              + " of strikes, their series. Default: what the file says.")
  String symbol = "";

  @Mixin ScopeFlags scope;

  @Option(
      names = "--whole",
      description =
          "The file has every strike of each series that it names. Default: a secdef.dat has, and"
              + " so has any series with 20 or more.")
  boolean whole;

  @Option(names = "--partial", description = "The file proves only what it names.")
  boolean partial;

  @Option(
      names = "--as",
      paramLabel = "KIND",
      description = "prices or listings, for a table that could be either.")
  TableKind kind = TableKind.TABLE_KIND_UNSPECIFIED;

  @Option(
      names = "--dates-as-written",
      description = "Take a time stamp's own date as the trade date.")
  boolean datesAsWritten;

  @Option(
      names = "--explain",
      description = "Also print what was made of each column, and of the rows left out.")
  boolean explain;

  @Option(
      names = "--confirm",
      description = "Say that all of its prices are right, however they look.")
  boolean confirm;

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    if (whole && partial) {
      throw badUsage("Give --whole or --partial, not both");
    }
    List<FilePart> parts = Payload.all(paths, almanac, scope.products);
    var request =
        ImportFileRequest.newBuilder()
            .setKind(kind)
            .setConfirm(confirm)
            .setDatesAsWritten(datesAsWritten)
            .addAllProducts(scope.products)
            .setFresh(scope.fresh)
            .setSymbol(symbol)
            .setExtent(
                whole
                    ? Extent.EXTENT_WHOLE
                    : partial ? Extent.EXTENT_PARTIAL : Extent.EXTENT_UNSPECIFIED)
            .setDateOrder(files.dateOrder)
            .setDecimalMark(files.decimalMark)
            .setZone(files.zone)
            .putAllHeadings(files.headings)
            .setOptions(
                options().toBuilder()
                    .setReason(
                        reason.isEmpty()
                            ? "Imported "
                                + inBrief(
                                    paths.stream()
                                        .map(
                                            path ->
                                                String.valueOf(path.getFileName())
                                                    .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"))
                                        .toList())
                            : reason));
    if (parts.size() > 1) {
      request.addAllParts(parts);
    } else if (parts.get(0).hasDefinitions()) {
      request.setDefinitions(parts.get(0).getDefinitions());
    } else {
      request.setContent(parts.get(0).getContent());
    }
    scope.date.map(Wire::date).ifPresent(request::setDate);
    Supplier<ImportFileResponse> call =
        () -> almanac.calls().write(JournalServiceGrpc.getImportFileMethod(), request.build());
    ImportFileResponse response =
        parts.size() > 1 ? call.get() : RefusedFile.named(paths.get(0), call);
    WriteResult result = response.getResult();
    console.note(result.getNoticesList());
    console.explain(explain ? response.getStepsList() : List.of());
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
            .cell("last_day", response.getLastDate())
            .cell("as_of", response.getStatementDate())
            .cell("whole", inBrief(response.getWholeProductsList())));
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
