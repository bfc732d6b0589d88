package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.facts.MarketEvent;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;

/** A market event. A stock-market halt is one event, under however many products it comes. */
public record EventFact(MarketEvent event) implements Fact {
  /** The group of the stock-market halts and delayed openings, which are read all at once. */
  public static final String EXCEPTIONAL = "exceptional";

  static EventFact of(FactRow row) {
    return new EventFact(
        new MarketEvent(
            Instant.parse(row.occurs()),
            row.subject().intern(),
            FactRow.constant(MarketEvent.Type.class, row.kind())));
  }

  @Override
  public FactRow row() {
    return new FactRow(
        Words.of(kind()), event.time().toString(), event.product(), Words.of(event.type()), "");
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
        event.type().isMarketWide() ? new MarketEvent(event.time(), "", event.type()) : event);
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
        + event.product()
        + " at "
        + Chicago.format(event.time());
  }

  @Override
  public boolean repeats(Fact other) {
    return true;
  }
}
