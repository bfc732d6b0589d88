package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Preconditions;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Message;
import dev.almanac.access.Access;
import dev.almanac.proto.BytesMarshaller;
import dev.almanac.tables.Bounds;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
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
import java.util.function.Supplier;

/**
 * Binds one service's methods to plain functions from request to response. The way in which a
 * method is bound decides its thread and its access, so none can be left open by omission. Short
 * reads run on the event loop.
 */
public final class Routes {
  /** What every service's routes share. */
  public record Shared(Access access, Reads reads, ResponseCache cache, Lanes lanes) {}

  private enum Need {
    READ,
    WRITE
  }

  private static final long MAX_FIELDS_ON_THE_LOOP = 10_000;
  private static final long MAX_FIELDS_ON_A_WORKER = 600_000;
  private static final long MAX_FIELDS_OF_A_FILE = 16L * Bounds.MAX_INSTRUMENTS;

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
        MAX_FIELDS_ON_THE_LOOP,
        arrived -> {
          Q request = arrived.get();
          ResponseCache.Key key = shared.cache().key(request);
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
        Need.READ,
        MAX_FIELDS_ON_THE_LOOP,
        arrived -> {
          Q request = arrived.get();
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
    return queued(shared.lanes().workers, method, handler);
  }

  /** A read of many orders, which waits for no read of another kind. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes orderBatch(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return queued(shared.lanes().orderBatches, method, handler);
  }

  private <Q extends Message, R extends Message> Routes queued(
      Executor lane, MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        Need.READ,
        MAX_FIELDS_ON_A_WORKER,
        arrived -> offLoop(lane, arrived, Supplier::get, handler.andThen(Message::toByteArray)));
  }

  /** A read of a file that the request brings. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> Routes fileRead(
      MethodDescriptor<Q, R> method, BiFunction<Read, Q, R> handler) {
    return unary(
        method,
        Need.READ,
        MAX_FIELDS_OF_A_FILE,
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
        Need.WRITE,
        MAX_FIELDS_OF_A_FILE,
        arrived ->
            lanes.submit(
                lanes.writer,
                () ->
                    lanes.withFile(
                        true,
                        () -> handler.apply(CountedRequests.consume(arrived)).toByteArray())));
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
    Lanes lanes = shared.lanes();
    return unary(
        method,
        Need.WRITE,
        MAX_FIELDS_ON_A_WORKER,
        arrived ->
            lanes.submit(
                !(arrived instanceof CountedRequests.Large) && isUrgent.test(arrived.get())
                    ? lanes.eventWriter
                    : lanes.writer,
                () -> handler.apply(CountedRequests.consume(arrived)).toByteArray()));
  }

  @CanIgnoreReturnValue
  public <Q, R> Routes stream(
      MethodDescriptor<Q, R> method, BiConsumer<Q, ServerCallStreamObserver<R>> handler) {
    return bind(
        method.toBuilder(counted(method, MAX_FIELDS_ON_THE_LOOP), method.getResponseMarshaller())
            .build(),
        Need.READ,
        ServerCalls.asyncServerStreamingCall(
            (request, observer) -> {
              try {
                handler.accept(request.get(), (ServerCallStreamObserver<R>) observer);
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

  /**
   * The request stays as bytes while it is queued. It is parsed again if it must first wait for a
   * revision.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // the nested future is flattened at the end
  private <Q extends Message> CompletableFuture<byte[]> offLoop(
      Executor lane,
      Supplier<Q> arrived,
      Function<Supplier<CompletableFuture<byte[]>>, CompletableFuture<byte[]>> turn,
      BiFunction<Read, Q, byte[]> handler) {
    return shared
        .lanes()
        .submit(
            lane,
            () ->
                turn.apply(
                    () -> {
                      Q request = arrived.get();
                      CompletableFuture<Read> begun = shared.reads().begin(request);
                      return begun.isDone()
                          ? begun.thenApply(read -> handler.apply(read, request))
                          : begun.thenComposeAsync(
                              read ->
                                  turn.apply(
                                      () ->
                                          CompletableFuture.completedFuture(
                                              handler.apply(read, arrived.get()))),
                              Context.currentContextExecutor(lane));
                    }))
        .thenCompose(Function.identity());
  }

  private <Q> Routes unary(
      MethodDescriptor<Q, ?> method,
      Need need,
      long maxFields,
      Function<Supplier<Q>, CompletableFuture<byte[]>> handler) {
    // The JSON gateway serves the methods that the API marks as having no side effects.
    Preconditions.checkArgument(method.isSafe() == (need == Need.READ), method.getFullMethodName());
    MethodDescriptor<Supplier<Q>, byte[]> serialized =
        method.toBuilder(counted(method, maxFields), BytesMarshaller.MARSHALLER).build();
    ServerCallHandler<Supplier<Q>, byte[]> answering =
        ServerCalls.asyncUnaryCall(
            (request, observer) ->
                Errors.report(
                    observer,
                    () -> handler.apply(request),
                    response -> {
                      observer.onNext(response);
                      observer.onCompleted();
                    }));
    return bind(
        serialized,
        need,
        maxFields > MAX_FIELDS_ON_THE_LOOP
            ? new UploadDeadline<>(answering, shared.lanes().timer)
            : answering);
  }

  private static <Q> CountedRequests<Q> counted(MethodDescriptor<Q, ?> method, long maxFields) {
    var schema = (ProtoMethodDescriptorSupplier) requireNonNull(method.getSchemaDescriptor());
    return new CountedRequests<>(
        method.getRequestMarshaller(), schema.getMethodDescriptor().getInputType(), maxFields);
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
