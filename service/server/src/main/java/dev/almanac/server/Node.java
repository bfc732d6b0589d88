package dev.almanac.server;

import com.google.common.base.Throwables;
import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.catalog.Catalog;
import dev.almanac.engine.Engine;
import dev.almanac.imports.LostFacts;
import dev.almanac.journal.Caches;
import dev.almanac.journal.store.Database;
import dev.almanac.journal.store.HighWaterMark;
import dev.almanac.journal.store.Journal;
import dev.almanac.journal.store.Timekeeper;
import dev.almanac.layouts.Layouts;
import dev.almanac.rpc.host.GrpcServer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One running Almanac: its journal, its engine and its gRPC server. It needs nothing of Quarkus.
 */
public record Node(Engine engine, GrpcServer grpc, Access access) implements AutoCloseable {

  private static final Logger LOG = Logger.getLogger(Node.class);

  /** Refuses with one sentence if a setting, a product file, the store or the port is unusable. */
  public static Node start(
      Settings settings,
      GrpcServer.Options options,
      Timekeeper timekeeper,
      Caches caches,
      MeterRegistry metrics) {
    return start(settings, options, settings.database(), timekeeper, false, caches, metrics);
  }

  static Node start(Settings settings, Sandbox sandbox, MeterRegistry metrics) {
    return start(
        settings,
        GrpcOptions.of(settings),
        Database.sqlite(sandbox.directory()),
        sandbox.timekeeper(),
        true,
        Caches.ON,
        metrics);
  }

  private static Node start(
      Settings settings,
      GrpcServer.Options options,
      Database database,
      Timekeeper timekeeper,
      boolean sandbox,
      Caches caches,
      MeterRegistry metrics) {
    Catalog catalog = settings.catalog();
    Layouts layouts = settings.layouts();

    HighWaterMark mark = new HighWaterMark(settings.dataDirectory());
    Journal journal = Journal.open(database, timekeeper, caches);
    Gauge.builder("almanac.journal.behind", mark, seen -> seen.isBehind() ? 1 : 0)
        .description("1 if the server started on a journal that has lost writes")
        .strongReference(true)
        .register(metrics);
    if (!sandbox) {
      mark.follow(journal);
      removeCheckpoint(settings.dataDirectory());
    }
    journal.onDivergence(lost -> save(lost, settings.dataDirectory()));
    try {
      Engine engine =
          new Engine(
              catalog, layouts, journal, timekeeper.clock(), settings.reading(), sandbox, caches);
      return new Node(engine, GrpcServer.start(engine, options, metrics), options.access());
    } catch (IOException e) {
      journal.close();
      throw cannotListen(
          settings.host(),
          settings.grpcPort(),
          "ALMANAC_GRPC_PORT",
          Throwables.getRootCause(e).getMessage());
    }
  }

  static Refusal cannotListen(String host, int port, String setting, @Nullable String cause) {
    return Refusal.Reason.INVALID_FIELD.because(
        "Cannot listen on %s:%s (%s); set another %s or ALMANAC_HOST.",
        host, port, String.valueOf(cause), setting);
  }

  @Override
  public void close() {
    grpc.close();
    engine.journal().close();
  }

  /** Memory has the only copy, so if no file can be written the facts go to the log. */
  private static void save(Journal.Receipt lost, Path directory) {
    String facts = LostFacts.write(lost);
    String where;
    try {
      Path file = Files.createTempFile(Files.createDirectories(directory), "lost-facts-", ".txt");
      Files.writeString(file, facts, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      where = "in " + file;
    } catch (IOException e) {
      where = "these:\n" + facts;
    }
    LOG.errorf(
        "The database has lost revisions %s to %s, so this server takes no writes until it is"
            + " restarted. The facts to import again are %s",
        lost.before().number() + 1, lost.after().number(), where);
  }

  /** Deletes the cache of the journal that 1.2.0 kept, and any that it left unfinished. */
  private static void removeCheckpoint(Path directory) {
    File[] files =
        directory
            .toFile()
            .listFiles((in, name) -> name.matches("journal\\.checkpoint(\\d*\\.tmp)?"));
    for (File file : files == null ? new File[0] : files) {
      if (!file.delete()) {
        LOG.warnf("%s is no longer used, and can be deleted.", file);
      }
    }
  }
}
