package dev.almanac.rpc.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.google.protobuf.ByteString;
import dev.almanac.answer.Notice;
import dev.almanac.engine.Engine;
import dev.almanac.journal.store.Journal;
import io.grpc.MethodDescriptor;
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
  private static final int SEEN_BITS = 14;
  private static final int FEW = 500;

  record Key(
      MethodDescriptor<?, ?> method,
      ByteString request,
      long revision,
      List<Notice> notices,
      long minute) {}

  private final Engine engine;

  // A race on it costs only a later or an earlier place in the cache.
  private final int[] seen = new int[1 << SEEN_BITS];

  private final Cache<Key, byte[]> responses;

  public ResponseCache(Engine engine) {
    this.engine = engine;
    responses =
        engine
            .newCaches()
            .ofWeight(
                MAX_BYTES,
                (key, bytes) -> KEY_AND_NODE_BYTES + key.request().size() + bytes.length);
  }

  Key key(MethodDescriptor<?, ?> method, ByteString request) {
    Journal journal = engine.journal();
    return new Key(
        method,
        request,
        journal.current().number(),
        journal.notices(),
        TimeUnit.MILLISECONDS.toMinutes(engine.clock().millis()));
  }

  /**
   * Once it holds many, it keeps a response only from the second time that it is asked for. Most
   * that are asked once never are again, and the collector would have to copy each.
   */
  void offer(Key key, byte[] response) {
    int hash = key.hashCode();
    int slot = (hash * 0x9E3779B9) >>> (Integer.SIZE - SEEN_BITS);
    if (seen[slot] == hash || responses.estimatedSize() < FEW) {
      responses.put(key, response);
    }
    seen[slot] = hash;
  }

  public Cache<Key, byte[]> responses() {
    return responses;
  }
}
