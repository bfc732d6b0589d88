package dev.almanac.cli.contracts;

import com.google.common.collect.Maps;
import dev.almanac.cli.contracts.SyncRun.Change;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.ListInstrumentsResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prints the series, or instruments, added, changed and removed since the last run, and"
            + " nothing if none was.",
    footer = {
      "  almanac sync NQ --state nq.json --reading exchange --format csv",
      "  almanac sync NQ --instruments --state master.json --reading exchange --format csv"
    })
public final class SyncCommand extends ReadCommand {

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

  @Option(
      names = "--instruments",
      description = "Follow every future, call and put, in the columns of `almanac instruments`.")
  boolean instruments;

  @Mixin InstrumentFlags flags;

  private String reading = "";

  @Override
  protected void run(Almanac almanac, Console console) {
    String code = product.strip().toUpperCase(Locale.ROOT);
    Almanac noting =
        almanac.withBasisListener(
            basis -> {
              reading = Converters.word(basis.getReading());
              console.note(basis.getNoticesList());
            });
    if (instruments) {
      syncInstruments(code, flags.list(noting, code, date), console);
    } else if (flags.describe().isEmpty()) {
      syncSeries(
          code,
          date.map(day -> noting.listedSeries(code, day))
              .orElseGet(() -> noting.listedSeries(code))
              .toList(),
          console);
    } else {
      throw badUsage(flags.describe().strip() + " needs --instruments");
    }
  }

  private void syncSeries(String code, List<Series> listed, Console console) {
    Map<String, Series> byId = Maps.uniqueIndex(listed, Series::id);
    Map<String, SyncState.Terms> present = Maps.transformValues(byId, SyncState.Terms::of);
    SyncRun<SyncState.Terms> run =
        new SyncRun<>(
            file,
            SyncState::series,
            rows -> SyncState.ofSeries(code, reading, rows),
            SyncState.Terms::equals);
    List<Change<SyncState.Terms>> changes = run.changesTo(present);
    changes.stream()
        .map(change -> byId.get(change.id()))
        .filter(Objects::nonNull)
        .forEach(series -> console.note(series.symbol(), series.notices()));
    var report =
        new Report<Change<SyncState.Terms>>()
            .column("change", Change::word)
            .column("symbol", change -> change.row().symbol())
            .column("expiry_date", change -> change.row().expiryDate())
            .column("last_trade_time", change -> Instant.parse(change.row().lastTradeTime()))
            .column("underlying", change -> change.row().underlying())
            .column("id", Change::id);
    finish(run, changes, present, report, console);
  }

  /**
   * Each import gives every row a new as_of, and the state of a release before 1.3.0 has no
   * activation.
   */
  private static Instrument compared(Instrument row) {
    return row.toBuilder().clearAsOf().clearActivationTime().build();
  }

  private void syncInstruments(String code, ListInstrumentsResponse master, Console console) {
    Map<String, Instrument> present =
        Maps.uniqueIndex(master.getInstrumentsList(), Instrument::getId);
    SyncRun<Instrument> run =
        new SyncRun<>(
            file,
            SyncState::readInstruments,
            rows -> SyncState.ofInstruments(code, reading, flags.describe(), rows),
            (one, other) -> compared(one).equals(compared(other)));
    List<Change<Instrument>> changes = run.changesTo(present);
    if (master.getMissingPricesCount() > 0
        && changes.stream()
            .anyMatch(
                change ->
                    change.word().equals(SyncRun.REMOVED)
                        && !change.row().getRecorded()
                        && master.getSeriesLeftOutList().contains(change.row().getSeries()))) {
      throw new Problem(
          "Some strikes cannot be estimated for want of a price, and would be reported as removed;"
              + " load the prices that `almanac instruments "
              + code
              + "` names, or the day's definitions.");
    }
    finish(
        run,
        changes,
        present,
        new Report<Change<Instrument>>()
            .column("change", Change::word)
            .columnsOf(InstrumentFlags.report(), Change::row),
        console);
  }

  private static <T> void finish(
      SyncRun<T> run,
      List<Change<T>> changes,
      Map<String, T> present,
      Report<Change<T>> report,
      Console console) {
    if (changes.isEmpty()) {
      // cron mails any output at all.
      console.forgetNotices();
    } else {
      run.commit(
          changes,
          present,
          () -> {
            console.print(report.addAll(changes));
            console.flush();
          });
    }
  }
}
