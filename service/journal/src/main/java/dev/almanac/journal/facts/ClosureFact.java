package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Closure;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;

/** A departure from the calendar's rules. */
public record ClosureFact(Closure closure) implements Fact {
  /** The calendar reads all closures at once, so they are one group. */
  public static final String GROUP = "closures";

  static ClosureFact of(FactRow row) {
    return new ClosureFact(
        new Closure(
            row.date(),
            FactRow.constant(Closure.Kind.class, row.kind()),
            row.value().isEmpty() ? Optional.empty() : Optional.of(LocalTime.parse(row.value())),
            row.subject()));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this,
        closure.reason(),
        Words.of(closure.kind()),
        closure.closeTime().map(LocalTime::toString).orElse(""));
  }

  @Override
  public FactKind kind() {
    return FactKind.CLOSURE;
  }

  @Override
  public Aspect affects() {
    return Aspect.CALENDAR;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), GROUP, Map.entry(closure.date(), closure.kind()));
  }

  @Override
  public LocalDate date() {
    return closure.date();
  }

  @Override
  public String describe() {
    return "the " + Words.of(closure.kind()) + " on " + date();
  }
}
