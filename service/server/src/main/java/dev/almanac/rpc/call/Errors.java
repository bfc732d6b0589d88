package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Any;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.Descriptors;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import com.google.rpc.Status;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import io.grpc.ServerCall;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoFileDescriptorSupplier;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The one place where a failure becomes a status. Nothing of the request's headers goes back. */
public final class Errors {
  private static final Logger LOG = Logger.getLogger(Errors.class);

  private Errors() {}

  public static Refusal shuttingDown() {
    return Refusal.Reason.SHUTTING_DOWN.because(
        "The server is stopping; try again, or resume with the last token received.");
  }

  /** Starts the work and hands its result on, or ends the call with however it failed. */
  @SuppressWarnings("FutureReturnValueIgnored") // both outcomes are handled here
  public static <T> void report(
      StreamObserver<?> call, Supplier<CompletableFuture<T>> work, Consumer<T> onResult) {
    try {
      work.get()
          .whenComplete(
              (result, failure) -> {
                if (failure == null) {
                  onResult.accept(result);
                } else {
                  call.onError(exception(failure));
                }
              });
    } catch (RuntimeException e) {
      call.onError(exception(e));
    }
  }

  public static StatusRuntimeException exception(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return exception(failure.getCause());
    }
    if (failure instanceof StatusRuntimeException settled) {
      return settled;
    }
    if (failure instanceof RejectedExecutionException) {
      return exception(shuttingDown());
    }
    if (failure instanceof Refusal refusal) {
      return StatusProto.toStatusRuntimeException(status(refusal));
    }
    LOG.error("A call failed unexpectedly.", failure);
    return exception(
        Refusal.Reason.INTERNAL.because(
            "Almanac failed to answer; the server's log has the cause."));
  }

  public static Status status(Refusal refusal) {
    ErrorInfo info =
        ErrorInfo.newBuilder()
            .setDomain(Wire.ERROR_DOMAIN)
            .setReason(refusal.reason().name())
            .putAllMetadata(refusal.metadata())
            .build();
    return Status.newBuilder()
        .setCode(code(refusal.reason()).getNumber())
        .setMessage(refusal.sentence())
        .addDetails(Any.pack(info))
        .build();
  }

  public static void close(ServerCall<?, ?> call, Throwable failure) {
    StatusRuntimeException exception = exception(failure);
    call.close(exception.getStatus(), requireNonNull(exception.getTrailers()));
  }

  /**
   * The service's schema with that of the error details. Reflection serves only what a service's
   * file imports, and a tool needs both to print an error.
   */
  static ProtoFileDescriptorSupplier withDetails(io.grpc.ServiceDescriptor service) {
    Descriptors.FileDescriptor[] imports = {
      ((ProtoFileDescriptorSupplier) requireNonNull(service.getSchemaDescriptor()))
          .getFileDescriptor(),
      ErrorInfo.getDescriptor().getFile(),
      Status.getDescriptor().getFile()
    };
    var file =
        DescriptorProtos.FileDescriptorProto.newBuilder()
            .setName(service.getName() + ".proto")
            .addAllDependency(Stream.of(imports).map(Descriptors.FileDescriptor::getName).toList());
    try {
      Descriptors.FileDescriptor both = Descriptors.FileDescriptor.buildFrom(file.build(), imports);
      return () -> both;
    } catch (Descriptors.DescriptorValidationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Code code(Refusal.Reason reason) {
    return switch (reason) {
      case INVALID_FIELD, INVALID_SYMBOL, INVALID_TOKEN, INVALID_FILE, TOO_LARGE ->
          Code.INVALID_ARGUMENT;
      case DATE_OUT_OF_RANGE, UNKNOWN_REVISION -> Code.OUT_OF_RANGE;
      case UNKNOWN_PRODUCT, NOT_LISTED, UNKNOWN_FACT -> Code.NOT_FOUND;
      case MISSING_PRICE,
          NOT_DEFINED,
          NOT_TRADING,
          NOT_PERMITTED,
          INSUFFICIENT_DATA,
          IMPOSSIBLE_FACT,
          OLD_FILE ->
          Code.FAILED_PRECONDITION;
      case REQUEST_ID_REUSED -> Code.ALREADY_EXISTS;
      case CONFLICT -> Code.ABORTED;
      case BAD_TOKEN -> Code.UNAUTHENTICATED;
      case READ_ONLY_TOKEN -> Code.PERMISSION_DENIED;
      case BUSY, SLOW_READER -> Code.RESOURCE_EXHAUSTED;
      case STORE_UNAVAILABLE, SHUTTING_DOWN -> Code.UNAVAILABLE;
      case INTERNAL -> Code.INTERNAL;
    };
  }
}
