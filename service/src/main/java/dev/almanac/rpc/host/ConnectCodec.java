package dev.almanac.rpc.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Any;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import com.google.rpc.Status;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;

/** How the Connect protocol writes messages and errors. */
enum ConnectCodec {
  JSON,
  PROTO;

  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer()
          .usingTypeRegistry(
              JsonFormat.TypeRegistry.newBuilder().add(ErrorInfo.getDescriptor()).build())
          .alwaysPrintFieldsWithNoPresence();

  static Optional<ConnectCodec> of(String contentType) {
    return Stream.of(values())
        .filter(codec -> contentType.split(";", 2)[0].strip().equalsIgnoreCase(codec.contentType()))
        .findAny();
  }

  String contentType() {
    return "application/" + Words.of(this);
  }

  /**
   * An unknown field is refused, as it is most likely a misspelt one. An empty body is an empty
   * request.
   */
  byte[] toWire(byte[] body, Descriptor type) {
    try {
      if (this == PROTO || body.length == 0) {
        return DynamicMessage.parseFrom(type, body).toByteArray();
      }
      DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
      JsonFormat.parser().merge(new String(body, UTF_8), message);
      return message.build().toByteArray();
    } catch (InvalidProtocolBufferException e) {
      String cause =
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("^(\\w+\\.)+\\w+Exception: ", "");
      throw Refusal.Reason.INVALID_FIELD.because(
          "The body is not a %s: %.200s", type.getName(), cause);
    }
  }

  byte[] fromWire(byte[] response, Descriptor type) throws InvalidProtocolBufferException {
    return this == PROTO
        ? response
        : (PRINTER.print(DynamicMessage.parseFrom(type, response)) + "\n").getBytes(UTF_8);
  }

  /** JSON, whichever codec the request used. */
  static String error(Status status) {
    JsonArray details = new JsonArray();
    for (Any detail : status.getDetailsList()) {
      JsonObject written =
          new JsonObject()
              .put("type", detail.getTypeUrl().replaceFirst(".*/", ""))
              .put(
                  "value",
                  Base64.getEncoder()
                      .withoutPadding()
                      .encodeToString(detail.getValue().toByteArray()));
      try {
        details.add(
            written.put("debug", new JsonObject(PRINTER.print(detail.unpack(ErrorInfo.class)))));
      } catch (InvalidProtocolBufferException ofAnotherType) {
        details.add(written);
      }
    }
    Code code = Code.forNumber(status.getCode());
    return new JsonObject()
            .put("code", code == Code.CANCELLED ? "canceled" : Words.of(code))
            .put("message", status.getMessage())
            .put("details", details)
            .encodePrettily()
        + "\n";
  }

  static int httpStatus(Status status) {
    return switch (Code.forNumber(status.getCode())) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
      case UNAUTHENTICATED -> 401;
      case PERMISSION_DENIED -> 403;
      case NOT_FOUND -> 404;
      case ALREADY_EXISTS, ABORTED -> 409;
      case RESOURCE_EXHAUSTED -> 429;
      case CANCELLED -> 499;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
      default -> 500;
    };
  }
}
