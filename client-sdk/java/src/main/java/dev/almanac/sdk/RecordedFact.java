package dev.almanac.sdk;

import dev.almanac.v1.ClosureKind;
import dev.almanac.v1.EventType;
import dev.almanac.v1.PriceKind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;

/** A line of the journal. The fields are those of {@code JournalEntry}. */
public record RecordedFact(
    long factId,
    Content fact,
    boolean retraction,
    long supersedesFactId,
    boolean inForce,
    long revision,
    Instant recordTime,
    String author,
    String reason,
    String token) {
  /** Exactly one is present. */
  public record Content(
      Optional<Price> price,
      Optional<Closure> closure,
      Optional<Event> event,
      Optional<LeadMonth> leadMonth,
      Optional<Listing> listing,
      Optional<Definitions> definitions,
      Optional<Band> band) {}

  /** In index points. */
  public record Price(
      LocalDate date, String symbol, PriceKind kind, BigDecimal value, boolean confirmed) {}

  /** A departure from the calendar's rules, with its time in Chicago. */
  public record Closure(
      LocalDate date, ClosureKind kind, Optional<LocalTime> closeTime, String reason) {}

  /** Something that happened in the market. */
  public record Event(Instant time, String product, EventType type) {}

  /** The Exchange's choice of lead month. */
  public record LeadMonth(LocalDate date, String symbol) {}

  /** That a contract or some strikes are listed from a day, or are not. */
  public record Listing(
      LocalDate date,
      String symbol,
      boolean series,
      List<BigDecimal> strikes,
      boolean removed,
      Optional<Statement> statement,
      Optional<LocalDate> expiryDate) {}

  /** What one file of the exchange's says of a contract. */
  public record Statement(
      boolean whole, boolean vouched, Optional<LocalDate> listedFrom, String instruments) {}

  /** That a file stated a product whole. */
  public record Definitions(LocalDate date, String product) {}

  /** The overnight limits that CME published for a future. */
  public record Band(LocalDate date, String symbol, BigDecimal low, BigDecimal high) {}
}
