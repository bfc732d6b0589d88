package dev.almanac.server;

import dev.almanac.rpc.host.GrpcServer;
import jakarta.inject.Singleton;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * Ready while gRPC is serving. A database outage does not change that, as reads go on, but a loss
 * of revisions does.
 */
@Singleton
@org.eclipse.microprofile.health.Readiness
final class Readiness implements HealthCheck {
  private volatile BooleanSupplier serving = () -> false;

  void follow(GrpcServer grpc) {
    serving = grpc::isReady;
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("grpc").status(serving.getAsBoolean()).build();
  }
}
