package dev.almanac.rpc.host;

import com.google.common.collect.Maps;
import dev.almanac.rpc.call.Allowances;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;

/**
 * Serves every unary read over HTTP, as the Connect protocol does. Each request is given to the
 * gRPC service's own handler, so it meets the same token check, bounds, metrics and errors.
 */
final class ConnectGateway {
  private final Map<String, ServerMethodDefinition<?, ?>> methods;
  private final Allowances allowances;
  private final ScheduledExecutorService timer;

  ConnectGateway(
      List<ServerServiceDefinition> services,
      Allowances allowances,
      ScheduledExecutorService timer) {
    methods =
        Maps.uniqueIndex(
            services.stream().flatMap(service -> service.getMethods().stream()).toList(),
            method -> method.getMethodDescriptor().getFullMethodName());
    this.allowances = allowances;
    this.timer = timer;
  }

  void mountOn(Router router) {
    router.routeWithRegex("/almanac\\.v1\\..*").handler(this::serve);
  }

  private void serve(RoutingContext context) {
    String name = context.normalizedPath().substring(1);
    ServerMethodDefinition<?, ?> method = methods.get(name);
    ConnectCall call = new ConnectCall(context, allowances.open(name));
    if (method == null) {
      call.refuse(404, Status.UNIMPLEMENTED, "There is no such call; docs/api.md lists them.");
    } else if (!method.getMethodDescriptor().isSafe()) {
      call.refuse(
          501, Status.UNIMPLEMENTED, "Writes and streams are served only on the gRPC port.");
    } else {
      call.start(method, timer);
    }
  }
}
