package dev.almanac.journal.store;

import com.google.common.base.Throwables;
import dev.almanac.journal.Change;
import dev.almanac.journal.History;
import dev.almanac.journal.Revision;
import dev.almanac.journal.facts.FactRow;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Adds the stored facts that a history lacks, one by one, before any reader has it. The caller's
 * thread reads while another indexes what it has read, as a start has nothing else for a second
 * core to do.
 */
final class HistoryLoader {
  // With a few large batches, the threads wait for each other and most of the gain is lost.
  private static final int FACTS_A_BATCH = 200;
  private static final int BATCHES_AHEAD = 16;

  private record Stored(Revision revision, FactRow row, Change change) {}

  private final History history;
  private final Executor indexer;
  private final Queue<CompletableFuture<?>> underWay = new ArrayDeque<>();
  private List<Stored> batch = new ArrayList<>();

  // It is the indexer's alone, until the last batch is done.
  private History.@Nullable Draft draft;

  private HistoryLoader(History history, Executor indexer) {
    this.history = history;
    this.indexer = indexer;
  }

  /** A failure may leave the history with part of a revision. */
  static void load(Connection connection, History history) throws SQLException {
    ExecutorService indexer = Executors.newSingleThreadExecutor();
    try {
      HistoryLoader loader = new HistoryLoader(history, indexer);
      JournalCursor.readEachFactAfter(connection, history.current().entryCount(), loader::add);
      loader.handOver(0);
      loader.publishDraft();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(Throwables.getRootCause(e));
      throw e;
    } finally {
      indexer.shutdownNow();
    }
  }

  private void add(Revision revision, FactRow row, Change change) {
    batch.add(new Stored(revision, row, change));
    if (batch.size() == FACTS_A_BATCH) {
      handOver(BATCHES_AHEAD);
    }
  }

  /** Gives the batch to the indexer, and waits until that is at most so many batches behind. */
  private void handOver(int mostBehind) {
    List<Stored> full = batch;
    batch = new ArrayList<>(FACTS_A_BATCH);
    underWay.add(CompletableFuture.runAsync(() -> full.forEach(this::index), indexer));
    while (underWay.size() > mostBehind) {
      underWay.remove().join();
    }
  }

  private void index(Stored fact) {
    if (draft == null || draft.number() != fact.revision().number()) {
      publishDraft();
      draft = history.draft(fact.revision());
    }
    draft.add(fact.change(), fact::row);
  }

  private void publishDraft() {
    if (draft != null) {
      draft.publish();
    }
  }
}
