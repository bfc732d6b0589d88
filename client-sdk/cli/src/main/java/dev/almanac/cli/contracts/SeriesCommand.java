package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Format;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.ical.ExpiryCalendar;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.FactType;
import dev.almanac.v1.Family;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.SeriesChange;
import dev.almanac.v1.WatchOptionSeriesResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Lists option series: those listed now, listed on a day, or expiring in a range.",
    footer = {
      "  almanac series NQ",
      "  almanac series NQ --first 2026-12-21 --last 2026-12-31 --family friday,end_of_month",
      "  almanac series NQ --listed-on 2025-02-28 --reading exchange --format csv",
      "  almanac series NQ --format ics > expiries.ics",
      "  almanac series NQ --watch"
    })
public final class SeriesCommand extends ReadCommand {
  @Mixin Selection selection;

  @Option(
      names = "--family",
      split = ",",
      paramLabel = "FAMILY",
      description = "Only these: quarterly, monday to friday, end_of_month.")
  List<Family> families = new ArrayList<>();

  @Option(
      names = "--watch",
      description = "Print the series listed now, then each change as it comes.")
  boolean watch;

  @Override
  protected boolean writesCalendars() {
    return !watch;
  }

  @Override
  protected void run(Almanac almanac, Console console) {
    if (watch) {
      watch(almanac, console);
      return;
    }
    requireWholeRange(selection.first, selection.last);
    var request =
        ListOptionSeriesRequest.newBuilder().setProduct(selection.product).addAllFamilies(families);
    selection.first.map(Wire::date).ifPresent(request::setFirstDate);
    selection.last.map(Wire::date).ifPresent(request::setLastDate);
    selection.listedOn.map(Wire::date).ifPresent(request::setListedOn);
    List<OptionSeries> found = find(almanac, request.build());
    if (console.format() == Format.ICS) {
      writeCalendar(almanac.withBasisListener(basis -> {}), request.build(), found, console);
    } else {
      console.print(report(found, console));
    }
  }

  private static Report<?> report(List<OptionSeries> found, Console console) {
    var report =
        new Report<OptionSeries>()
            .column("symbol", OptionSeries::getSymbol)
            .column("family", OptionSeries::getFamily)
            .column("expiry_date", OptionSeries::getExpiryDate)
            .column("last_trade_time", OptionSeries::getLastTradeTime)
            .column("underlying", OptionSeries::getUnderlying)
            .column("first_listing_date", OptionSeries::getFirstListingDate)
            .column("notices", series -> Report.codes(series.getNoticesList()))
            .columnForPrograms("id", OptionSeries::getId)
            .columnForPrograms("style", OptionSeries::getStyle)
            .columnForPrograms("nominal_date", OptionSeries::getNominalDate)
            .columnForPrograms("exercise_deadline", OptionSeries::getExerciseDeadline);
    for (OptionSeries series : found) {
      console.explain(series.getStepsList());
      console.note(series.getSymbol(), series.getNoticesList());
      report.add(series);
    }
    return report;
  }

  private static List<OptionSeries> find(Almanac almanac, ListOptionSeriesRequest request) {
    return almanac
        .calls()
        .list(
            ContractServiceGrpc.getListOptionSeriesMethod(),
            request,
            ListOptionSeriesResponse::getSeriesList)
        .toList();
  }

  private static Stream<ExpiryCalendar.Stamp> writes(Almanac almanac, FactType type) {
    var request = ListFactsRequest.newBuilder().setType(type).setHistory(true);
    return almanac
        .calls()
        .list(
            JournalServiceGrpc.getListFactsMethod(),
            request.build(),
            ListFactsResponse::getEntriesList)
        // A statement or a strike withdraws no series.
        .filter(
            entry ->
                type != FactType.FACT_TYPE_LISTING
                    || (entry.getFact().hasListing()
                        && entry.getFact().getListing().getStrikesCount() == 0))
        .map(
            entry ->
                new ExpiryCalendar.Stamp(entry.getRevision(), Wire.time(entry.getRecordTime())));
  }

  private void writeCalendar(
      Almanac almanac, ListOptionSeriesRequest request, List<OptionSeries> found, Console console) {
    try {
      ExpiryCalendar.write(
          selection.product.toUpperCase(Locale.ROOT),
          ExpiryCalendar.Contents.of(found),
          Stream.of(
                  FactType.FACT_TYPE_CLOSURE, FactType.FACT_TYPE_EVENT, FactType.FACT_TYPE_LISTING)
              .flatMap(type -> writes(almanac, type))
              .toList(),
          revision -> ExpiryCalendar.Contents.of(find(almanac.withRevision(revision), request)),
          console.out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void watch(Almanac almanac, Console console) {
    if (selection.hasDates()) {
      throw badUsage("--watch follows what is listed now, so it takes no dates");
    }
    Consumer<WatchOptionSeriesResponse> print =
        message -> {
          var report =
              new Report<SeriesChange>()
                  .column("change", SeriesChange::getType)
                  .column("symbol", change -> change.getSeries().getSymbol())
                  .column("expiry_date", change -> change.getSeries().getExpiryDate())
                  .column("last_trade_time", change -> change.getSeries().getLastTradeTime())
                  .column("underlying", change -> change.getSeries().getUnderlying())
                  .column("revision", change -> message.getBasis().getRevision());
          for (SeriesChange change : message.getChangesList()) {
            OptionSeries series = change.getSeries();
            console.note(series.getSymbol(), series.getNoticesList());
            report.add(change);
          }
          console.printPart(report);
        };
    console.follow(almanac.watchSeries(selection.product, families, print));
  }
}
