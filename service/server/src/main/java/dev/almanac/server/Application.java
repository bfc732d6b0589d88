package dev.almanac.server;

import com.google.common.base.Splitter;
import dev.almanac.calendar.Chicago;
import dev.almanac.journal.Caches;
import dev.almanac.journal.store.Timekeeper;
import dev.almanac.web.HostCheck;
import dev.almanac.web.PipelineLimit;
import dev.almanac.web.Site;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.annotations.CommandLineArguments;
import io.quarkus.vertx.http.HttpServer;
import io.quarkus.vertx.http.HttpServerStart;
import io.vertx.ext.web.Router;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Starts and stops a {@link Node} with Quarkus, and puts it on Quarkus's HTTP port. */
@Singleton
final class Application {
  private static final Logger LOG = Logger.getLogger(Application.class);

  private final Settings settings;
  private final Optional<Sandbox> sandbox;

  /** {@link Main} passes no argument, or the time at which a sandbox's clock starts. */
  Application(Settings settings, @CommandLineArguments String[] arguments) {
    this.settings = settings;
    sandbox = Stream.of(arguments).findAny().map(Instant::parse).map(Sandbox::create);
  }

  @Produces
  @Singleton
  Node start(MeterRegistry metrics) {
    return sandbox
        .map(one -> Node.start(settings, one, metrics))
        .orElseGet(
            () ->
                Node.start(
                    settings, GrpcOptions.of(settings), Timekeeper.system(), Caches.ON, metrics));
  }

  void stop(@Disposes Node node) {
    node.close();
  }

  @PreDestroy
  void removeSandbox() {
    sandbox.ifPresent(Sandbox::delete);
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck readiness(Node node) {
    return () -> HealthCheckResponse.named("grpc").status(node.grpc().isReady()).build();
  }

  void mount(@Observes StartupEvent event, Router router, Node node) {
    PipelineLimit.mountOn(router);
    HostCheck.mountOn(
        router,
        settings.host(),
        Set.copyOf(
            Splitter.on(',')
                .trimResults()
                .splitToList(settings.httpNames().orElse("").toLowerCase(Locale.ROOT))));
    // HTTP cannot ask for a client certificate, so it must not become the way round one.
    router
        .routeWithRegex("(?!/q/).*")
        .handler(
            context -> {
              if (settings.tlsClientCa().isPresent() && node.access().isOpenToReaders()) {
                context.response().setStatusCode(404).end();
              } else {
                context.next();
              }
            });
    new Site(node.engine(), node.access(), node.grpc()::send).mountOn(router);
    node.grpc().mountOn(router);
  }

  void announce(@ObservesAsync HttpServerStart event, HttpServer http, Node node) {
    LOG.infof(
        "Almanac is listening: gRPC on %s:%s, web page on http://%s:%s/, journal in %s at"
            + " revision %s. Try: almanac series NQ",
        settings.host(),
        node.grpc().port(),
        settings.host(),
        http.getPort(),
        sandbox
            .map(
                one ->
                    "a sandbox whose clock starts at "
                        + Chicago.format(one.start())
                        + " Chicago time,")
            .orElseGet(() -> settings.database().description()),
        node.engine().journal().current().number());
  }
}
