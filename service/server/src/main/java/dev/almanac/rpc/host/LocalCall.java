package dev.almanac.rpc.host;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.util.concurrent.CompletableFuture;

/**
 * A unary call that is given straight to its handler, with no transport. Its methods are for one
 * thread, though the handler may answer from any.
 */
final class LocalCall<Q, R> extends ServerCall<Q, R> {
  private final MethodDescriptor<Q, R> method;
  private final Context.CancellableContext context;
  private final CompletableFuture<byte[]> answer = new CompletableFuture<>();
  private final Listener<Q> listener;
  private byte[] response = {};

  LocalCall(
      ServerMethodDefinition<Q, R> handler, Context.CancellableContext context, Metadata headers) {
    method = handler.getMethodDescriptor();
    this.context = context;
    listener = Contexts.interceptCall(context, this, headers, handler.getServerCallHandler());
    context.addListener(
        cancelled ->
            answer.completeExceptionally(
                requireNonNull(Contexts.statusFromCancelled(cancelled)).asRuntimeException()),
        MoreExecutors.directExecutor());
  }

  /** Completes with the serialized response, or with the status that ends the call. */
  CompletableFuture<byte[]> answer() {
    return answer;
  }

  void send(byte[] request) {
    if (!answer.isDone()) {
      listener.onMessage(method.parseRequest(new ByteArrayInputStream(request)));
      listener.onHalfClose();
    }
  }

  /** Must be called once, when nobody waits for the answer any longer. */
  void end() {
    context.cancel(null);
    listener.onComplete();
  }

  @Override
  public void sendMessage(R message) {
    response = (byte[]) message;
  }

  @Override
  public void close(Status status, Metadata trailers) {
    if (status.isOk()) {
      answer.complete(response);
    } else {
      answer.completeExceptionally(status.asRuntimeException(trailers));
    }
  }

  @Override
  public boolean isCancelled() {
    return context.isCancelled();
  }

  @Override
  public MethodDescriptor<Q, R> getMethodDescriptor() {
    return method;
  }

  @Override
  public void request(int messages) {}

  @Override
  public void sendHeaders(Metadata headers) {}
}
