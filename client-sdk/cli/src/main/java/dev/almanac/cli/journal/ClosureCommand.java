package dev.almanac.cli.journal;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ClosureFact;
import dev.almanac.v1.ClosureKind;
import dev.almanac.v1.Fact;
import dev.almanac.v1.FactType;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Records, withdraws or lists closures. Every answer follows at once.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  almanac closure add 2027-01-14 --reason 'Day of mourning'",
      "  almanac closure list"
    },
    subcommands = {
      ClosureCommand.Add.class,
      ClosureCommand.Remove.class,
      ClosureCommand.Recorded.class
    })
public final class ClosureCommand {
  private static final String KINDS =
      "closure (the stock market, unscheduled), early_close, futures_closed, holiday or"
          + " short_session.";

  private static Stream<JournalEntry> recorded(Almanac almanac) {
    var request = ListFactsRequest.newBuilder().setType(FactType.FACT_TYPE_CLOSURE);
    return almanac
        .calls()
        .list(
            JournalServiceGrpc.getListFactsMethod(),
            request.build(),
            ListFactsResponse::getEntriesList);
  }

  @Command(
      name = "add",
      description = "Records a closure, and prints what it moves.",
      footer = {
        "  almanac closure add 2027-01-14 --reason 'Day of mourning' --dry-run",
        "  almanac closure add 2027-01-14 --kind short_session --time 08:30 --reason 'Day of"
            + " mourning'"
      })
  static final class Add extends WriteCommand {
    @Parameters(paramLabel = "DATE", description = "The day.")
    LocalDate date;

    @Option(names = "--kind", paramLabel = "KIND", description = KINDS + " Default: closure.")
    ClosureKind kind = ClosureKind.CLOSURE_KIND_CLOSURE;

    @Option(
        names = "--time",
        paramLabel = "HH:MM",
        description = "Chicago time at which an early close or short session stops.")
    Optional<LocalTime> time = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      if (reason.isBlank()) {
        throw badUsage("A closure needs a --reason");
      }
      if (time.isEmpty()
          && (kind == ClosureKind.CLOSURE_KIND_EARLY_CLOSE
              || kind == ClosureKind.CLOSURE_KIND_SHORT_SESSION)) {
        throw badUsage("This kind needs the --time at which trading stops");
      }
      var closure =
          ClosureFact.newBuilder().setDate(Wire.date(date)).setKind(kind).setReason(reason);
      time.map(Wire::timeOfDay).ifPresent(closure::setCloseTime);
      record(almanac, console, Fact.newBuilder().setClosure(closure));
    }
  }

  @Command(
      name = "remove",
      description = "Withdraws a recorded closure, and prints what that moves.",
      footer = "  almanac closure remove 2027-01-14 --reason 'Entered in error'")
  static final class Remove extends WriteCommand {
    @Parameters(paramLabel = "DATE", description = "The day.")
    LocalDate date;

    @Option(names = "--kind", paramLabel = "KIND", description = "Which, if the day has several.")
    Optional<ClosureKind> kind = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      List<JournalEntry> matches =
          recorded(almanac)
              .filter(entry -> Wire.date(closure(entry).getDate()).equals(date))
              .filter(entry -> kind.map(closure(entry).getKind()::equals).orElse(true))
              .toList();
      if (matches.isEmpty()) {
        throw new Problem(
            "No such closure is recorded for "
                + date
                + "; `almanac closure list` shows those that can be removed.");
      }
      if (matches.size() > 1) {
        throw new Problem(
            date + " has " + matches.size() + " closures recorded; choose one with --kind.");
      }
      retract(almanac, console, matches.get(0).getFactId());
    }
  }

  @Command(
      name = "list",
      description = "Lists the recorded closures. `almanac holidays` has the built-in ones too.",
      footer = "  almanac closure list")
  static final class Recorded extends ReadCommand {
    @Override
    protected void run(Almanac almanac, Console console) {
      var report =
          new Report<JournalEntry>()
              .column("date", entry -> closure(entry).getDate())
              .column("kind", entry -> closure(entry).getKind())
              .column(
                  "time",
                  entry ->
                      Wire.optional(closure(entry).hasCloseTime(), closure(entry).getCloseTime())
                          .map(Wire::timeOfDay))
              .column("reason", entry -> closure(entry).getReason())
              .column("author", JournalEntry::getAuthor)
              .column("recorded", JournalEntry::getRecordTime)
              .column("revision", JournalEntry::getRevision);
      recorded(almanac)
          .sorted(Comparator.comparing(entry -> Wire.date(closure(entry).getDate())))
          .forEach(report::add);
      console.print(report);
    }
  }

  private static ClosureFact closure(JournalEntry entry) {
    return entry.getFact().getClosure();
  }
}
