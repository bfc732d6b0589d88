package dev.almanac.web;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.ical.ExpiryCalendar;
import dev.almanac.journal.Entry;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A product's expiries and rolls as iCalendar. */
final class CalendarFeed {
  private static final Set<FactKind> CAN_MOVE_A_DATE =
      EnumSet.of(FactKind.CLOSURE, FactKind.EVENT, FactKind.LEAD_MONTH, FactKind.LISTING);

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
                    CAN_MOVE_A_DATE.contains(entry.fact().kind())
                        && (entry.fact().kind() == FactKind.LISTING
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

  private static ExpiryCalendar.Contents contents(View view, Product product, DateRange range) {
    return new ExpiryCalendar.Contents(
        product.options().isEmpty()
            ? List.of()
            : view.listings(product)
                .expiringIn(range)
                .map(series -> Messages.series(series, Trail.OFF))
                .toList(),
        view.futures(product)
            .settlingIn(range)
            .map(future -> Messages.future(future, Trail.OFF))
            .toList(),
        view.settlements(product).leadMonths().rolls(range).stream().map(Messages::roll).toList());
  }
}
