package dev.almanac.rpc.call;

import io.grpc.Context;
import io.grpc.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One call's share of the server's memory, which lasts exactly as long as its bytes. A request is
 * charged as it arrives, and until the work on it has ended, even if its caller has gone. An answer
 * is charged until the caller has taken it. Thread-safe.
 */
public final class Allowance {
  public static final Context.Key<Allowance> OF_CALL = Context.key("allowance");

  private static final String OVERSIZE = "The request is over this call's limit of ";

  // About what gRPC and Netty hold for a call, or for a message, however small.
  private static final int OVERHEAD_BYTES = 2 << 10;

  // And for each frame of a request that is still arriving, though it may bring only one byte.
  private static final int FRAME_BYTES = 128;

  private final CallKind kind;
  private final AtomicLong room;
  private final Backlog uploads;
  private final Backlog answers;
  private long received;
  private long charged;
  private boolean isWorkedOn;
  private volatile boolean closed;

  Allowance(CallKind kind, AtomicLong room, Backlog uploads, Backlog answers) {
    this.kind = kind;
    this.room = room;
    this.uploads = uploads;
    this.answers = answers;
  }

  /** Whether a refusal says that the request can never pass, and not that the server is busy. */
  public static boolean isOversize(String message) {
    return message.startsWith(OVERSIZE);
  }

  /** Waits for the request, and runs the action if it takes too long or too many others wait. */
  public void expectRequest(Runnable giveUp) {
    uploads.add(this, OVERHEAD_BYTES, giveUp);
  }

  /** Charges more of the request, and throws if its call's limit or its kind's room is passed. */
  public void receive(long bytes) {
    uploads.grow(this, FRAME_BYTES + (takeRoomIfLarge(bytes) ? 0 : bytes));
  }

  private synchronized boolean takeRoomIfLarge(long bytes) {
    received += bytes;
    if (received <= CallKind.SMALL_BYTES || closed) {
      return false;
    }
    if (received > kind.maxBytes()) {
      String limit =
          kind.maxBytes() < 1 << 20
              ? (kind.maxBytes() >> 10) + " KiB"
              : (kind.maxBytes() >> 20) + " MiB";
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(OVERSIZE + limit + "; split it.")
          .asRuntimeException();
    }
    charged += bytes;
    if (room.addAndGet(-bytes) < 0) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription("The server is busy with other large requests; try again shortly.")
          .asRuntimeException();
    }
    return true;
  }

  /** Whether grpc-java's own health or reflection service answers it, which bound nothing. */
  boolean isBuiltIn() {
    return kind == CallKind.BUILT_IN;
  }

  /** Ends the wait for a request, and returns false if that had been given up already. */
  public synchronized boolean requestArrived() {
    received = 0;
    return uploads.remove(this);
  }

  /** Keeps the request's charge until the work on it ends, and no longer. */
  synchronized void keepUntil(CompletableFuture<?> work) {
    if (charged > 0) {
      isWorkedOn = true;
      var unused = work.whenComplete((result, failure) -> releaseRequest());
    }
  }

  /** Charges an answer that is on its way, and runs the reset if the caller does not take it. */
  public void sending(long bytes, Runnable reset) {
    answers.add(this, bytes + OVERHEAD_BYTES, reset);
    if (closed) {
      sent();
    }
  }

  void sent() {
    answers.remove(this);
  }

  /** Frees all that the transport held, once that has let go of it. */
  public synchronized void close() {
    closed = true;
    uploads.remove(this);
    sent();
    if (!isWorkedOn) {
      releaseRequest();
    }
  }

  private synchronized void releaseRequest() {
    if (charged > 0) {
      room.addAndGet(charged);
      charged = 0;
    }
  }
}
