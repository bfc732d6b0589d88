package dev.almanac.rpc.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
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
import dev.almanac.rpc.call.Allowance;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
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

  // The parser holds a tree of some fifty bytes for each value, so large bodies take turns.
  private static final int SMALL = 64 << 10;
  private static final Object LARGE_BODIES = new Object();
  private static final int MAX_VALUES = 500_000;
  private static final int MAX_DEPTH = 32;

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
        return body;
      }
      if (body.length <= SMALL) {
        return parse(body, type);
      }
      synchronized (LARGE_BODIES) {
        return parse(body, type);
      }
    } catch (InvalidProtocolBufferException e) {
      String cause =
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("^(\\w+\\.)+\\w+Exception: ", "");
      throw Refusal.Reason.INVALID_FIELD.because(
          "The body is not a %s (%.200s). A date is written {\"year\": 2026, \"month\": 12,"
              + " \"day\": 21}, a price {\"value\": \"1.25\"} and a choice in full, as"
              + " READING_EXCHANGE.",
          type.getName(), cause);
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
      case RESOURCE_EXHAUSTED -> Allowance.isOversize(status.getMessage()) ? 413 : 429;
      case CANCELLED -> 499;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
      default -> 500;
    };
  }

  private static byte[] parse(byte[] json, Descriptor type) throws InvalidProtocolBufferException {
    requireModest(json);
    requireOneValue(json);
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    JsonFormat.parser().merge(new String(json, UTF_8), message);
    return message.build().toByteArray();
  }

  /** Every bracket and comma counts, in text too: the parser is lenient about what is text. */
  private static void requireModest(byte[] json) {
    int values = 0;
    int depth = 0;
    for (byte next : json) {
      boolean opens = next == '[' || next == '{';
      values += opens || next == ',' || next == ';' ? 1 : 0;
      depth = Math.max(0, depth + (opens ? 1 : next == ']' || next == '}' ? -1 : 0));
      if (values > MAX_VALUES || depth > MAX_DEPTH) {
        throw Refusal.Reason.TOO_LARGE.because(
            "A JSON body may have at most %s values, nested %s deep.", MAX_VALUES, MAX_DEPTH);
      }
    }
  }

  /** Protobuf's parser stops at the end of the first value. */
  private static void requireOneValue(byte[] json) throws InvalidProtocolBufferException {
    try (JsonReader reader =
        new JsonReader(new InputStreamReader(new ByteArrayInputStream(json), UTF_8))) {
      reader.setStrictness(Strictness.LENIENT);
      reader.skipValue();
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new InvalidProtocolBufferException("There is text after the JSON");
      }
    } catch (IOException e) {
      throw e instanceof InvalidProtocolBufferException known
          ? known
          : new InvalidProtocolBufferException("It is not valid JSON");
    }
  }
}
