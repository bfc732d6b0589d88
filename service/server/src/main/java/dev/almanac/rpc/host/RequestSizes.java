package dev.almanac.rpc.host;

import dev.almanac.imports.Upload;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.JournalServiceGrpc;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Stops a request while it is still arriving if it is too large for its method, or if large
 * requests together would fill the heap. gRPC's own limit is one figure for the whole server.
 */
final class RequestSizes extends ServerStreamTracer.Factory {
  static final int MAX_IMPORT = Upload.MAX_BYTES + (1 << 20);
  private static final int MAX_FIXING = 4 << 20;
  private static final int MAX_OTHER = 1 << 20;
  private static final long MAX_IN_FLIGHT = 36 << 20;

  /** The first bytes of a request are free, so that small ones pass however busy the server is. */
  private static final int FREE = 16 << 10;

  private static final Map<String, Integer> LARGER =
      Map.of(
          JournalServiceGrpc.getImportFileMethod().getFullMethodName(),
          MAX_IMPORT,
          JournalServiceGrpc.getReconcileMethod().getFullMethodName(),
          MAX_IMPORT,
          ExpiryServiceGrpc.getComputeFixingMethod().getFullMethodName(),
          MAX_FIXING);

  private final AtomicLong inFlight = new AtomicLong();

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new ServerStreamTracer() {
      private long received;
      private long charged;
      private boolean closed;

      @Override
      public synchronized void inboundWireSize(long bytes) {
        received += bytes;
        if (received <= FREE || closed) {
          return;
        }
        int max = LARGER.getOrDefault(method, MAX_OTHER);
        if (received > max) {
          throw Status.RESOURCE_EXHAUSTED
              .withDescription(
                  "The request is over this call's limit of " + (max >> 20) + " MiB; split it.")
              .asRuntimeException();
        }
        charged += bytes;
        if (inFlight.addAndGet(bytes) > MAX_IN_FLIGHT) {
          throw Status.RESOURCE_EXHAUSTED
              .withDescription("The server is busy with other large requests; try again shortly.")
              .asRuntimeException();
        }
      }

      @Override
      public synchronized void streamClosed(Status status) {
        if (!closed && charged > 0) {
          inFlight.addAndGet(-charged);
        }
        closed = true;
      }
    };
  }
}
