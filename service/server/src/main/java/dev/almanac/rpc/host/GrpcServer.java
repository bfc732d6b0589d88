package dev.almanac.rpc.host;

import dev.almanac.access.Access;
import dev.almanac.engine.Engine;
import dev.almanac.journal.store.Journal;
import dev.almanac.orders.OrderChecks;
import dev.almanac.orders.SheetParts;
import dev.almanac.rpc.call.Allowances;
import dev.almanac.rpc.call.CallKind;
import dev.almanac.rpc.call.GrpcAllowances;
import dev.almanac.rpc.call.Lanes;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.ResponseCache;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.call.TokenCheck;
import dev.almanac.rpc.service.CalendarRpc;
import dev.almanac.rpc.service.ContractRpc;
import dev.almanac.rpc.service.ExpiryRpc;
import dev.almanac.rpc.service.FeedRpc;
import dev.almanac.rpc.service.GateRpc;
import dev.almanac.rpc.service.JournalRpc;
import dev.almanac.rpc.service.LimitRpc;
import dev.almanac.rpc.service.OrdersRpc;
import dev.almanac.rpc.service.SerializedSeries;
import dev.almanac.rpc.stream.StreamLimits;
import dev.almanac.rpc.stream.Watches;
import io.grpc.Codec;
import io.grpc.DecompressorRegistry;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import io.micrometer.core.instrument.binder.grpc.MetricCollectingServerInterceptor;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The services, with health and reflection, on a grpc-java server. */
public final class GrpcServer implements AutoCloseable {

  private static final Duration GRACE = Duration.ofSeconds(5);

  private static final Duration[] BUCKETS =
      LongStream.of(100, 500, 2_500, 10_000, 50_000, 250_000, 1_000_000, 5_000_000)
          .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
          .toArray(Duration[]::new);

  /** Where and how to listen. */
  public record Options(
      Supplier<ServerBuilder<?>> transport, Access access, StreamLimits streams) {}

  private final Lanes lanes = new Lanes();

  private final HealthStatusManager health = new HealthStatusManager();
  private final Journal journal;
  private final Allowances allowances;
  private final Watches watches;
  private final List<ServerServiceDefinition> services;
  private final Server server;
  private final ConnectGateway gateway;

  @SuppressWarnings("deprecation") // many tools still speak only the v1alpha reflection service
  private GrpcServer(Engine engine, Options options, MeterRegistry metrics) {
    journal = engine.journal();
    allowances = new Allowances(options.streams().stall());
    GrpcAllowances bounds = new GrpcAllowances(allowances);
    Reads reads = new Reads(engine);
    ResponseCache cache = new ResponseCache(engine);
    SerializedSeries serialized = new SerializedSeries(engine.newCaches());
    SheetParts sheets = new SheetParts(engine.newCaches());
    OrderChecks orders = new OrderChecks(engine, sheets);
    watches = new Watches(engine, reads, options.streams(), allowances);
    Routes.Shared shared = new Routes.Shared(options.access(), reads, cache, lanes, allowances);
    TokenCheck tokens = new TokenCheck(options.access(), false);
    ServerBuilder<?> builder =
        options
            .transport()
            .get()
            .directExecutor()
            .maxInboundMessageSize(CallKind.IMPORT.maxBytes())
            .addStreamTracerFactory(bounds)
            .intercept(bounds)
            // A compressed request could unpack to far more than the size that was checked.
            .decompressorRegistry(
                DecompressorRegistry.emptyInstance().with(Codec.Identity.NONE, false))
            .addService(health.getHealthService())
            .addService(
                ServerInterceptors.intercept(ProtoReflectionServiceV1.newInstance(), tokens))
            .addService(ServerInterceptors.intercept(ProtoReflectionService.newInstance(), tokens));
    ServerInterceptor measured =
        new MetricCollectingServerInterceptor(
            metrics, UnaryOperator.identity(), timer -> timer.serviceLevelObjectives(BUCKETS));
    services =
        Stream.of(
                CalendarRpc.bind(shared),
                ContractRpc.bind(shared, watches, serialized),
                LimitRpc.bind(shared, watches, new OrdersRpc(orders, metrics)),
                GateRpc.bind(shared, watches, sheets),
                ExpiryRpc.bind(shared),
                FeedRpc.bind(shared, engine, metrics),
                JournalRpc.bind(shared, engine))
            .map(service -> ServerInterceptors.intercept(service, measured))
            .toList();
    server = builder.addServices(services).build();
    gateway = new ConnectGateway(services, allowances, lanes.timer);
    reportHealth();
    journal.onDivergence(lost -> reportHealth());
    var unused =
        lanes.timer.scheduleWithFixedDelay(
            () -> {
              reportHealth();
              allowances.dropStalled();
            },
            1,
            1,
            TimeUnit.SECONDS);

    CaffeineCacheMetrics.monitor(metrics, cache.responses(), "responses");
    CaffeineCacheMetrics.monitor(metrics, serialized.cache(), "series_messages");
    CaffeineCacheMetrics.monitor(metrics, orders.cache(), "order_checkers");
    CaffeineCacheMetrics.monitor(metrics, sheets.cache(), "timelines");
    Gauge.builder("almanac.streams.open", watches, Watches::openCount)
        .description("Open watches")
        .register(metrics);
    Gauge.builder("almanac.requests.bytes", allowances, Allowances::requestBytes)
        .description("Bytes of large requests that are arriving, queued or being worked on")
        .register(metrics);
    Gauge.builder("almanac.unsent.bytes", allowances, Allowances::unsentBytes)
        .description("Bytes of answers that their callers have yet to take")
        .register(metrics);
    Gauge.builder("almanac.token.file.faults", options.access(), Access::tokenFileFaults)
        .description("Lines of the file of tokens that grant nothing")
        .register(metrics);
    EngineMetrics.register(engine, metrics);
  }

  public static GrpcServer start(Engine engine, Options options, MeterRegistry metrics)
      throws IOException {
    GrpcServer started = new GrpcServer(engine, options, metrics);
    try {
      started.server.start();
    } catch (IOException e) {
      started.close();
      throw e;
    }
    return started;
  }

  public int port() {
    return server.getPort();
  }

  /**
   * Whether it is serving, from a journal that can be trusted. An outage of the database is no bar.
   */
  public boolean isReady() {
    return !server.isShutdown() && !journal.isUntrustworthy();
  }

  private void reportHealth() {
    ServingStatus status = isReady() ? ServingStatus.SERVING : ServingStatus.NOT_SERVING;
    health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    for (ServerServiceDefinition service : services) {
      health.setStatus(service.getServiceDescriptor().getName(), status);
    }
  }

  /** Serves the unary reads as JSON too, on an HTTP server that another has started. */
  public void mountOn(Router router) {
    gateway.mountOn(router);
  }

  /** Ends an HTTP response that is not a call's, within the budget for unsent bytes. */
  public void send(RoutingContext exchange, Buffer body) {
    ConnectCall.end(exchange, body, allowances.open(""));
  }

  /** Reports NOT_SERVING, ends the streams, and gives calls in progress a few seconds. */
  @Override
  public void close() {
    health.enterTerminalState();
    watches.close();

    server.shutdown();
    try {
      server.awaitTermination(GRACE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.shutdownNow();
    lanes.close();
  }
}
