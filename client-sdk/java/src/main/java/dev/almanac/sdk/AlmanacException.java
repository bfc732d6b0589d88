package dev.almanac.sdk;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import dev.almanac.proto.Wire;
import dev.almanac.v1.ErrorReason;
import io.grpc.Status;
import java.time.LocalDate;
import java.util.stream.Stream;

/** A call failed. The message is one sentence for people; the subclass and reason are for code. */
public sealed class AlmanacException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status.Code code;
  private final ErrorInfo info;

  private AlmanacException(com.google.rpc.Status status, ErrorInfo info) {
    super(status.getMessage());
    code = Status.fromCodeValue(status.getCode()).getCode();
    this.info = info;
  }

  /** The exception for a status, such as that of one item in a batch. */
  public static AlmanacException of(com.google.rpc.Status status) {
    ErrorInfo info = errorInfo(status);
    return switch (Status.fromCodeValue(status.getCode()).getCode()) {
      case INVALID_ARGUMENT, OUT_OF_RANGE -> new InvalidRequest(status, info);
      case NOT_FOUND -> new NotFound(status, info);
      case UNAUTHENTICATED, PERMISSION_DENIED -> new AccessDenied(status, info);
      case UNAVAILABLE, DEADLINE_EXCEEDED -> new Unavailable(status, info);
      default ->
          info.getReason().equals("MISSING_PRICE")
              ? new MissingPrice(status, info)
              : new AlmanacException(status, info);
    };
  }

  public Status.Code code() {
    return code;
  }

  /** Unspecified when the failure did not come from Almanac, or is newer than this client. */
  public ErrorReason reason() {
    return Stream.of(ErrorReason.values())
        .filter(reason -> Wire.shortName(reason).equals(info.getReason()))
        .findAny()
        .orElse(ErrorReason.ERROR_REASON_UNSPECIFIED);
  }

  final String detail(String key) {
    return info.getMetadataOrThrow(key);
  }

  private static ErrorInfo errorInfo(com.google.rpc.Status status) {
    for (Any detail : status.getDetailsList()) {
      if (detail.is(ErrorInfo.class)) {
        try {
          return detail.unpack(ErrorInfo.class);
        } catch (InvalidProtocolBufferException damaged) {
          // The code and message still stand.
        }
      }
    }
    return ErrorInfo.getDefaultInstance();
  }

  /** The request is malformed or out of range. */
  public static final class InvalidRequest extends AlmanacException {
    private static final long serialVersionUID = 1L;

    private InvalidRequest(com.google.rpc.Status status, ErrorInfo info) {
      super(status, info);
    }
  }

  /** The product or fact does not exist, or the contract is not listed. */
  public static final class NotFound extends AlmanacException {
    private static final long serialVersionUID = 1L;

    private NotFound(com.google.rpc.Status status, ErrorInfo info) {
      super(status, info);
    }
  }

  /** The token is missing, wrong, or may only read. */
  public static final class AccessDenied extends AlmanacException {
    private static final long serialVersionUID = 1L;

    private AccessDenied(com.google.rpc.Status status, ErrorInfo info) {
      super(status, info);
    }
  }

  /** No server answered in time, or its database is down. */
  public static final class Unavailable extends AlmanacException {
    private static final long serialVersionUID = 1L;

    private Unavailable(com.google.rpc.Status status, ErrorInfo info) {
      super(status, info);
    }
  }

  /** The answer needs a price that is not recorded. */
  public static final class MissingPrice extends AlmanacException {
    private static final long serialVersionUID = 1L;

    private MissingPrice(com.google.rpc.Status status, ErrorInfo info) {
      super(status, info);
    }

    public String symbol() {
      return detail("symbol");
    }

    public String kind() {
      return detail("kind");
    }

    public LocalDate date() {
      return LocalDate.parse(detail("date"));
    }
  }
}
