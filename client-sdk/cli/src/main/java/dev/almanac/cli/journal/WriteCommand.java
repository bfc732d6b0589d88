package dev.almanac.cli.journal;

import dev.almanac.cli.frame.ClientCommand;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Format;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Fact;
import dev.almanac.v1.Future;
import dev.almanac.v1.FutureMove;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RetractFactRequest;
import dev.almanac.v1.SeriesMove;
import dev.almanac.v1.WriteOptions;
import dev.almanac.v1.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** A command that records facts, which needs the admin token. */
abstract class WriteCommand extends ClientCommand {
  private record Move(String symbol, String before, String after) {}

  @Option(
      names = "--reason",
      order = 80,
      paramLabel = "TEXT",
      description = "Why, for the journal.")
  String reason = "";

  @Option(names = "--dry-run", order = 81, description = "Check and report, but store nothing.")
  boolean dryRun;

  @Option(
      names = "--author",
      order = 82,
      paramLabel = "NAME",
      description = "Who, for the journal. Default: your user name.")
  String author = System.getProperty("user.name", "");

  @Option(
      names = "--request-id",
      order = 83,
      paramLabel = "ID",
      description = "Makes running the command again store nothing.")
  String requestId = "";

  @Option(
      names = "--expect-revision",
      order = 84,
      paramLabel = "N",
      description = "Refuse if the same fact has changed since this revision.")
  Optional<Long> expectedRevision = Optional.empty();

  final WriteOptions options() {
    WriteOptions.Builder options = WriteOptions.newBuilder();
    expectedRevision.ifPresent(options::setExpectedRevision);
    return options
        .setReason(reason)
        .setAuthor(author)
        .setRequestId(requestId)
        .setValidateOnly(dryRun)
        .build();
  }

  final void record(Almanac almanac, Console console, Fact.Builder fact) {
    var request = RecordFactsRequest.newBuilder().addFacts(fact).setOptions(options());
    print(
        console,
        almanac
            .calls()
            .write(JournalServiceGrpc.getRecordFactsMethod(), request.build())
            .getResult());
  }

  final void retract(Almanac almanac, Console console, long factId) {
    var request = RetractFactRequest.newBuilder().setFactId(factId).setOptions(options());
    print(
        console,
        almanac
            .calls()
            .write(JournalServiceGrpc.getRetractFactMethod(), request.build())
            .getResult());
  }

  /** One row, so that a script finds the revision; people get what moved as a table of its own. */
  final void print(Console console, WriteResult result) {
    console.note(result.getNoticesList());
    Function<Object, String> show =
        console.format() == Format.TABLE ? Report::forPeople : Report::forPrograms;
    List<Move> moves = new ArrayList<>();
    for (FutureMove move : result.getFutureMovesList()) {
      Function<Future, String> terms =
          future ->
              show.apply(future.getLastTradeTime())
                  + ", settling "
                  + show.apply(future.getFinalSettlementDate());
      moves.add(
          new Move(
              move.getAfter().getSymbol() + " future",
              terms.apply(move.getBefore()),
              terms.apply(move.getAfter())));
    }
    for (SeriesMove move : result.getSeriesMovesList()) {
      Function<OptionSeries, String> terms =
          series ->
              series.getId().isEmpty()
                  ? "not listed"
                  : show.apply(series.getLastTradeTime()) + " into " + series.getUnderlying();
      moves.add(
          new Move(
              (move.hasAfter() ? move.getAfter() : move.getBefore()).getSymbol(),
              terms.apply(move.getBefore()),
              terms.apply(move.getAfter())));
    }
    String summary =
        console.format() == Format.TABLE
            ? Integer.toString(moves.size())
            : moves.stream()
                .map(move -> move.symbol() + ": " + move.before() + " -> " + move.after())
                .collect(Collectors.joining("; "));
    console.print(
        Report.ofOneRow()
            .cell("revision", result.getRevision())
            .cell("stored", result.getStored())
            .cell("replaced", result.getReplaced())
            .cell("unchanged", result.getUnchanged())
            .cell("dry_run", dryRun)
            .cell("moves", summary));
    console.printAside(
        new Report<Move>()
            .column("symbol", Move::symbol)
            .column("before", Move::before)
            .column("after", Move::after)
            .addAll(moves));
  }
}
