package dev.almanac.rpc.call;

import com.google.common.base.Preconditions;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Message;
import dev.almanac.access.Access;
import dev.almanac.proto.BytesMarshaller;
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
import java.util.function.Supplier;

/**
 * Binds one service's methods to plain functions from request to response. The way in which a
 * method is bound decides its thread and its access, so none can be left open by omission. Short
 * reads run on the event loop.
 */
public final class Routes {
  /** What every service's routes share. */
  public record Shared(
      Access access, Reads reads, ResponseCache cache, Lanes lanes, Allowances allowances) {}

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
        CallKind.SHORT_READ,
        arrived -> {
          ResponseCache.Key key = shared.cache().key(method, arrived.bytes());
          byte[] cached = shared.cache().responses().getIfPresent(key);
          if (cached != null) {
            return CompletableFuture.completedFuture(cached);
          }
          BiFunction<Read, Q, byte[]> caching =
              handler.andThen(
                  response -> {
                    shared.cache().offer(key, response);
                    return response;
                  });
          Q request = arrived.parse();
          return CommonFields.of(request).spansYears(request)
              ? offLoop(shared.lanes().workers, arrived, Supplier::get, caching)
              : shared.reads().begin(request).thenApply(read -> caching.apply(read, request));
        });
  }

  /** A short read that is worked out each time. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes direct(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        CallKind.SHORT_READ,
        arrived -> {
          Q request = arrived.parse();
          return shared
              .reads()
              .begin(request)
              .thenApply(read -> handler.apply(read, request).toByteArray());
        });
  }

  /** A read that may take long enough to hold up others. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes lengthy(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return queued(CallKind.LONG_READ, method, handler);
  }

  /** A long read of some kind. Batches of orders wait for no read of another. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes queued(
      CallKind kind, MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    Executor lane =
        kind == CallKind.ORDER_BATCH ? shared.lanes().orderBatches : shared.lanes().workers;
    return unary(
        method,
        kind,
        arrived -> offLoop(lane, arrived, Supplier::get, handler.andThen(Message::toByteArray)));
  }

  /** A read of a file that the request brings. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes fileRead(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        CallKind.RECONCILE,
        arrived ->
            offLoop(
                shared.lanes().fileReader,
                arrived,
                work -> shared.lanes().withFile(false, work),
                handler.andThen(Message::toByteArray)));
  }

  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes fileWrite(
      MethodDescriptor<Q, R> method, Function<Q, R> handler) {
    Lanes lanes = shared.lanes();
    return unary(
        method,
        CallKind.IMPORT,
        arrived ->
            lanes.submit(
                lanes.bulkWriter,
                () -> lanes.withFile(true, () -> handler.apply(arrived.consume()).toByteArray())));
  }

  /** A write, on the lane that its request calls for. A large one is not parsed to find out. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes write(
      MethodDescriptor<Q, R> method, Function<Q, R> handler, Function<Q, Executor> lane) {
    Lanes lanes = shared.lanes();
    return unary(
        method,
        CallKind.WRITE,
        arrived ->
            lanes.submit(
                arrived.isLarge() ? lanes.writer : lane.apply(arrived.parse()),
                () -> handler.apply(arrived.consume()).toByteArray()));
  }

  @CanIgnoreReturnValue
  public <Q extends Message> Routes stream(
      MethodDescriptor<Q, ?> method, BiConsumer<Q, ServerCallStreamObserver<byte[]>> handler) {
    return bind(
        method.toBuilder(new CountedRequests<>(method, CallKind.STREAM), BytesMarshaller.MARSHALLER)
            .build(),
        CallKind.STREAM,
        ServerCalls.asyncServerStreamingCall(
            (request, observer) -> {
              try {
                handler.accept(request.parse(), (ServerCallStreamObserver<byte[]>) observer);
              } catch (RuntimeException e) {
                observer.onError(Errors.exception(e));
              }
              Allowance.OF_CALL.get().keepUntil(CompletableFuture.completedFuture(null));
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

  /**
   * The request stays as bytes while it is queued. It is parsed again if it must first wait for a
   * revision.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // the nested future is flattened at the end
  private <Q extends Message> CompletableFuture<byte[]> offLoop(
      Executor lane,
      ArrivedRequest<Q> arrived,
      Function<Supplier<CompletableFuture<byte[]>>, CompletableFuture<byte[]>> turn,
      BiFunction<Read, Q, byte[]> handler) {
    return shared
        .lanes()
        .submit(
            lane,
            () ->
                turn.apply(
                    () -> {
                      Q request = arrived.parse();
                      CompletableFuture<Read> begun = shared.reads().begin(request);
                      return begun.isDone()
                          ? begun.thenApply(read -> handler.apply(read, request))
                          : begun.thenComposeAsync(
                              read ->
                                  turn.apply(
                                      () ->
                                          CompletableFuture.completedFuture(
                                              handler.apply(read, arrived.parse()))),
                              Context.currentContextExecutor(lane));
                    }))
        .thenCompose(Function.identity());
  }

  private <Q extends Message> Routes unary(
      MethodDescriptor<Q, ?> method,
      CallKind kind,
      Function<ArrivedRequest<Q>, CompletableFuture<byte[]>> handler) {
    // The JSON gateway serves the methods that the API marks as having no side effects.
    Preconditions.checkArgument(method.isSafe() != kind.writes(), method.getFullMethodName());
    return bind(
        method.toBuilder(new CountedRequests<>(method, kind), BytesMarshaller.MARSHALLER).build(),
        kind,
        ServerCalls.asyncUnaryCall(
            (request, observer) ->
                Errors.report(
                    observer,
                    () -> {
                      CompletableFuture<byte[]> work = handler.apply(request);
                      Allowance.OF_CALL.get().keepUntil(work);
                      return work;
                    },
                    response -> {
                      observer.onNext(response);
                      observer.onCompleted();
                    })));
  }

  private <Q, R> Routes bind(
      MethodDescriptor<Q, R> method, CallKind kind, ServerCallHandler<Q, R> handler) {
    shared.allowances().declare(method.getFullMethodName(), kind);
    TokenCheck tokens = new TokenCheck(shared.access(), kind.writes());
    methods.add(
        ServerMethodDefinition.create(
            method, (call, headers) -> tokens.interceptCall(call, headers, handler)));
    return this;
  }
}
