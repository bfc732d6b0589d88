package dev.almanac.journal.facts;

import com.google.common.base.Splitter;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.facts.MarketEvent;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A market event. A stock-market halt is one event, under however many products it comes. */
public record EventFact(MarketEvent event) implements Fact {
  /** The group of the stock-market halts and delayed openings, which are read all at once. */
  public static final String EXCEPTIONAL = "exceptional";

  /** The stored value is any month and then any length, as in "2027-06 PT2M". */
  static EventFact of(FactRow row) {
    List<String> value = Splitter.on(' ').omitEmptyStrings().splitToList(row.value());
    return new EventFact(
        new MarketEvent(
            Instant.parse(row.occurs()),
            row.subject().intern(),
            FactRow.constant(MarketEvent.Type.class, row.kind()),
            value.stream().filter(word -> !word.startsWith("P")).findAny().map(YearMonth::parse),
            value.stream().filter(word -> word.startsWith("P")).findAny().map(Duration::parse),
            false));
  }

  @Override
  public FactRow row() {
    return new FactRow(
        Words.of(kind()),
        event.time().toString(),
        event.product(),
        Words.of(event.type()),
        Stream.concat(event.month().stream(), event.length().stream())
            .map(Object::toString)
            .collect(Collectors.joining(" ")));
  }

  @Override
  public FactKind kind() {
    return FactKind.EVENT;
  }

  @Override
  public Aspect affects() {
    return Aspect.EVENTS;
  }

  @Override
  public FactKey key() {
    return new FactKey(
        kind(),
        event.type().isExceptional() ? EXCEPTIONAL : group(event.product(), date()),
        List.of(event.time(), event.type().isMarketWide() ? "" : event.subject(), event.type()));
  }

  /** Returns the group of one product's limit events and pauses on one day. */
  public static Object group(String product, LocalDate day) {
    return Map.entry(product, day);
  }

  @Override
  public LocalDate date() {
    return Chicago.date(event.time());
  }

  @Override
  public String describe() {
    return "the "
        + Words.of(event.type())
        + " of "
        + event.subject()
        + " at "
        + Chicago.format(event.time());
  }

  @Override
  public boolean repeats(Fact other) {
    return other instanceof EventFact earlier && earlier.event.length().equals(event.length());
  }
}
