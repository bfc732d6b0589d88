package dev.almanac.rpc.host;

import static java.util.Objects.requireNonNull;

import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Serves every unary read over HTTP, as the Connect protocol does. Each request becomes a gRPC call
 * within this process, so it meets the same token check, handlers, metrics and errors.
 */
final class ConnectGateway implements AutoCloseable {
  private final Map<String, MethodDescriptor<?, ?>> methods = new HashMap<>();
  private final RequestSizes sizes;
  private final Server server;
  private final ManagedChannel channel;

  ConnectGateway(List<ServerServiceDefinition> services, RequestSizes sizes) throws IOException {
    this.sizes = sizes;
    String name = InProcessServerBuilder.generateName();
    server =
        InProcessServerBuilder.forName(name).directExecutor().addServices(services).build().start();
    channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    for (ServerServiceDefinition service : services) {
      for (MethodDescriptor<?, ?> method : service.getServiceDescriptor().getMethods()) {
        methods.put(method.getFullMethodName(), method);
      }
    }
  }

  void mountOn(Router router) {
    router.routeWithRegex("/almanac\\.v1\\..*").handler(this::serve);
  }

  /** Calls in progress go on. */
  @Override
  public void close() {
    channel.shutdown();
    server.shutdown();
  }

  private void serve(RoutingContext context) {
    String name = context.normalizedPath().substring(1);
    MethodDescriptor<?, ?> method = methods.get(name);
    ConnectCall call = new ConnectCall(context);
    if (method == null) {
      call.refuse(404, Status.UNIMPLEMENTED, "There is no such call; docs/api.md lists them.");
    } else if (!method.isSafe()) {
      call.refuse(
          501, Status.UNIMPLEMENTED, "Writes and streams are served only on the gRPC port.");
    } else {
      var schema = (ProtoMethodDescriptorSupplier) requireNonNull(method.getSchemaDescriptor());
      call.start(channel, name, schema.getMethodDescriptor(), sizes);
    }
  }
}
