package dev.almanac.sdk;

import com.google.type.Date;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.LongTable;
import dev.almanac.sheet.Sheet;
import dev.almanac.sheet.SheetInstrument;
import dev.almanac.v1.TradableDay;
import dev.almanac.v1.WatchTradableStateResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One product's stream, and the state that it has brought. One thread applies; any may read. */
final class GateFeed {
  private static final LongTable<SheetInstrument> NO_IDS = new LongTable<>(0);

  private final Duration silence;

  private final ScheduledExecutorService timer;
  private Map<Date, Sheet> byDate = Map.of();
  private volatile Sheet[] days = {};
  private volatile Set<String> codes = Set.of();
  private volatile long revision;
  private volatile int doubts;
  private volatile long confirmedAt = System.nanoTime();
  private volatile long trustedUntilNanos;
  private volatile boolean stale = true;
  private @Nullable ScheduledFuture<?> alarm;

  GateFeed(Duration silence, ScheduledExecutorService timer) {
    this.silence = silence;

    this.timer = timer;
  }

  void apply(WatchTradableStateResponse message) {
    // A doubt is added before the days change, and dropped only after.
    int newDoubts = Findings.of(message.getDoubtsList());
    doubts = newDoubts | doubts();
    if (message.getDaysCount() > 0) {
      Map<Date, Sheet> held = byDate;
      byDate = new LinkedHashMap<>();
      for (TradableDay day : message.getDaysList()) {
        byDate.put(day.getTradeDate(), new Sheet(day, held.get(day.getTradeDate())));
        if (day.hasListing()) {
          codes =
              Stream.concat(
                      Stream.of(day.getListing().getProduct()),
                      day.getListing().getSeriesCodesList().stream())
                  .collect(Collectors.toUnmodifiableSet());
        }
      }
      days = byDate.values().toArray(Sheet[]::new);
    }
    doubts = newDoubts;
    revision = message.getBasis().getRevision();
    if (message.getCurrent()) {
      confirm();
    }
  }

  /** Null for an instant that the stream has not reached, or has left behind. */
  @Nullable Sheet dayAt(long time) {
    for (Sheet day : days) {
      if (day.covers(time)) {
        return day;
      }
    }
    return null;
  }

  LongTable<SheetInstrument> currentIds() {
    Sheet[] held = days;
    return held.length == 0 ? NO_IDS : held[0].ids();
  }

  Set<String> codes() {
    return codes;
  }

  /** Returns the doubts on every order in the product, as {@link Findings}. */
  int doubts() {
    return doubts;
  }

  long revision() {
    return revision;
  }

  /**
   * Says whether a halt may have been missed, for an order of this time or of {@link
   * OrderGate#NOW}. The timer covers a clock that steps back, and the clock a process that has just
   * woken from a pause. Reading the clock costs as much as a check, and an order made while the
   * feed was vouched for does not need it.
   */
  boolean isStale(long epochNanos) {
    long until = trustedUntilNanos;
    return stale || ((epochNanos == OrderGate.NOW || epochNanos > until) && systemNanos() > until);
  }

  private static long systemNanos() {
    return TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
  }

  Duration staleness() {
    return Duration.ofNanos(System.nanoTime() - confirmedAt);
  }

  /** Marks the feed stale for good, as no more messages will be applied. */
  synchronized void expire() {
    stale = true;
  }

  private synchronized void confirm() {
    if (timer.isShutdown()) {
      return;
    }
    if (alarm != null) {
      alarm.cancel(false);
    }
    confirmedAt = System.nanoTime();
    trustedUntilNanos =
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + silence.toMillis());
    stale = false;
    alarm = timer.schedule(this::expireIfSilent, silence.toNanos(), TimeUnit.NANOSECONDS);
  }

  private synchronized void expireIfSilent() {
    stale = staleness().compareTo(silence) >= 0 || timer.isShutdown();
  }
}
