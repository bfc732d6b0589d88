package dev.almanac.journal;

import com.google.common.collect.Lists;
import dev.almanac.facts.Precedence;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.PriceFact;
import java.util.List;
import java.util.Optional;

/** Reads the history of single facts, for {@link Precedence}. */
public final class Corrections {
  private Corrections() {}

  /**
   * Whether a file's fact only repeats what a file said before, and a person has since corrected or
   * retracted.
   */
  public static boolean overrule(Snapshot snapshot, Fact fact) {
    List<Entry> words = snapshot.standingWords(fact);
    if (words.isEmpty()
        || words.get(0).revision().provenance().fromFile()
        || snapshot.holds(fact)) {
      return false;
    }
    Precedence<Object> precedence = new Precedence<>();
    for (Entry word : Lists.reverse(words)) {
      if (word.revision().provenance().fromFile()) {
        precedence.fromFile(said(word.fact()));
      } else {
        precedence.fromPerson();
      }
    }
    return !precedence.fromFile(said(fact));
  }

  /** Returns the earliest entry from which a fact has said the same without a break. */
  static Entry firstSaid(Entry entry) {
    Entry first = entry;
    for (Optional<Entry> earlier = entry.superseded();
        earlier.isPresent()
            && !earlier.get().isRetraction()
            && said(earlier.get().fact()).equals(said(entry.fact()));
        earlier = first.superseded()) {
      first = earlier.get();
    }
    return first;
  }

  /** A confirmation is no part of what a price says. */
  private static Object said(Fact fact) {
    return fact instanceof PriceFact price ? price.value() : fact;
  }
}
