package dev.almanac.rpc.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.google.protobuf.Message;
import dev.almanac.answer.Notice;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Journal;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Finished responses, as bytes. An answer is a function of the request, the revision and the clock,
 * and for the calls cached here the clock matters only to the minute: every expiry and every
 * session's end falls on one.
 */
public final class ResponseCache {
  private static final long MAX_BYTES = 8 << 20;
  private static final int KEY_AND_NODE_BYTES = 400;

  /** The request's own type names the call. */
  record Key(Message request, long revision, List<Notice> notices, long minute) {}

  private final Engine engine;
  private final Cache<Key, byte[]> responses =
      Engine.cacheBuilder()
          .maximumWeight(MAX_BYTES)
          .<Key, byte[]>weigher(
              (key, bytes) -> KEY_AND_NODE_BYTES + key.request().getSerializedSize() + bytes.length)
          .build();

  public ResponseCache(Engine engine) {
    this.engine = engine;
  }

  Key key(Message request) {
    Journal journal = engine.journal();
    return new Key(
        request,
        journal.current().number(),
        journal.notices(),
        TimeUnit.MILLISECONDS.toMinutes(engine.clock().millis()));
  }

  public Cache<Key, byte[]> responses() {
    return responses;
  }
}
