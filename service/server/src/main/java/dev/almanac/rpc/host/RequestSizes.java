package dev.almanac.rpc.host;

import dev.almanac.imports.Upload;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.JournalServiceGrpc;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Stops a request while it is still arriving if it is too large for its method, or if large
 * requests together would fill the heap. gRPC's own limit is one figure for the whole server.
 */
final class RequestSizes extends ServerStreamTracer.Factory {
  static final int MAX_IMPORT = Upload.MAX_BYTES + (1 << 20);
  private static final String OVERSIZE = "The request is over this call's limit of ";
  private static final int MAX_FIXING = 4 << 20;
  private static final int MAX_OTHER = 1 << 20;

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

  private static final Set<String> WRITES =
      Set.of(
          JournalServiceGrpc.getImportFileMethod().getFullMethodName(),
          JournalServiceGrpc.getRecordFactsMethod().getFullMethodName());

  // Each has its own room, so that readers can never starve a writer, nor files a batch of orders.
  private final AtomicLong roomForWrites = new AtomicLong(2L * MAX_IMPORT);
  private final AtomicLong roomForFiles = new AtomicLong(MAX_IMPORT + MAX_FIXING);
  private final AtomicLong roomForOthers = new AtomicLong(8L * MAX_OTHER);

  /** Whether a refusal says that the request can never pass, and not that the server is busy. */
  static boolean isOversize(String message) {
    return message.startsWith(OVERSIZE);
  }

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
              .withDescription(OVERSIZE + (max >> 20) + " MiB; split it.")
              .asRuntimeException();
        }
        charged += bytes;
        if (roomFor(method).addAndGet(-bytes) < 0) {
          throw Status.RESOURCE_EXHAUSTED
              .withDescription("The server is busy with other large requests; try again shortly.")
              .asRuntimeException();
        }
      }

      @Override
      public synchronized void streamClosed(Status status) {
        if (!closed && charged > 0) {
          roomFor(method).addAndGet(charged);
        }
        closed = true;
      }
    };
  }

  private AtomicLong roomFor(String method) {
    return WRITES.contains(method)
        ? roomForWrites
        : LARGER.containsKey(method) ? roomForFiles : roomForOthers;
  }
}
