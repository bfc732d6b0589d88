package dev.almanac.server;

import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.catalog.Catalog;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Journal;
import dev.almanac.product.Reading;
import dev.almanac.rpc.host.GrpcServer;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.util.Objects;

/**
 * One running Almanac: its journal, its engine and its gRPC server. It needs nothing of Quarkus.
 */
public record Node(Engine engine, GrpcServer grpc, Access access) implements AutoCloseable {

  /** Refuses with one sentence if a setting, a product file, the store or the port is unusable. */
  public static Node start(Settings settings, Clock clock, MeterRegistry metrics) {
    return start(settings, settings.grpc(), clock, metrics);
  }

  public static Node start(
      Settings settings, GrpcServer.Options options, Clock clock, MeterRegistry metrics) {
    Catalog catalog = settings.catalog();
    Reading reading = settings.defaultReading();
    Journal journal = Journal.open(settings.database(), clock);
    try {
      Engine engine = new Engine(catalog, journal, clock, reading);
      return new Node(engine, GrpcServer.start(engine, options, metrics), options.access());
    } catch (IOException e) {
      journal.close();
      throw settings.cannotListen(
          settings.grpcPort(), "ALMANAC_GRPC_PORT", Objects.requireNonNullElse(e.getCause(), e));
    } catch (IllegalArgumentException e) {
      journal.close();
      throw Refusal.Reason.INVALID_FIELD.because(
          "The TLS files are unusable (%s); give PEM certificates and an unencrypted PKCS#8 key.",
          e.getMessage());
    }
  }

  @Override
  public void close() {
    grpc.close();
    engine.journal().close();
  }
}
