package dev.almanac.journal.facts;

import java.time.LocalDate;
import java.util.stream.Stream;

/** Something that the rules cannot derive. A later fact with the same key replaces it. */
public interface Fact {

  /**
   * The parts of an answer that a fact can change. Caches are keyed by the version of those that
   * they use.
   */
  enum Aspect {
    PRICES,
    CALENDAR,
    EVENTS,
    LISTINGS,
    STRIKES
  }

  FactKind kind();

  Aspect affects();

  /** The day that the fact is about, in Chicago. */
  LocalDate date();

  /** The fact's key in words, for the middle of a sentence. */
  String describe();

  /** The stored form, which {@link FactKind} reads back. */
  FactRow row();

  /** Returns about how much memory it takes, with its entry. */
  default long heapBytes() {
    return 180;
  }

  FactKey key();

  /** Whether recording this after a fact with the same key would tell nothing new. */
  default boolean repeats(Fact other) {
    return equals(other);
  }

  /**
   * Whether this fact, recorded after another of the same contract, may take away what that one
   * said.
   */
  default boolean mayOverride(Fact earlier) {
    return false;
  }

  /** Two facts that share one of these speak of the same thing, so their writes can conflict. */
  default Stream<Object> subjects() {
    return Stream.of(key());
  }
}
