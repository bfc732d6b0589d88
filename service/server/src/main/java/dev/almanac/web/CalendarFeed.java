package dev.almanac.web;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.ical.ExpiryCalendar;
import dev.almanac.journal.Entry;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.LeadMonthFact;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** A product's expiries and rolls as iCalendar. */
final class CalendarFeed {
  private CalendarFeed() {}

  /**
   * From a month back, so that recent expiries stay in a subscriber's calendar, to a year ahead.
   */
  static String write(PageContext frame) {
    View view = frame.view();
    Engine engine = view.engine();
    DateRange range =
        new DateRange(view.today().minusMonths(1), view.today().plusYears(1)).supportedPart();
    DateRange near = new DateRange(range.first().minusMonths(3), range.last().plusMonths(3));
    List<ExpiryCalendar.Stamp> writes =
        view.snapshot()
            .entriesAfter(0)
            .filter(
                entry ->
                    canMoveADate(entry.fact())
                        && (entry.fact() instanceof ListingFact
                            || near.contains(entry.fact().date())))
            .map(Entry::revision)
            .map(write -> new ExpiryCalendar.Stamp(write.number(), write.recordedAt()))
            .toList();
    StringWriter text = new StringWriter();
    try {
      ExpiryCalendar.write(
          frame.product().code(),
          contents(view, frame.product(), range),
          writes,
          revision ->
              contents(
                  engine.view(engine.journal().at(revision), view.reading(), view.now()),
                  frame.product(),
                  range),
          text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static boolean canMoveADate(Fact fact) {
    return fact instanceof ClosureFact
        || fact instanceof EventFact
        || fact instanceof LeadMonthFact
        || fact instanceof ListingFact;
  }

  private static ExpiryCalendar.Contents contents(View view, Product product, DateRange range) {
    return new ExpiryCalendar.Contents(
        product.options().isEmpty()
            ? List.of()
            : view.listings(product)
                .expiringIn(range)
                .map(series -> Messages.series(series, Trail.OFF))
                .toList(),
        view.settlements(product).leadMonths().rolls(range).stream().map(Messages::roll).toList());
  }
}
