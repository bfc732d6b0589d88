package dev.almanac.cli.journal;

import com.google.protobuf.Message;
import com.google.type.Decimal;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ClosureFact;
import dev.almanac.v1.EventType;
import dev.almanac.v1.Fact;
import dev.almanac.v1.FactType;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.v1.ListingFact;
import dev.almanac.v1.PriceFact;
import dev.almanac.v1.PriceKind;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that record, list and withdraw single facts. */
public final class FactCommands {
  private FactCommands() {}

  @Command(
      description = "Records or corrects one price.",
      footer = {
        "  almanac price 2025-04-04 NDX index_close 17397.70",
        "  almanac price 2025-04-04 NQM5 reference 17539.00"
      })
  public static final class Price extends WriteCommand {
    @Parameters(index = "0", paramLabel = "DATE", description = "The day that it belongs to.")
    LocalDate date;

    @Parameters(
        index = "1",
        paramLabel = "SYMBOL",
        description = "The future, product, index or series.")
    String symbol;

    @Parameters(
        index = "2",
        paramLabel = "KIND",
        description =
            "settlement, reference, index_close, quarterly_limit, fixing or final_settlement.")
    PriceKind kind;

    @Parameters(index = "3", paramLabel = "VALUE", description = "In index points.")
    BigDecimal value;

    @Option(
        names = "--confirm",
        description = "Say that the price is right however it looks, which clears its doubt.")
    boolean confirmed;

    @Override
    protected void run(Almanac almanac, Console console) {
      record(
          almanac,
          console,
          Fact.newBuilder()
              .setPrice(
                  PriceFact.newBuilder()
                      .setDate(Wire.date(date))
                      .setSymbol(symbol)
                      .setKind(kind)
                      .setValue(Wire.decimal(value))
                      .setConfirmed(confirmed)));
    }
  }

  @Command(
      description = "Records a market event, or the choice of lead month.",
      footer = {
        "  almanac event NQ limit_offered",
        "  almanac event NQM7 pause --for 2m",
        "  almanac event NQ halt_level_1 --at 2020-03-09T08:35",
        "  almanac event NQH27 lead_month --at 2026-12-14T08:30"
      })
  public static final class Event extends WriteCommand {
    @Parameters(
        index = "0",
        paramLabel = "PRODUCT",
        description = "A product code. A future, for lead_month or to pause or resume one month.")
    String subject;

    @Parameters(
        index = "1",
        paramLabel = "EVENT",
        description =
            "limit_offered, limit_bid, limit_cleared, halt_level_1, halt_level_2, halt_level_3,"
                + " halt_lifted, pause, resume, delayed_open or lead_month.")
    String event;

    @Option(
        names = "--at",
        paramLabel = "TIME",
        description =
            "Chicago time unless it has an offset or Z. Default: now, by the server's clock.")
    Optional<Instant> at = Optional.empty();

    @Option(
        names = "--for",
        paramLabel = "LENGTH",
        description = "A pause ends by itself after this, such as 90s, 2m or 1h.")
    Optional<Duration> length = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      if (length.isPresent() && !event.equalsIgnoreCase("pause")) {
        throw badUsage("Only a pause takes --for");
      }
      Fact.Builder fact = Fact.newBuilder();
      if (event.matches("(?i)lead[-_]month")) {
        fact.getLeadMonthBuilder()
            .setSymbol(subject)
            .setDate(
                Wire.date(
                    at.map(time -> almanac.status(subject, time))
                        .orElseGet(() -> almanac.status(subject))
                        .tradeDate()));
      } else {
        fact.getEventBuilder()
            .setProduct(subject)
            .setType(type())
            .setLengthSeconds(Math.toIntExact(length.orElse(Duration.ZERO).toSeconds()))
            .setTime(Wire.time(at.orElseGet(() -> now(almanac).truncatedTo(ChronoUnit.MILLIS))));
      }
      record(almanac, console, fact);
    }

    private Instant now(Almanac almanac) {
      return subject.matches(".*\\d")
          ? almanac.status(subject).time()
          : almanac.session(subject).time();
    }

    private EventType type() {
      try {
        return Converters.constant(EventType.class, event);
      } catch (CommandLine.TypeConversionException e) {
        throw badUsage(e.getMessage() + ", lead_month");
      }
    }
  }

  @Command(
      description = "Lists recorded facts, with who recorded them, when and why.",
      footer = {"  almanac facts --type price --first 2025-04-04", "  almanac facts --history"})
  public static final class Facts extends ReadCommand {
    @Option(
        names = "--type",
        paramLabel = "TYPE",
        description =
            "Only price, closure, event, lead_month, listing, band, definitions, observation, feed"
                + " or disagreement.")
    FactType type = FactType.FACT_TYPE_UNSPECIFIED;

    @Option(
        names = "--first",
        paramLabel = "DATE",
        description = "Only facts about this day or later.")
    Optional<LocalDate> first = Optional.empty();

    @Option(
        names = "--last",
        paramLabel = "DATE",
        description = "Only facts about this day or earlier.")
    Optional<LocalDate> last = Optional.empty();

    @Option(names = "--history", description = "Include what has been replaced or retracted.")
    boolean history;

    @Override
    protected void run(Almanac almanac, Console console) {
      var request = ListFactsRequest.newBuilder().setType(type).setHistory(history);
      first.map(Wire::date).ifPresent(request::setFirstDate);
      last.map(Wire::date).ifPresent(request::setLastDate);
      var report =
          new Report<JournalEntry>()
              .column("id", JournalEntry::getFactId)
              .column("when", entry -> describe(entry.getFact()).when())
              .column("subject", entry -> describe(entry.getFact()).subject())
              .column("kind", entry -> describe(entry.getFact()).kind())
              .column("value", entry -> describe(entry.getFact()).value())
              .column(
                  "state",
                  entry ->
                      entry.getRetraction()
                          ? "retraction"
                          : entry.getInForce() ? "in_force" : "superseded")
              .column("revision", JournalEntry::getRevision)
              .column("recorded", JournalEntry::getRecordTime)
              .column("author", JournalEntry::getAuthor)
              .column("token", JournalEntry::getToken)
              .column("reason", JournalEntry::getReason);
      almanac
          .calls()
          .list(
              JournalServiceGrpc.getListFactsMethod(),
              request.build(),
              ListFactsResponse::getEntriesList)
          .forEach(report::add);
      console.print(report);
    }

    private static String contents(ListingFact listing) {
      List<Decimal> strikes = listing.getStrikesList();
      if (strikes.isEmpty()) {
        return listing.hasExpiryDate()
            ? "series, expiring " + Wire.date(listing.getExpiryDate())
            : listing.getSeries() ? "series" : "future";
      }
      String right =
          listing.getRightValue() == 0 ? "" : Converters.word(listing.getRight()) + "s of ";
      return right
          + (strikes.size() == 1
              ? "strike " + strikes.get(0).getValue()
              : strikes.size()
                  + " strikes, "
                  + strikes.get(0).getValue()
                  + " to "
                  + strikes.get(strikes.size() - 1).getValue());
    }

    private record Summary(Object when, String subject, Object kind, Object value) {}

    private static Summary describe(Fact fact) {
      ClosureFact closure = fact.getClosure();
      return switch (fact.getFactCase()) {
        case PRICE ->
            new Summary(
                fact.getPrice().getDate(),
                fact.getPrice().getSymbol(),
                fact.getPrice().getKind(),
                fact.getPrice().getConfirmed()
                    ? fact.getPrice().getValue().getValue() + " confirmed"
                    : fact.getPrice().getValue());
        case CLOSURE ->
            new Summary(
                closure.getDate(),
                closure.getReason(),
                closure.getKind(),
                Wire.optional(closure.hasCloseTime(), closure.getCloseTime()).map(Wire::timeOfDay));
        case EVENT ->
            new Summary(
                fact.getEvent().getTime(),
                fact.getEvent().getProduct(),
                fact.getEvent().getType(),
                fact.getEvent().getLengthSeconds() == 0
                    ? ""
                    : "for " + fact.getEvent().getLengthSeconds() + "s");
        case OBSERVATION ->
            new Summary(
                fact.getObservation().getTime(),
                fact.getObservation().getSymbol(),
                fact.getObservation().getKind(),
                fact.getObservation().getFloor() == 0 ? "" : fact.getObservation().getFloor());
        case LEAD_MONTH ->
            new Summary(
                fact.getLeadMonth().getDate(), fact.getLeadMonth().getSymbol(), "lead_month", "");
        case LISTING ->
            new Summary(
                fact.getListing().getDate(),
                fact.getListing().getSymbol(),
                fact.getListing().getRemoved() ? "removed" : "listed",
                contents(fact.getListing())
                    + (fact.getListing().getSeries() && fact.getListing().getStatement().getWhole()
                        ? ", whole"
                        : ""));
        case FACT_NOT_SET -> new Summary("", "", "unknown to this client", "");
        default -> describeByFields(fact);
      };
    }

    /** Serves any kind of fact whose first two fields are its date and its symbol. */
    private static Summary describeByFields(Fact fact) {
      var kind = fact.getAllFields().entrySet().iterator().next();
      List<Object> fields = List.copyOf(((Message) kind.getValue()).getAllFields().values());
      return new Summary(
          fields.get(0),
          fields.get(1).toString(),
          kind.getKey().getName(),
          fields.stream().skip(2).map(Report::forPrograms).collect(Collectors.joining(" ")));
    }
  }

  @Command(
      description = "Withdraws a fact. The journal keeps both it and the retraction.",
      footer = "  almanac retract 42 --reason 'Entered in error'")
  public static final class Retract extends WriteCommand {
    @Parameters(paramLabel = "ID", description = "The fact's id, from `almanac facts`.")
    long factId;

    @Override
    protected void run(Almanac almanac, Console console) {
      retract(almanac, console, factId);
    }
  }
}
