package dev.almanac.rpc.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors;
import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Allowance;
import dev.almanac.rpc.call.CallKind;
import dev.almanac.rpc.call.Errors;
import io.grpc.Metadata;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.grpc.protobuf.StatusProto;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One HTTP request and the gRPC call that answers it. Its state is used only on the request's event
 * loop.
 */
final class ConnectCall {
  private static final Duration MAX_UPLOAD = Duration.ofSeconds(10);

  private final RoutingContext exchange;
  private final HttpServerRequest request;
  private final Context loop;
  private final Allowance allowance;

  ConnectCall(RoutingContext exchange, Allowance allowance) {
    this.allowance = allowance;
    this.exchange = exchange;
    request = exchange.request();
    loop = exchange.vertx().getOrCreateContext();
    exchange
        .response()
        .putHeader("Cache-Control", "no-store")
        .putHeader("X-Content-Type-Options", "nosniff");
  }

  /** Ends a response. If its reader stalls, the connection is closed without waiting for it. */
  static void end(RoutingContext exchange, Buffer body, Allowance allowance) {
    ConnectionBase connection = (ConnectionBase) exchange.request().connection();
    allowance.sending(
        body.length(),
        () -> {
          var unused = connection.channelHandlerContext().close();
        });
    exchange.response().end(body).onComplete(written -> allowance.close());
  }

  void start(ServerMethodDefinition<?, ?> handler, ScheduledExecutorService timer) {
    var schema =
        (ProtoMethodDescriptorSupplier)
            requireNonNull(handler.getMethodDescriptor().getSchemaDescriptor());
    Descriptors.MethodDescriptor method = schema.getMethodDescriptor();
    boolean isGet = request.method().equals(HttpMethod.GET);
    Optional<ConnectCodec> codec =
        ConnectCodec.of(
            isGet
                ? "application/" + request.getParam("encoding", "json")
                : header("Content-Type", ""));
    String timeout = header("Connect-Timeout-Ms", "");
    if (!isGet && !request.method().equals(HttpMethod.POST)) {
      exchange.response().putHeader("Allow", "GET, POST");
      refuse(405, Status.UNIMPLEMENTED, "Ask with POST or GET.");
    } else if (codec.isEmpty()) {
      refuse(415, Status.UNIMPLEMENTED, "Send the header Content-Type: application/json.");
    } else if (!request
        .getParam("compression", header("Content-Encoding", "identity"))
        .equals("identity")) {
      refuse(501, Status.UNIMPLEMENTED, "Compressed requests are not accepted.");
    } else if (method.getInputType().getFields().stream()
        .anyMatch(
            field ->
                request.params().contains(field.getName())
                    || request.params().contains(field.getJsonName()))) {
      // The protocol has other parameters ignored, but this caller would get the answer to another
      // question.
      refuse(
          400,
          Status.INVALID_ARGUMENT,
          "The address takes no fields of its own; put the request's JSON in the parameter"
              + " message.");
    } else if (!timeout.matches("\\d{0,10}")) {
      refuse(400, Status.INVALID_ARGUMENT, "Connect-Timeout-Ms must be a whole number.");
    } else {
      io.grpc.Context root = io.grpc.Context.ROOT.withValue(Allowance.OF_CALL, allowance);
      io.grpc.Context.CancellableContext context =
          timeout.isEmpty()
              ? root.withCancellation()
              : root.withDeadlineAfter(Long.parseLong(timeout), TimeUnit.MILLISECONDS, timer);
      call(
          handler,
          context,
          body -> codec.get().toWire(isGet ? queryMessage() : body, method.getInputType()),
          answer ->
              convert(answer.length, () -> codec.get().fromWire(answer, method.getOutputType()))
                  .onSuccess(body -> send(200, codec.get().contentType(), Buffer.buffer(body)))
                  .onFailure(this::fail));
    }
  }

  void refuse(int httpStatus, Status kind, String sentence) {
    send(
        httpStatus,
        com.google.rpc.Status.newBuilder()
            .setCode(kind.getCode().value())
            .setMessage(sentence)
            .build());
  }

  /**
   * Starts the handler before the body is read, so that a caller with no token is turned away
   * first.
   */
  private <Q, R> void call(
      ServerMethodDefinition<Q, R> handler,
      io.grpc.Context.CancellableContext context,
      UnaryOperator<byte[]> toWire,
      Consumer<byte[]> answered) {
    Metadata headers = new Metadata();
    headers.put(Wire.AUTHORIZATION, "Bearer " + Access.tokenIn(header("Authorization", "")));
    var call = new LocalCall<>(handler, context, headers);
    var unused =
        call.answer()
            .whenComplete(
                (answer, failure) -> {
                  if (failure == null) {
                    answered.accept(answer);
                  } else {
                    loop.runOnContext(onLoop -> fail(failure));
                  }
                });
    Promise<Buffer> body = readBody();
    Future<?> handedOver =
        body.future()
            .compose(text -> convert(text.length(), () -> toWire.apply(text.getBytes())))
            .onSuccess(call::send)
            .onFailure(this::fail);
    exchange.addEndHandler(
        ended -> {
          call.end();
          body.tryFail(Status.CANCELLED.asRuntimeException());
          if (ended.failed()) {
            // A body that is waiting to be converted is still in memory.
            handedOver.onComplete(done -> allowance.close());
          }
        });
  }

  private Promise<Buffer> readBody() {
    Buffer body = Buffer.buffer();
    Promise<Buffer> whole = Promise.promise();
    long stalled = exchange.vertx().setTimer(MAX_UPLOAD.toMillis(), unused -> giveUp());
    allowance.expectRequest(() -> loop.runOnContext(unused -> giveUp()));
    whole
        .future()
        .onComplete(
            done -> {
              exchange.vertx().cancelTimer(stalled);
              var unused = allowance.requestArrived();
            });
    if (header("Expect", "").equalsIgnoreCase("100-continue")) {
      exchange.response().writeContinue();
    }
    request.exceptionHandler(hungUp -> {});
    request.handler(
        chunk -> {
          try {
            allowance.receive(chunk.length());
            body.appendBuffer(chunk);
          } catch (StatusRuntimeException tooLarge) {
            whole.tryFail(tooLarge);
          }
        });
    request.endHandler(end -> whole.tryComplete(body));
    request.resume();
    return whole;
  }

  private void giveUp() {
    refuse(
        408,
        Status.DEADLINE_EXCEEDED,
        "The body did not arrive within the limit of "
            + MAX_UPLOAD.toSeconds()
            + " seconds, or too many others were arriving.");
    request.connection().close();
  }

  /**
   * A small message is converted at once, so that an order never waits for a worker behind large
   * ones.
   */
  private Future<byte[]> convert(int size, Callable<byte[]> conversion) {
    if (size > CallKind.SMALL_BYTES) {
      return loop.executeBlocking(conversion, false);
    }
    Promise<byte[]> converted = Promise.promise();
    loop.runOnContext(
        unused -> {
          try {
            converted.complete(conversion.call());
          } catch (Exception e) {
            converted.fail(e);
          }
        });
    return converted.future();
  }

  private byte[] queryMessage() {
    String message = request.getParam("message", "");
    try {
      return request.getParam("base64", "").equals("1")
          ? Base64.getUrlDecoder().decode(message)
          : message.getBytes(UTF_8);
    } catch (IllegalArgumentException e) {
      throw Refusal.Reason.INVALID_FIELD.because("The message is not in URL-safe base64.");
    }
  }

  private void fail(Throwable failure) {
    StatusRuntimeException error = Errors.exception(failure);
    com.google.rpc.Status status =
        StatusProto.fromStatusAndTrailers(error.getStatus(), error.getTrailers());
    send(ConnectCodec.httpStatus(status), status);
  }

  private void send(int httpStatus, com.google.rpc.Status error) {
    send(httpStatus, ConnectCodec.JSON.contentType(), Buffer.buffer(ConnectCodec.error(error)));
  }

  private void send(int httpStatus, String contentType, Buffer body) {
    HttpServerResponse response = exchange.response();
    if (!response.ended() && !response.closed()) {
      if (httpStatus == 401) {
        response.putHeader("WWW-Authenticate", "Basic realm=\"Almanac\"");
      }
      response.setStatusCode(httpStatus).putHeader("Content-Type", contentType);
      end(exchange, body, allowance);
      // The rest of a refused body is read and dropped, so that the connection can be used again.
      if (!request.isEnded()) {
        request.handler(null).resume();
      }
    }
  }

  private String header(String name, String fallback) {
    return Objects.requireNonNullElse(request.getHeader(name), fallback);
  }
}
