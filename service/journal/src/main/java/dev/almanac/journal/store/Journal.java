package dev.almanac.journal.store;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.journal.Caches;
import dev.almanac.journal.Change;
import dev.almanac.journal.Entry;
import dev.almanac.journal.History;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Revision;
import dev.almanac.journal.Snapshot;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The append-only record of facts. Readers take a {@link Snapshot} and never touch the database;
 * writes are serialized, here and across replicas, and are durable before they are visible.
 */
public final class Journal implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Journal.class);
  private static final int VALIDATION_SECONDS = 2;
  private static final int LARGE_WRITE_FACTS = 20_000;

  // So that a stream of small writes cannot keep a file out for ever.
  private static final int MOST_RESTARTS = 10;

  private static final Notice STALE =
      NoticeCode.JOURNAL_STALE.notice(
          "The database is out of reach, so this comes from memory and may lack recent facts.");
  private static final Notice STUCK =
      NoticeCode.JOURNAL_STALE.notice(
          "The database has a write that this server cannot read, so this lacks recent facts; ask"
              + " another replica.");
  private static final Notice DIVERGED =
      NoticeCode.JOURNAL_DIVERGED.notice(
          "The database has lost revisions that this server has seen, so this cannot be trusted;"
              + " ask another replica.");
  private static final Notice CLOCK_SKEW =
      NoticeCode.CLOCK_SKEW.notice(
          "The server's clock is in doubt by more than a minute, so name the date or time that you"
              + " mean.");

  /**
   * What a write did: the journal just before it, and with it. They are one if it stored nothing.
   */
  public record Receipt(Snapshot before, Snapshot after) {
    public Stream<Entry> entries() {
      return after.entriesAfter(before.entryCount());
    }
  }

  private final Database database;
  private final Timekeeper timekeeper;
  private final Runnable release;

  private final JournalRoom room;
  private final LongAdder failures = new LongAdder();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Optional<Follower> follower;
  private final CompletableFuture<Receipt> lost = new CompletableFuture<>();
  private final History history;
  private final FeedReports feedReports;
  private final ReentrantLock writing = new ReentrantLock(true);
  private @Nullable Connection writer;
  private int factsHandled;
  private boolean mayGiveWay;

  private Journal(
      Database database,
      Timekeeper timekeeper,
      JournalRoom room,
      Runnable release,
      History history) {
    this.room = room;
    this.database = database;
    this.timekeeper = timekeeper;
    this.release = release;
    this.history = history;
    feedReports = new FeedReports(database, timekeeper);
    follower =
        database instanceof Postgres
            ? Optional.of(new Follower(database, this::followWithReports))
            : Optional.empty();
  }

  /** Migrates the database and reads all of it. */
  public static Journal open(Database database, Timekeeper timekeeper) {
    return open(database, timekeeper, Caches.ON);
  }

  public static Journal open(Database database, Timekeeper timekeeper, Caches caches) {
    return open(database, timekeeper, JournalRoom.ofThisHeap(), caches);
  }

  static Journal open(Database database, Timekeeper timekeeper, JournalRoom room, Caches caches) {
    Runnable release = database.claim();
    try {
      database.migrate();
      Journal journal =
          new Journal(
              database, timekeeper, room, release, load(database, timekeeper, room, caches));
      journal.follower.ifPresent(Follower::start);
      return journal;
    } catch (RuntimeException e) {
      release.run();
      throw e;
    }
  }

  private static History load(
      Database database, Timekeeper timekeeper, JournalRoom room, Caches caches) {
    try (Connection connection = database.connect()) {
      History history = room.load(connection, caches);
      database.time(connection).ifPresent(timekeeper::compareWith);
      database.obstacleToWrites(connection).ifPresent(LOG::warn);
      return history;
    } catch (SQLException e) {
      throw database.unavailable(e);
    }
  }

  public FeedReports feedReports() {
    return feedReports;
  }

  public Timekeeper timekeeper() {
    return timekeeper;
  }

  public Snapshot current() {
    return history.current();
  }

  public Snapshot at(long revision) {
    long newest = current().number();
    if (revision < 0 || revision > newest) {
      throw Refusal.Reason.UNKNOWN_REVISION.because(
          "There is no revision %s here; the newest is %s.", revision, newest);
    }
    return history.at(revision);
  }

  public Snapshot asOf(Instant time) {
    if (!timekeeper.settle(time)) {
      throw Refusal.Reason.UNKNOWN_REVISION.because(
          "%s is still to come; name a past time of recording.", time);
    }
    return history.asOf(time);
  }

  /** Whether other servers write too, so that a revision not yet seen here may exist. */
  public boolean isShared() {
    return follower.isPresent();
  }

  /** Whether other servers' writes may be missing here. */
  public boolean isStale() {
    return hasDiverged() || following() != Follower.State.FOLLOWING;
  }

  /**
   * Whether answers here are known to lack writes, or to rest on lost ones. An outage is neither.
   */
  public boolean isUntrustworthy() {
    return hasDiverged() || following() == Follower.State.STUCK;
  }

  private Follower.State following() {
    return follower.isPresent() ? follower.get().state() : Follower.State.FOLLOWING;
  }

  /**
   * Whether the database has lost revisions that this server has seen. Only a restart ends that.
   */
  public boolean hasDiverged() {
    return lost.isDone();
  }

  /** Whether this server's clock disagrees with its own past, the database's or the journal's. */
  public boolean isClockInDoubt() {
    return timekeeper.isInDoubt(current().revision().recordedAt());
  }

  /** Returns the share of its room in memory that the journal has taken. Writes stop at 1. */
  public double fullness() {
    return (double) history.heapBytes() / room.bytes();
  }

  /** Refuses a write that is still being put together, once it is sure not to fit. */
  public void requireRoomFor(long heapBytes) {
    requireRoom(heapBytes, false);
  }

  /** Returns how many writes the database has failed, as on a full disk. */
  public long failures() {
    return failures.sum();
  }

  /** What every answer should carry at present. */
  public List<Notice> notices() {
    List<Notice> ofStore =
        hasDiverged()
            ? List.of(DIVERGED)
            : switch (following()) {
              case FOLLOWING -> List.of();
              case CUT_OFF -> List.of(STALE);
              case STUCK -> List.of(STUCK);
            };
    return isClockInDoubt()
        ? Stream.concat(ofStore.stream(), Stream.of(CLOCK_SKEW)).toList()
        : ofStore;
  }

  public void requireNotDiverged() {
    if (hasDiverged()) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The database has lost revisions that this server has seen, from %s on; use another"
              + " replica, and restart this one.",
          lost.join().before().number() + 1);
    }
  }

  /** The listener is told once, of everything since the last revision that the database shares. */
  public void onDivergence(Consumer<Receipt> listener) {
    var unused = lost.thenAccept(listener);
  }

  /** The listener runs on the thread that brought the revision, so it must be quick. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /**
   * Stores the changes that the plan makes of the newest snapshot, all or none. No other write can
   * come between the two. A request id that is on record gives its first receipt again.
   *
   * @param callerGone if true at the last moment, nothing is stored: a write that its caller has
   *     given up on could undo a correction made meanwhile
   */
  public Receipt write(
      Provenance provenance, BooleanSupplier callerGone, Function<Snapshot, List<Change>> plan) {
    for (int restarts = 0; ; restarts++) {
      writing.lock();
      try {
        factsHandled = 0;
        mayGiveWay = restarts < MOST_RESTARTS;
        return store(provenance, callerGone, plan);
      } catch (GivingWay e) {
        LOG.debug("A large write starts again, after those that were waiting.");
      } finally {
        writing.unlock();
      }
    }
  }

  /**
   * Counts a fact that a write has handled, and abandons a large write while another is waiting. A
   * plan that may be long calls this for each fact, and may then be asked for again.
   */
  public void giveWay() {
    if (writing.isHeldByCurrentThread()
        && ++factsHandled > LARGE_WRITE_FACTS
        && mayGiveWay
        && writing.hasQueuedThreads()) {
      throw new GivingWay();
    }
  }

  private static final class GivingWay extends RuntimeException {}

  private Receipt store(
      Provenance provenance, BooleanSupplier callerGone, Function<Snapshot, List<Change>> plan) {
    return inTransaction(
        connection -> {
          database.lockJournal(connection);
          follow(connection);
          Snapshot before = current();
          OptionalLong earlier =
              JournalTables.revisionOfRequest(connection, provenance.requestId());
          if (earlier.isPresent()) {
            return repeat(earlier.getAsLong(), provenance);
          }
          List<Change> changes = plan.apply(before);
          if (changes.isEmpty()) {
            return new Receipt(before, before);
          }
          if (!isWithdrawal(provenance) && !changes.stream().allMatch(Change::retraction)) {
            requireRoom(
                History.heapBytes(provenance, changes),
                changes.stream().allMatch(change -> change.fact().kind().isUrgent()));
          }
          Revision revision =
              new Revision(
                  before.number() + 1,
                  timekeeper.stampAfter(before.revision().recordedAt()),
                  provenance);
          JournalTables.insert(connection, revision, before.entryCount(), changes, this::giveWay);
          database.announce(connection);
          if (callerGone.getAsBoolean()) {
            throw Refusal.Reason.BUSY.because(
                "The write waited past its deadline, and was not stored.");
          }
          connection.commit();
          publish(revision, changes);
          return new Receipt(before, history.at(revision.number()));
        });
  }

  @Override
  public void close() {
    follower.ifPresent(Follower::close);
    feedReports.close();
    writing.lock();
    try {
      dropWriter();
      release.run();
    } finally {
      writing.unlock();
    }
  }

  /** Whether a write takes another back, which needs no room: what was recorded can be undone. */
  private boolean isWithdrawal(Provenance provenance) {
    return provenance.undoes() != 0
        && !isWithdrawal(history.at(provenance.undoes()).revision().provenance());
  }

  private void requireRoom(long heapBytes, boolean events) {
    try {
      room.require(history.heapBytes() + heapBytes, events);
    } catch (Refusal full) {
      LOG.error("A write was refused. " + full.sentence());
      throw full;
    }
  }

  private Receipt repeat(long revision, Provenance provenance) {
    Snapshot after = history.at(revision);
    if (!after.revision().provenance().requestDigest().equals(provenance.requestDigest())) {
      throw Refusal.Reason.REQUEST_ID_REUSED.because(
          "The request id %s was used for other facts in revision %s; use a new one.",
          Refusal.quote(provenance.requestId()), revision);
    }
    return new Receipt(history.at(revision - 1), after);
  }

  private void followWithReports(Connection connection) throws SQLException {
    // A desk with no feed needs no grant on that table.
    Runnable reports = history.hasFeeds() ? feedReports.read(connection) : () -> {};
    follow(connection);
    reports.run();
  }

  /** Takes nothing new from a database whose past is no longer this server's. */
  private void follow(Connection connection) throws SQLException {
    requireNotDiverged();
    Snapshot held = current();
    // Revisions are only ever added, so a database that has one has all that came before it.
    long shared = held.number();
    while (shared > 0 && !JournalTables.holds(connection, history.at(shared).revision())) {
      shared--;
    }
    if (shared < held.number()) {
      if (lost.complete(new Receipt(history.at(shared), current()))) {
        follower.ifPresent(Follower::close);
      }
      requireNotDiverged();
    }
    database.time(connection).ifPresent(timekeeper::compareWith);
    JournalCursor.readAfter(connection, held.number(), held.entryCount(), this::publish);
  }

  private void publish(Revision revision, List<Change> changes) {
    history.append(revision, changes);
    listeners.forEach(Runnable::run);
  }

  private interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  /** Whatever the work has not committed is rolled back. */
  private <T> T inTransaction(Work<T> work) {
    try {
      Connection connection = writer();
      try {
        return work.run(connection);
      } finally {
        rollBack(connection);
        timekeeper.writeEnded();
      }
    } catch (SQLException e) {
      dropWriter();
      Refusal refusal = database.unavailable(e);
      failures.increment();
      LOG.error("A write failed. " + refusal.sentence());
      throw refusal;
    }
  }

  private Connection writer() throws SQLException {
    if (writer == null || !writer.isValid(VALIDATION_SECONDS)) {
      dropWriter();
      writer = database.connect();
    }
    return writer;
  }

  /** Closing the connection undoes as much, and must not hide how the work itself ended. */
  private void rollBack(Connection connection) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      dropWriter();
    }
  }

  private void dropWriter() {
    try {
      if (writer != null) {
        writer.close();
      }
    } catch (SQLException e) {
      LOG.debug("A broken connection failed to close.", e);
    }
    writer = null;
  }
}
