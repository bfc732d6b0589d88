package dev.almanac.rpc.stream;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.engine.Engine;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * A cache with one version of each value. A day's file outdates every listing, and gates skip to
 * the newest state, so older versions would only take memory. Thread-safe.
 */
final class NewestVersions<K, V> {
  private record Versioned<V>(Object version, V value) {}

  private final Cache<K, Versioned<V>> cache;

  NewestVersions(int maxKeys) {
    cache =
        Engine.cacheBuilder()
            .maximumSize(maxKeys)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();
  }

  /** Works the value out, in place of the key's last, unless that was of an equal version. */
  V get(K key, Object version, Supplier<V> work) {
    return requireNonNull(
            cache
                .asMap()
                .compute(
                    key,
                    (unused, held) ->
                        held != null && held.version().equals(version)
                            ? held
                            : new Versioned<>(version, work.get())))
        .value();
  }
}
