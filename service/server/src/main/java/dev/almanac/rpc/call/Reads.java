package dev.almanac.rpc.call;

import com.google.protobuf.Message;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.store.Journal;
import dev.almanac.messages.Fields;
import dev.almanac.product.Reading;
import dev.almanac.v1.ReadOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Settles which revision, reading and instant a request is answered from. */
public final class Reads {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Executor SHORTLY =
      CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS);

  private final Engine engine;
  private final Journal journal;

  public Reads(Engine engine) {
    this.engine = engine;
    journal = engine.journal();
  }

  /** Completes at once, unless this replica has yet to see a revision that the request names. */
  CompletableFuture<Read> begin(Message request) {
    Paging paging = new Paging(request, engine.catalog().version());
    ReadOptions options = paging.options();
    Optional<Bookmark> bookmark = paging.bookmark();
    long needed = Math.max(options.getRevision(), bookmark.map(Bookmark::revision).orElse(0L));
    return reach(options, needed)
        .thenApply(
            reached ->
                new Read(
                    bookmark.map(this::view).orElseGet(() -> view(options)),
                    options.getExplain(),
                    paging,
                    bookmark.map(Bookmark::position).orElse(0)));
  }

  /** Waits, without holding a thread, for the revision and for the options' minimum. */
  public CompletableFuture<Snapshot> reach(ReadOptions options, long revision) {
    if (options.getMinRevision() < 0) {
      throw Refusal.Reason.INVALID_FIELD.because("min_revision must not be negative.");
    }
    long needed = Math.max(revision, options.getMinRevision());
    return needed <= journal.current().number()
        ? CompletableFuture.completedFuture(journal.at(needed))
        : reach(needed, System.nanoTime() + PATIENCE.toNanos());
  }

  public Reading reading(dev.almanac.v1.Reading field) {
    return Fields.optionalChoice(field, Reading.class, "reading").orElse(engine.defaultReading());
  }

  private CompletableFuture<Snapshot> reach(long revision, long deadline) {
    if (revision > journal.current().number() && journal.isShared()) {
      if (System.nanoTime() - deadline < 0) {
        return CompletableFuture.supplyAsync(() -> revision, SHORTLY)
            .thenCompose(again -> reach(again, deadline));
      }
      if (journal.isStale()) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "This replica lacks revision %s and cannot reach its database; try another.", revision);
      }
    }
    return CompletableFuture.completedFuture(journal.at(revision));
  }

  public View view(Bookmark bookmark) {
    Snapshot snapshot = journal.at(bookmark.revision());
    if (snapshot.revision().fingerprint() != bookmark.fingerprint()) {
      throw Refusal.Reason.INVALID_TOKEN.because(
          "The token is of another revision %s than this server's; start again without it.",
          bookmark.revision());
    }
    return engine.view(snapshot, bookmark.reading(), bookmark.time());
  }

  private View view(ReadOptions options) {
    Reading reading = reading(options.getReading());
    return switch (options.getAsOfCase()) {
      case ASOF_NOT_SET -> engine.view(reading);
      case REVISION ->
          engine.view(journal.at(options.getRevision()), reading, engine.clock().instant());
      case RECORD_TIME -> {
        Instant time = Fields.time(options.getRecordTime(), "record_time");
        yield engine.view(journal.asOf(time), reading, time);
      }
    };
  }
}
