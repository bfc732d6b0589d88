package dev.almanac.facts;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Says which of the words on one subject wins. The later word does, with two exceptions. A file or
 * a feed that only repeats what it said before is no later word, so it never reverts a person's
 * correction. And a confirmation does not outlast later evidence against it. Not thread-safe.
 *
 * @param <W> what a word says
 */
public final class Precedence<W> {
  private final Set<W> saidByFiles = new HashSet<>();
  private boolean personHasLastWord;

  /** Takes a person's word, which always wins. */
  public void fromPerson() {
    personHasLastWord = true;
  }

  /** Takes the word of a file or a feed, and returns whether it wins. */
  @CanIgnoreReturnValue
  public boolean fromFile(W word) {
    if (saidByFiles.add(word)) {
      personHasLastWord = false;
    }
    return !personHasLastWord;
  }

  /**
   * Whether a person has confirmed any of some prices since all of them were first recorded.
   *
   * @param otherEvidence the revision that brought any other evidence against them, or 0
   */
  public static boolean isConfirmed(
      MarketRecord record, List<PriceKey> prices, long otherEvidence) {
    long evidence =
        prices.stream().mapToLong(record::firstRecordedIn).reduce(otherEvidence, Math::max);
    return prices.stream().anyMatch(price -> record.confirmedIn(price).orElse(-1) >= evidence);
  }
}
