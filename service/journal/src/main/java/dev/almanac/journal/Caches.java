package dev.almanac.journal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Weigher;
import java.time.Duration;

/** Makes every cache of the server. Tests turn them off, and compare the answers both ways. */
public enum Caches {
  ON,
  OFF;

  /** Returns a cache of at most so many entries. */
  public <K, V> Cache<K, V> ofSize(long entries) {
    return builder().maximumSize(this == ON ? entries : 0).build();
  }

  /** Returns a cache whose entries, each above zero, weigh at most so much together. */
  public <K, V> Cache<K, V> ofWeight(long weight, Weigher<K, V> weigher) {
    return builder().maximumWeight(this == ON ? weight : 0).weigher(weigher).build();
  }

  /** Returns a cache that also drops an entry which has gone unread for some time. */
  public <K, V> Cache<K, V> ofSize(long entries, Duration unread) {
    return builder().maximumSize(this == ON ? entries : 0).expireAfterAccess(unread).build();
  }

  /** Upkeep runs on the calling thread: it is brief, and cheaper than waking another. */
  private static Caffeine<Object, Object> builder() {
    return Caffeine.newBuilder().executor(Runnable::run).recordStats();
  }
}
