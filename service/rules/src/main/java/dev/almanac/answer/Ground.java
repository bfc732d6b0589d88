package dev.almanac.answer;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * The five things that a verdict rests on. Every doubt but a difference of readings comes from
 * here.
 */
public enum Ground {
  LISTING,
  TICK,
  LARGEST_ORDER,
  STATE,
  LIMITS;

  /** Returns the doubt on a verdict that this ground decided, if it is known only so well. */
  public Optional<Doubt> doubt(Evidence evidence) {
    if (evidence == Evidence.STATED || evidence == Evidence.RULE) {
      return Optional.empty();
    }
    return Optional.of(
        switch (this) {
          case LISTING ->
              switch (evidence) {
                case UNCONFIRMED -> Doubt.TERMS_UNCONFIRMED;
                case OUTDATED -> Doubt.LISTINGS_STALE;
                case CONTRADICTED -> Doubt.EXCHANGE_DISAGREES;
                default -> Doubt.STRIKE_UNKNOWN;
              };
          case TICK -> Doubt.TERMS_UNCONFIRMED;
          case LARGEST_ORDER -> Doubt.QUANTITY_UNCHECKED;
          case STATE -> evidence == Evidence.OUTDATED ? Doubt.FEED_SILENT : Doubt.STATE_UNOBSERVED;
          case LIMITS ->
              evidence == Evidence.CONTRADICTED ? Doubt.PRICE_SUSPECT : Doubt.LIMITS_PROVISIONAL;
        });
  }

  /** Returns the doubts that some pieces of evidence leave between them. */
  public Set<Doubt> doubts(Evidence... pieces) {
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    for (Evidence evidence : pieces) {
      doubt(evidence).ifPresent(doubts::add);
    }
    return doubts;
  }
}
