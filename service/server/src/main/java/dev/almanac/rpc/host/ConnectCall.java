package dev.almanac.rpc.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors;
import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.BytesMarshaller;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Errors;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/**
 * One HTTP request and the gRPC call that answers it. Its state is used only on the request's event
 * loop.
 */
final class ConnectCall {
  private static final Duration MAX_UPLOAD = Duration.ofSeconds(10);
  private static final int SMALL_BYTES = 16 << 10;

  private final RoutingContext exchange;
  private final HttpServerRequest request;
  private final Context loop;

  ConnectCall(RoutingContext exchange) {
    this.exchange = exchange;
    request = exchange.request();
    loop = exchange.vertx().getOrCreateContext();
    exchange
        .response()
        .putHeader("Cache-Control", "no-store")
        .putHeader("X-Content-Type-Options", "nosniff");
  }

  void start(
      Channel channel, String name, Descriptors.MethodDescriptor method, RequestSizes sizes) {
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
      ClientCall<byte[], byte[]> call =
          channel.newCall(
              MethodDescriptor.newBuilder(BytesMarshaller.MARSHALLER, BytesMarshaller.MARSHALLER)
                  .setType(MethodDescriptor.MethodType.UNARY)
                  .setFullMethodName(name)
                  .build(),
              timeout.isEmpty()
                  ? CallOptions.DEFAULT
                  : CallOptions.DEFAULT.withDeadlineAfter(
                      Long.parseLong(timeout), TimeUnit.MILLISECONDS));
      open(call, codec.get(), method.getOutputType());
      readBody(
          call,
          sizes.newServerStreamTracer(name, new Metadata()),
          body -> codec.get().toWire(isGet ? queryMessage() : body, method.getInputType()));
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

  /** Before the body is read, so that a caller with no token is turned away first. */
  private void open(
      ClientCall<byte[], byte[]> call, ConnectCodec codec, Descriptors.Descriptor type) {
    Metadata headers = new Metadata();
    headers.put(Wire.AUTHORIZATION, "Bearer " + Access.tokenIn(header("Authorization", "")));
    call.start(
        new ClientCall.Listener<>() {
          private byte[] response = {};

          @Override
          public void onMessage(byte[] message) {
            response = message;
          }

          @Override
          public void onClose(Status status, Metadata trailers) {
            if (status.isOk()) {
              convert(response.length, () -> codec.fromWire(response, type))
                  .onSuccess(body -> send(200, codec.contentType(), Buffer.buffer(body)))
                  .onFailure(ConnectCall.this::fail);
            } else {
              loop.runOnContext(unused -> fail(status.asRuntimeException(trailers)));
            }
          }
        },
        headers);
    call.request(1);
  }

  private void readBody(
      ClientCall<byte[], byte[]> call, ServerStreamTracer size, UnaryOperator<byte[]> toWire) {
    Buffer body = Buffer.buffer();
    long stalled =
        exchange
            .vertx()
            .setTimer(
                MAX_UPLOAD.toMillis(),
                unused -> {
                  refuse(
                      408,
                      Status.DEADLINE_EXCEEDED,
                      "The body did not arrive within the limit of "
                          + MAX_UPLOAD.toSeconds()
                          + " seconds.");
                  request.connection().close();
                });
    if (!exchange.response().ended() && header("Expect", "").equalsIgnoreCase("100-continue")) {
      exchange.response().writeContinue();
    }
    request.exceptionHandler(hungUp -> {});
    exchange.addEndHandler(
        ended -> {
          exchange.vertx().cancelTimer(stalled);
          size.streamClosed(Status.OK);
          call.cancel("The HTTP exchange is over.", null);
        });
    request.handler(
        chunk -> {
          try {
            if (!exchange.response().ended()) {
              size.inboundWireSize(chunk.length());
              body.appendBuffer(chunk);
            }
          } catch (StatusRuntimeException tooLarge) {
            fail(tooLarge);
          }
        });
    request.endHandler(
        end -> {
          exchange.vertx().cancelTimer(stalled);
          if (!exchange.response().ended()) {
            convert(body.length(), () -> toWire.apply(body.getBytes()))
                .onFailure(this::fail)
                .onSuccess(
                    message -> {
                      if (!exchange.response().ended() && !exchange.response().closed()) {
                        call.sendMessage(message);
                        call.halfClose();
                      }
                    });
          }
        });
    request.resume();
  }

  /**
   * A small message is converted at once, so that an order never waits for a worker behind large
   * ones.
   */
  private Future<byte[]> convert(int size, Callable<byte[]> conversion) {
    if (size > SMALL_BYTES) {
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
      response.setStatusCode(httpStatus).putHeader("Content-Type", contentType).end(body);
      // The rest of a refused body is read and dropped, so that the connection can be used again.
      if (!request.isEnded()) {
        request.resume();
      }
    }
  }

  private String header(String name, String fallback) {
    return Objects.requireNonNullElse(request.getHeader(name), fallback);
  }
}
