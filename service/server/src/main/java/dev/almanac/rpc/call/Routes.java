package dev.almanac.rpc.call;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Message;
import dev.almanac.access.Access;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Binds one service's methods to plain functions from request to response. The way in which a
 * method is bound decides its thread and its access, so none can be left open by omission. Short
 * reads run on the event loop.
 */
public final class Routes {
  /** What every service's routes share. */
  public record Shared(
      Access access,
      Reads reads,
      ResponseCache cache,
      Executor workers,
      Executor writer,
      Executor eventWriter) {}

  private enum Need {
    READ,
    WRITE
  }

  private final ServiceDescriptor service;
  private final Shared shared;
  private final List<ServerMethodDefinition<?, ?>> methods = new ArrayList<>();

  public Routes(ServiceDescriptor service, Shared shared) {
    this.service = service;
    this.shared = shared;
  }

  /**
   * A read whose answer can change only with the revision or the minute. It is short unless it
   * spans years.
   */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes cached(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return cachedBytes(method, handler.andThen(Message::toByteArray));
  }

  /** A cached read whose handler serializes its own response. */
  @CanIgnoreReturnValue
  public <Q extends Message> Routes cachedBytes(
      MethodDescriptor<Q, ?> method, BiFunction<Read, Q, byte[]> handler) {
    return unary(
        method,
        Need.READ,
        request -> {
          ResponseCache.Key key = shared.cache().key(request);
          byte[] cached = shared.cache().responses().getIfPresent(key);
          if (cached != null) {
            return CompletableFuture.completedFuture(cached);
          }
          Executor thread =
              CommonFields.of(request).spansYears(request) ? shared.workers() : Runnable::run;
          return shared
              .reads()
              .begin(request)
              .thenApplyAsync(
                  read -> {
                    byte[] response = handler.apply(read, request);
                    shared.cache().offer(key, response);
                    return response;
                  },
                  thread);
        });
  }

  /** A short read that is worked out each time. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes direct(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        Need.READ,
        request ->
            shared
                .reads()
                .begin(request)
                .thenApply(read -> handler.apply(read, request).toByteArray()));
  }

  /** A read that may take long enough to hold up others. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes lengthy(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        Need.READ,
        request ->
            shared
                .reads()
                .begin(request)
                .thenApplyAsync(
                    read -> handler.apply(read, request).toByteArray(), shared.workers()));
  }

  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes write(
      MethodDescriptor<Q, R> method, Function<Q, R> handler) {
    return write(method, handler, request -> false);
  }

  /** A write that is urgent has a queue of its own, so it waits only for the one being stored. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes write(
      MethodDescriptor<Q, R> method, Function<Q, R> handler, Predicate<Q> isUrgent) {
    return unary(
        method,
        Need.WRITE,
        request ->
            CompletableFuture.supplyAsync(
                () -> handler.apply(request).toByteArray(),
                Context.currentContextExecutor(
                    isUrgent.test(request) ? shared.eventWriter() : shared.writer())));
  }

  @CanIgnoreReturnValue
  public <Q, R> Routes stream(
      MethodDescriptor<Q, R> method, BiConsumer<Q, ServerCallStreamObserver<R>> handler) {
    return bind(
        method,
        Need.READ,
        ServerCalls.asyncServerStreamingCall(
            (request, observer) -> {
              try {
                handler.accept(request, (ServerCallStreamObserver<R>) observer);
              } catch (RuntimeException e) {
                observer.onError(Errors.exception(e));
              }
            }));
  }

  public ServerServiceDefinition build() {
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(service.getName())
            .setSchemaDescriptor(Errors.withDetails(service));
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder definition =
        ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(definition::addMethod);
    return definition.build();
  }

  private <Q> Routes unary(
      MethodDescriptor<Q, ?> method, Need need, Function<Q, CompletableFuture<byte[]>> handler) {
    // The JSON gateway serves the methods that are marked safe.
    MethodDescriptor<Q, byte[]> serialized =
        method.toBuilder(method.getRequestMarshaller(), BytesMarshaller.MARSHALLER)
            .setSafe(need == Need.READ)
            .build();
    return bind(
        serialized,
        need,
        ServerCalls.asyncUnaryCall(
            (request, observer) ->
                Errors.report(
                    observer,
                    () -> handler.apply(request),
                    response -> {
                      observer.onNext(response);
                      observer.onCompleted();
                    })));
  }

  private <Q, R> Routes bind(
      MethodDescriptor<Q, R> method, Need need, ServerCallHandler<Q, R> handler) {
    TokenCheck tokens = new TokenCheck(shared.access(), need == Need.WRITE);
    methods.add(
        ServerMethodDefinition.create(
            method, (call, headers) -> tokens.interceptCall(call, headers, handler)));
    return this;
  }
}
