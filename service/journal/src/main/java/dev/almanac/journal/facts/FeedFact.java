package dev.almanac.journal.facts;

import dev.almanac.facts.Feed;
import java.time.LocalDate;

/** A feed's declaration of a product. Retiring the feed retracts it. */
public record FeedFact(Feed feed) implements Fact {
  private static final String LISTS = "lists";

  static FeedFact of(FactRow row) {
    return new FeedFact(new Feed(row.subject(), row.kind(), row.date(), row.value().equals(LISTS)));
  }

  @Override
  public FactRow row() {
    return FactRow.of(this, feed.product(), feed.name(), feed.listsInstruments() ? LISTS : "");
  }

  @Override
  public FactKind kind() {
    return FactKind.FEED;
  }

  /** It bears on listings, states and floors alike, as only the calendar does besides. */
  @Override
  public Aspect affects() {
    return Aspect.CALENDAR;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), feed.product(), feed.name());
  }

  @Override
  public LocalDate date() {
    return feed.from();
  }

  @Override
  public String describe() {
    return "the feed " + feed.name() + " of " + feed.product();
  }

  @Override
  public boolean repeats(Fact other) {
    return other instanceof FeedFact earlier
        && earlier.feed.listsInstruments() == feed.listsInstruments();
  }
}
