package dev.almanac.rpc.call;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The calls that are waiting on their callers, oldest first, and the bytes that they hold
 * meanwhile. Past the budget, the oldest are dropped. Thread-safe.
 */
final class Backlog {
  private record Wait(long since, long bytes, Runnable drop) {}

  private final long budget;
  private final Map<Allowance, Wait> waits = new LinkedHashMap<>();
  private long total;

  Backlog(long budget) {
    this.budget = budget;
  }

  /** Adds to what a call holds. The drop must free it all, and may run on any thread. */
  void add(Allowance call, long bytes, Runnable drop) {
    charge(call, bytes, new Wait(System.nanoTime(), 0, drop));
  }

  /** Adds to what a call holds, if it is here. */
  void grow(Allowance call, long bytes) {
    charge(call, bytes, null);
  }

  private void charge(Allowance call, long bytes, @Nullable Wait ifAbsent) {
    synchronized (this) {
      Wait wait = waits.getOrDefault(call, ifAbsent);
      if (wait == null) {
        return;
      }
      waits.put(call, new Wait(wait.since(), wait.bytes() + bytes, wait.drop()));
      total += bytes;
      if (total <= budget) {
        return;
      }
    }
    // A single answer may be larger than the budget.
    drop(wait -> total > Math.max(budget, bytes));
  }

  /** Returns whether the call was here, and so has not been dropped. */
  @CanIgnoreReturnValue
  synchronized boolean remove(Allowance call) {
    Wait wait = waits.remove(call);
    total -= wait == null ? 0 : wait.bytes();
    return wait != null;
  }

  synchronized long bytes() {
    return total;
  }

  /** Drops the calls that have waited so long, and hold more than so many bytes. */
  void expire(Duration patience, long leastBytes) {
    drop(wait -> wait.bytes() > leastBytes && hasWaited(wait, patience));
  }

  /** Returns whether half of the budget is free, after dropping calls that have waited so long. */
  boolean makeRoom(Duration patience) {
    if (bytes() > budget / 2) {
      drop(wait -> total > budget / 2 && hasWaited(wait, patience));
    }
    return bytes() <= budget / 2;
  }

  private static boolean hasWaited(Wait wait, Duration patience) {
    return System.nanoTime() - wait.since() > patience.toNanos();
  }

  private void drop(Predicate<Wait> goes) {
    List<Wait> dropped = new ArrayList<>();
    synchronized (this) {
      for (Iterator<Wait> oldest = waits.values().iterator(); oldest.hasNext(); ) {
        Wait wait = oldest.next();
        if (goes.test(wait)) {
          oldest.remove();
          total -= wait.bytes();
          dropped.add(wait);
        }
      }
    }
    dropped.forEach(wait -> wait.drop().run());
  }
}
