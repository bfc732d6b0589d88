package dev.almanac.rpc.call;

import dev.almanac.answer.Refusal;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Drops a call whose request never ends, which would hold its share of memory for ever. */
record UploadDeadline<Q, R>(ServerCallHandler<Q, R> handler, ScheduledExecutorService timer)
    implements ServerCallHandler<Q, R> {
  private static final long MAX_UPLOAD_SECONDS = 30;

  @Override
  public ServerCall.Listener<Q> startCall(ServerCall<Q, R> call, Metadata headers) {
    AtomicBoolean settled = new AtomicBoolean();
    ScheduledFuture<?> drop =
        timer.schedule(
            () -> {
              if (!settled.getAndSet(true)) {
                Errors.close(
                    call,
                    Refusal.Reason.BUSY.because(
                        "The request did not arrive within the limit of %s seconds.",
                        MAX_UPLOAD_SECONDS));
              }
            },
            MAX_UPLOAD_SECONDS,
            TimeUnit.SECONDS);
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        handler.startCall(call, headers)) {
      @Override
      public void onHalfClose() {
        drop.cancel(false);
        if (!settled.getAndSet(true)) {
          super.onHalfClose();
        }
      }

      @Override
      public void onCancel() {
        drop.cancel(false);
        super.onCancel();
      }
    };
  }
}
