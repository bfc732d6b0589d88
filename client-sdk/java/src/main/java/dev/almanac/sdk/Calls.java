package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.almanac.v1.Basis;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Reading;
import dev.almanac.v1.WriteOptions;
import io.grpc.CallOptions;
import io.grpc.Deadline;
import io.grpc.MethodDescriptor;
import io.grpc.stub.ClientCalls;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reaches any call of the API through the generated stubs, with the client's settings applied. */
public final class Calls {
  private static final int PAGE_SIZE = 1000;
  private static final Duration WRITE_DEADLINE = Duration.ofMinutes(5);

  private final Servers servers;
  private final ReadOptions options;
  private final Consumer<Basis> onBasis;

  Calls(Servers servers, ReadOptions options, Consumer<Basis> onBasis) {
    this.servers = servers;
    this.options = options;
    this.onBasis = onBasis;
  }

  /**
   * Makes a read, with the client's reading and revision unless the request has its own options.
   */
  public <Q extends Message, R extends Message> R read(MethodDescriptor<Q, R> method, Q request) {
    R response =
        unary(
            method,
            has(request, "options") ? request : with(request, "options", options),
            servers.deadline());
    onBasis.accept(basisOf(response));
    return response;
  }

  /**
   * Every item of a list call. Each page is fetched when it is reached, at the first one's
   * revision.
   */
  public <Q extends Message, R extends Message, T> Stream<T> list(
      MethodDescriptor<Q, R> method, Q request, Function<R, List<T>> items) {
    return pages(method, request).flatMap(page -> items.apply(page).stream());
  }

  /** Every page of a list call as one response: the first, with the later ones' items. */
  @SuppressWarnings("unchecked") // a message's builder builds its own type
  public <Q extends Message, R extends Message> R whole(MethodDescriptor<Q, R> method, Q request) {
    List<R> pages = pages(method, request).toList();
    Message.Builder whole = pages.get(0).toBuilder();
    // The list is the first field of every such response.
    FieldDescriptor items = whole.getDescriptorForType().findFieldByNumber(1);
    pages.stream()
        .skip(1)
        .forEach(
            page ->
                ((List<?>) page.getField(items))
                    .forEach(item -> whole.addRepeatedField(items, item)));
    return (R) whole.build();
  }

  private <Q extends Message, R extends Message> Stream<R> pages(
      MethodDescriptor<Q, R> method, Q request) {
    Q first = get(request, "page_size").equals(0) ? with(request, "page_size", PAGE_SIZE) : request;
    return Stream.<Optional<R>>iterate(
            Optional.of(read(method, first)),
            Optional::isPresent,
            page ->
                page.map(response -> get(response, "next_page_token"))
                    .filter(token -> !token.equals(""))
                    .map(token -> read(method, with(first, "page_token", token))))
        .map(Optional::orElseThrow);
  }

  /** Makes a write. One with no request id is given one, so that it can be retried safely. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> R write(MethodDescriptor<Q, R> method, Q request) {
    return write(method, request, Collections.max(List.of(WRITE_DEADLINE, servers.deadline())));
  }

  /** Makes a write that is given up after a time of its own. */
  @CanIgnoreReturnValue
  public <Q extends Message, R extends Message> R write(
      MethodDescriptor<Q, R> method, Q request, Duration timeout) {
    WriteOptions.Builder write = ((WriteOptions) get(request, "options")).toBuilder();
    if (write.getRequestId().isEmpty()) {
      write.setRequestId(UUID.randomUUID().toString());
    }
    if (write.getReading() == Reading.READING_UNSPECIFIED) {
      write.setReading(options.getReading());
    }
    return unary(method, with(request, "options", write.build()), timeout);
  }

  private <Q, R> R unary(MethodDescriptor<Q, R> method, Q request, Duration timeout) {
    Deadline deadline = Deadline.after(timeout.toNanos(), TimeUnit.NANOSECONDS);
    CallOptions call = CallOptions.DEFAULT.withDeadline(deadline).withExecutor(Runnable::run);
    return Attempts.make(
        servers,
        deadline,
        channel -> ClientCalls.futureUnaryCall(channel.newCall(method, call), request));
  }

  static Basis basisOf(Message response) {
    return (Basis) get(response, "basis");
  }

  // The API gives these fields the same names in every message.

  private static boolean has(Message message, String field) {
    return message.hasField(message.getDescriptorForType().findFieldByName(field));
  }

  private static Object get(Message message, String field) {
    return message.getField(message.getDescriptorForType().findFieldByName(field));
  }

  @SuppressWarnings("unchecked") // a message's builder builds its own type
  private static <M extends Message> M with(M message, String field, Object value) {
    return (M)
        message.toBuilder()
            .setField(message.getDescriptorForType().findFieldByName(field), value)
            .build();
  }
}
