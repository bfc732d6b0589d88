package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.journal.Change;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Works out the changes that leave the journal's answers as if one write had never been made. */
final class UndoPlan {
  private UndoPlan() {}

  static Recorder.Plan of(
      long revision, Snapshot snapshot, Warnings warnings, Runnable beforeEach) {
    if (revision < 1 || revision > snapshot.number()) {
      throw Refusal.Reason.UNKNOWN_REVISION.because(
          "There is no revision %s to undo; the newest is %s.", revision, snapshot.number());
    }
    List<Change> changes = new ArrayList<>();
    List<Fact> changedSince = new ArrayList<>();
    for (Fact fact : snapshot.entriesOf(revision).map(Entry::fact).toList()) {
      beforeEach.run();
      Optional<Entry> without = snapshot.originalWithout(fact, revision);
      Optional<Change> change =
          without
              .filter(entry -> !entry.isRetraction())
              .map(entry -> new Change(entry.fact(), false))
              .or(() -> snapshot.inForce(fact).map(entry -> new Change(entry.fact(), true)));
      change
          .filter(unused -> !without.equals(snapshot.original(fact)))
          .ifPresentOrElse(changes::add, () -> changedSince.add(fact));
    }
    if (changes.isEmpty()) {
      throw Refusal.Reason.NOT_PERMITTED.because(
          "Nothing of revision %s is left to undo: later writes have replaced or withdrawn it all.",
          revision);
    }
    // A plan that gave way to another write is made again.
    warnings.clear();
    changedSince.forEach(
        fact ->
            warnings.add(
                NoticeCode.CHANGED_SINCE,
                "A later write changed or repeated %s, so that stays as it is.",
                fact.describe()));
    return new Recorder.Plan(changes, changedSince.size());
  }
}
