package dev.almanac.sdk;

import dev.almanac.v1.ChangeType;
import dev.almanac.v1.SeriesChange;
import dev.almanac.v1.WatchOptionSeriesResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A product's listed series in memory, kept current by the stream, for code that cannot afford a
 * network call. Look-ups never lock or block: each update swaps in a new immutable map. It goes on
 * answering while no server is up, and {@link #staleness} says for how long that has been.
 */
public final class SeriesMirror implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(SeriesMirror.class.getName());

  private record State(Map<String, Series> byId, Map<String, Series> bySymbolOrId, long revision) {}

  private final List<Consumer<SeriesUpdate>> listeners = new CopyOnWriteArrayList<>();
  private final Watch watch;
  private final @Nullable Clock clock;
  private volatile State state = new State(Map.of(), Map.of(), 0);
  private volatile long lastConfirmed = System.nanoTime();

  private SeriesMirror(Almanac almanac, String product, @Nullable Clock clock) {
    this.clock = clock;
    watch = almanac.watchSeries(product, this::apply);
    watch.onFailure(
        failure ->
            LOG.log(
                System.Logger.Level.ERROR,
                "The mirror has stopped following " + product + " for good.",
                failure));
  }

  /** Returns once it holds the current set, and throws if no server can give that. */
  public static SeriesMirror start(Almanac almanac, String product) {
    return new SeriesMirror(almanac, product, null);
  }

  /**
   * Starts a mirror whose look-ups also leave out a series that has ended by this clock, even while
   * no server is up.
   */
  public static SeriesMirror start(Almanac almanac, String product, Clock clock) {
    return new SeriesMirror(almanac, product, clock);
  }

  /** By Globex symbol (Q3AZ6) or stable id (Q3AZ2026), in any letter case. */
  public Optional<Series> find(String symbol) {
    Map<String, Series> series = state.bySymbolOrId();
    Series found = series.get(symbol);
    return Optional.ofNullable(
            found != null ? found : series.get(symbol.strip().toUpperCase(Locale.ROOT)))
        .filter(this::isTrading);
  }

  /** In order of last trade time. */
  public List<Series> all() {
    return state.byId().values().stream()
        .filter(this::isTrading)
        .sorted(Comparator.comparing(Series::lastTradeTime).thenComparing(Series::id))
        .toList();
  }

  /** The journal revision that the mirror has reached. */
  public long revision() {
    return state.revision();
  }

  /**
   * The time since a server that could reach its database last confirmed the set. Heartbeats keep
   * it to about five seconds. Beyond that a series may have moved or expired unseen.
   */
  public Duration staleness() {
    return Duration.ofNanos(System.nanoTime() - lastConfirmed);
  }

  /** The listener hears of later changes, on the mirror's thread, once look-ups show them. */
  public void addListener(Consumer<SeriesUpdate> listener) {
    listeners.add(listener);
  }

  /** Says when the stream is lost, even for good, and when it has resumed. */
  public void onOutage(Consumer<AlmanacException> begins, Runnable ends) {
    watch.onOutage(begins, ends);
  }

  /**
   * Tells the listener if the mirror stops for good, as when its product is withdrawn, or has
   * already.
   */
  public void onFailure(Consumer<RuntimeException> listener) {
    watch.onFailure(listener);
  }

  /**
   * Returns what has stopped the mirror for good. Its look-ups then give what it last knew; start
   * another.
   */
  public Optional<RuntimeException> failure() {
    return watch.failure();
  }

  @Override
  public void close() {
    watch.close();
  }

  private boolean isTrading(Series series) {
    return clock == null || series.lastTradeTime().isAfter(clock.instant());
  }

  private void apply(WatchOptionSeriesResponse message) {
    Map<String, Series> before = state.byId();
    Map<String, Series> after = new HashMap<>(message.getInitial() ? Map.of() : before);
    for (SeriesChange change : message.getChangesList()) {
      if (change.getType() == ChangeType.CHANGE_TYPE_REMOVED) {
        after.remove(change.getSeries().getId());
      } else {
        after.put(change.getSeries().getId(), Series.from(change.getSeries()));
      }
    }
    Map<String, Series> index = new HashMap<>(after);
    after.values().forEach(series -> index.put(series.symbol(), series));
    state = new State(after, index, message.getBasis().getRevision());
    if (message.getBasis().getNoticesList().stream()
        .noneMatch(notice -> notice.getCode().equals("JOURNAL_STALE"))) {
      lastConfirmed = System.nanoTime();
    }
    // Worked out here, since a stream that had to start afresh sends the whole set as added.
    SeriesUpdate.between(before, after).forEach(this::announce);
  }

  private void announce(SeriesUpdate update) {
    for (Consumer<SeriesUpdate> listener : listeners) {
      try {
        listener.accept(update);
      } catch (RuntimeException e) {
        LOG.log(System.Logger.Level.WARNING, "A series listener failed; the mirror goes on.", e);
      }
    }
  }
}
