package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import dev.almanac.answer.Refusal;
import io.grpc.Context;
import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Ties each gRPC call to an {@link Allowance}. A server needs it both as a tracer, which sees a
 * request while it is still arriving, and as an interceptor, which sees what is sent.
 */
public final class GrpcAllowances extends ServerStreamTracer.Factory implements ServerInterceptor {
  private static final Context.Key<Tracer> TRACER = Context.key("tracer");

  // Reflection reads no request while an answer is stuck, so HTTP/2's window of them piles up.
  private static final int UNREAD_REQUESTS_BYTES = 1 << 20;

  private final Allowances allowances;

  public GrpcAllowances(Allowances allowances) {
    this.allowances = allowances;
  }

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new Tracer(allowances.open(method));
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Tracer tracer = TRACER.get();
    Allowance allowance = tracer.allowance;
    boolean oneRequest = call.getMethodDescriptor().getType().clientSendsOneMessage();
    ServerCall<Q, R> charging =
        new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
          @Override
          public void sendMessage(R message) {
            super.sendMessage(message);
            int size =
                message instanceof byte[] bytes
                    ? bytes.length
                    : ((Message) message).getSerializedSize();
            allowance.sending(oneRequest ? size : size + UNREAD_REQUESTS_BYTES, tracer);
            // A unary answer is not flushed until its call is closed.
            if (!getMethodDescriptor().getType().serverSendsOneMessage() && isReady()) {
              allowance.sent();
            }
          }
        };
    ServerCall.Listener<Q> listener = next.startCall(charging, headers);
    allowance.expectRequest(allowance.isBuiltIn() ? tracer : () -> giveUp(call));
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(listener) {
      @Override
      public void onMessage(Q message) {
        if (!oneRequest) {
          var unused = allowance.requestArrived();
          allowance.expectRequest(tracer);
        }
        super.onMessage(withoutUnknownFields(message));
      }

      @Override
      public void onHalfClose() {
        // A health watch keeps its request, so it stays charged until it ends.
        if (allowance.isBuiltIn() || allowance.requestArrived()) {
          super.onHalfClose();
        }
      }

      @Override
      public void onReady() {
        if (call.isReady()) {
          allowance.sent();
        }
        super.onReady();
      }
    };
  }

  /** The built-in services parse at once, and an unknown field takes fifty times its bytes. */
  @SuppressWarnings("unchecked") // a message's builder builds its own type
  private static <Q> Q withoutUnknownFields(Q request) {
    return request instanceof Message message
        ? (Q) message.toBuilder().setUnknownFields(UnknownFieldSet.getDefaultInstance()).build()
        : request;
  }

  /** A call that was refused at its start is closed already, and only its trailers are stuck. */
  private static void giveUp(ServerCall<?, ?> call) {
    try {
      Errors.close(
          call,
          Refusal.Reason.BUSY.because(
              "The request did not arrive within the limit of 30 seconds, or too many others were"
                  + " arriving."));
    } catch (IllegalStateException closedAlready) {
      // It holds no request.
    }
  }

  /** Running it resets the stream, which alone frees what Netty has queued for a stalled reader. */
  private static final class Tracer extends ServerStreamTracer implements Runnable {
    private final Allowance allowance;
    private volatile Context.@Nullable CancellableContext context;

    Tracer(Allowance allowance) {
      this.allowance = allowance;
    }

    @Override
    public Context filterContext(Context outer) {
      Context.CancellableContext own =
          outer.withValues(Allowance.OF_CALL, allowance, TRACER, this).withCancellation();
      context = own;
      return own;
    }

    @Override
    public void inboundWireSize(long bytes) {
      allowance.receive(bytes);
    }

    @Override
    public void streamClosed(Status status) {
      allowance.close();
    }

    /** gRPC has no call for a reset, but sends one when the context times out. */
    @Override
    public void run() {
      requireNonNull(context).cancel(new TimeoutException("The reader has stalled."));
    }
  }
}
