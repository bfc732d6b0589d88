package dev.almanac.journal.store;

import dev.almanac.journal.Change;
import dev.almanac.journal.Revision;
import java.util.List;

/** Takes revisions in order, each with all of its changes. */
public interface RevisionSink<X extends Exception> {
  void accept(Revision revision, List<Change> changes) throws X;
}
