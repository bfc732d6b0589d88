package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prints the series added, changed and removed since the last run, and nothing if none was.",
    footer = "  almanac sync NQ --state nq.json --reading exchange --format csv")
public final class SyncCommand extends ReadCommand {
  private record Change(String type, String id, SyncState.Terms terms) {}

  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(
      names = "--state",
      required = true,
      paramLabel = "FILE",
      description = "What the last run saw; made by the first.")
  Path file;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "Compare with what is listed on this day. Default: now.")
  Optional<LocalDate> date = Optional.empty();

  private String reading = "";

  @Override
  protected void run(Almanac almanac, Console console) {
    String code = product.strip().toUpperCase(Locale.ROOT);
    Optional<SyncState> saved = SyncState.read(file, code);
    Almanac noting =
        almanac.withBasisListener(
            basis -> {
              reading = Converters.word(basis.getReading());
              console.note(basis.getNoticesList());
            });
    List<Series> listed =
        date.map(day -> noting.listedSeries(code, day))
            .orElseGet(() -> noting.listedSeries(code))
            .toList();
    SyncState before = saved.orElseGet(() -> SyncState.of(code, reading, List.of()));
    // One forgotten flag would otherwise report series as delisted.
    if (!before.reading().equals(reading)) {
      throw new Problem(
          file
              + " was made with --reading "
              + before.reading()
              + "; pass that, or use another file.");
    }
    SyncState after = SyncState.of(code, reading, listed);

    var report =
        new Report<Change>()
            .column("change", Change::type)
            .column("symbol", change -> change.terms().symbol())
            .column("expiry_date", change -> change.terms().expiryDate())
            .column("last_trade_time", change -> Instant.parse(change.terms().lastTradeTime()))
            .column("underlying", change -> change.terms().underlying())
            .column("id", Change::id);
    before
        .series()
        .forEach(
            (id, terms) -> {
              if (!after.series().containsKey(id)) {
                report.add(new Change("removed", id, terms));
              }
            });
    for (Series series : listed) {
      SyncState.Terms known = before.series().get(series.id());
      if (!SyncState.Terms.of(series).equals(known)) {
        console.note(series.symbol(), series.notices());
        report.add(
            new Change(
                known == null ? "added" : "changed", series.id(), SyncState.Terms.of(series)));
      }
    }
    if (report.isEmpty()) {
      // cron mails any output at all.
      console.forgetNotices();
      return;
    }
    // A crash between the two repeats these changes on the next run, and loses none.
    after.replaceAfter(
        file,
        () -> {
          console.print(report);
          console.flush();
        });
  }
}
