package dev.almanac.journal;

import com.google.common.collect.Lists;
import dev.almanac.facts.Precedence;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.PriceFact;
import java.util.Optional;
import java.util.function.LongPredicate;

/** Reads the history of single facts, for {@link Precedence}. */
public final class Corrections {
  private Corrections() {}

  /**
   * Whether a fact only repeats what a file said before, and has since been corrected or retracted.
   *
   * @param corrects whether a file's revision counts as a correction, as a person's always does
   */
  public static boolean overrule(Snapshot snapshot, Fact fact, LongPredicate corrects) {
    if (fact.kind() == FactKind.FEED || snapshot.holds(fact)) {
      return false;
    }
    Precedence<Object> precedence = new Precedence<>();
    for (Entry word : Lists.reverse(snapshot.standingWords(fact))) {
      boolean fromFile = word.revision().provenance().fromFile();
      if (fromFile) {
        precedence.fromFile(said(word.fact()));
      }
      if (!fromFile || corrects.test(word.revision().number())) {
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
