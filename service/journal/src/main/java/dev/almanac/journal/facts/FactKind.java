package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every kind of fact. A constant's name, in lower case, is the type of its stored rows. */
@SuppressWarnings("ImmutableEnumChecker") // the readers are static methods
public enum FactKind {
  PRICE("price", PriceFact::of),
  CLOSURE("closure", ClosureFact::of),
  EVENT("event", EventFact::of),
  LEAD_MONTH("lead_month", LeadMonthFact::of),
  LISTING("listing", ListingFact::of),
  STRIKES("listing", StrikesFact::of),
  STATEMENT("listing", StatementFact::of),
  DEFINITIONS("definitions", DefinitionsFact::of),
  BAND("band", BandFact::of),
  OBSERVATION("observation", ObservationFact::of),
  FEED("feed", FeedFact::of),
  DISAGREEMENT("disagreement", DisagreementFact::of);

  private static final Map<String, FactKind> BY_STORED_TYPE =
      Stream.of(values()).collect(Collectors.toMap(Words::of, kind -> kind));

  private final String listedAs;
  private final Function<FactRow, Fact> reader;

  FactKind(String listedAs, Function<FactRow, Fact> reader) {
    this.listedAs = listedAs;
    this.reader = reader;
  }

  /** The type under which {@code almanac facts} lists such facts. */
  public String listedAs() {
    return listedAs;
  }

  /** Whether such facts say what the market is doing, and so go before all other work. */
  public boolean isUrgent() {
    return this == EVENT || this == OBSERVATION;
  }

  /** Throws an unchecked exception if the row is damaged. */
  public static Fact read(FactRow row) {
    FactKind kind = BY_STORED_TYPE.get(row.type());
    if (kind == null) {
      throw new IllegalArgumentException("unknown type of fact: " + row.type());
    }
    return kind.reader.apply(row);
  }
}
