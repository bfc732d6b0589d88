package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The memory for all calls' bytes, from which each call gets an {@link Allowance}. Thread-safe. */
public final class Allowances {
  private static final Duration MAX_UPLOAD = Duration.ofSeconds(30);
  private static final long BUILT_IN_BYTES = 16 << 20;

  // A stream that is ended as slow has this long to take what is left, and so to learn why.
  private static final Duration GRACE = Duration.ofSeconds(5);

  // A watch whose reader has paused holds less than this, and can wait until the room is needed.
  private static final long HARMLESS_BYTES = 128 << 10;

  private static final Duration PATIENCE_WHEN_FULL = Duration.ofSeconds(2);

  private final Duration stall;
  private final Map<String, CallKind> kinds = new ConcurrentHashMap<>();
  private final Map<CallKind, AtomicLong> rooms =
      Maps.toMap(EnumSet.allOf(CallKind.class), kind -> new AtomicLong(kind.roomBytes));
  private final Backlog uploads = new Backlog(shareOfHeap(8));
  private final Backlog builtInCalls = new Backlog(BUILT_IN_BYTES);
  private final Backlog answers = new Backlog(shareOfHeap(8));

  // Apart from the answers, so that no number of unread pages resets a gate or keeps one out.
  private final Backlog streams = new Backlog(shareOfHeap(4));

  /** The stall is how long a reader may take nothing. */
  public Allowances(Duration stall) {
    this.stall = stall;
  }

  void declare(String method, CallKind kind) {
    kinds.put(method, kind);
  }

  public Allowance open(String method) {
    CallKind kind = kinds.getOrDefault(method, CallKind.BUILT_IN);
    return new Allowance(
        kind,
        requireNonNull(rooms.get(kind)),
        kind == CallKind.BUILT_IN ? builtInCalls : uploads,
        kind == CallKind.STREAM ? streams : answers);
  }

  /** Whether a new stream may be sent its first message now. Stalled readers make way for it. */
  public boolean makeRoomToSend() {
    return streams.makeRoom(PATIENCE_WHEN_FULL);
  }

  /** Drops the callers that have stalled. It must be called about once a second. */
  public void dropStalled() {
    uploads.expire(MAX_UPLOAD, 0);
    answers.expire(stall.plus(GRACE), HARMLESS_BYTES);
    streams.expire(stall.plus(GRACE), HARMLESS_BYTES);
  }

  public long requestBytes() {
    return rooms.entrySet().stream()
        .mapToLong(room -> room.getKey().roomBytes - room.getValue().get())
        .sum();
  }

  public long unsentBytes() {
    return answers.bytes() + streams.bytes();
  }

  private static long shareOfHeap(int parts) {
    return Math.min(128 << 20, Runtime.getRuntime().maxMemory() / parts);
  }
}
