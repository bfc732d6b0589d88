package dev.almanac.cli.journal;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.Payload;
import dev.almanac.cli.files.RefusedFile;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Difference;
import dev.almanac.v1.FilePart;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ReconcileRequest;
import dev.almanac.v1.ReconcileResponse;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Compares the exchange's definitions, or a table of symbols, with Almanac's answers. It"
            + " stores nothing, and exits 4 if they differ.",
    footer = {
      "  almanac reconcile secdef.dat.gz --reading exchange --whole",
      "  almanac reconcile definitions.dbn.zst --reading exchange",
      "  almanac reconcile chain.csv --date 2025-09-02 --reading exchange"
    })
public final class ReconcileCommand extends ReadCommand {
  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  Path file;

  @Mixin ScopeFlags scope;

  @Option(
      names = "--whole",
      description =
          "Also report what Almanac lists and the file lacks, for the products that it has.")
  boolean whole;

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    FilePart payload = Payload.only(file, almanac, scope.products);
    var request =
        ReconcileRequest.newBuilder()
            .setContent(payload.getContent())
            .addAllProducts(scope.products)
            .setFresh(scope.fresh)
            .setWhole(whole)
            .setDateOrder(files.dateOrder)
            .setDecimalMark(files.decimalMark)
            .setZone(files.zone)
            .putAllHeadings(files.headings);
    if (payload.hasDefinitions()) {
      request.setDefinitions(payload.getDefinitions());
    }
    scope.date.map(Wire::date).ifPresent(request::setDate);
    ReconcileResponse response =
        RefusedFile.named(
            file,
            () -> almanac.calls().read(JournalServiceGrpc.getReconcileMethod(), request.build()));
    var report =
        new Report<Difference>()
            .column("symbol", Difference::getSymbol)
            .column("difference", Difference::getKind)
            .column("almanac", Difference::getAlmanac)
            .column("exchange", Difference::getExchange)
            .column("instruments", Difference::getInstruments);
    response.getDifferencesList().forEach(one -> report.add(one));
    console.printFindings(report);
    console.summarize(
        response.getAgreed()
            + " of "
            + response.getInstruments()
            + " instruments agreed ("
            + response.getLayout()
            + " of "
            + Wire.date(response.getDate())
            + "; "
            + response.getSkipped()
            + " other records skipped). Compared: "
            + (response.getComparedCount() == 0
                ? "nothing"
                : String.join(", ", response.getComparedList()))
            + ".");
    console.explain(response.getStepsList());
    if (!report.isEmpty()) {
      markFound();
    }
  }
}
