package dev.almanac.server;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * Ready while gRPC is serving. A database outage does not change that, as reads go on, but a loss
 * of revisions does.
 */
@Singleton
@org.eclipse.microprofile.health.Readiness
final class Readiness implements HealthCheck {
  private volatile boolean serving;

  void setServing(boolean serving) {
    this.serving = serving;
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("grpc").status(serving).build();
  }
}
