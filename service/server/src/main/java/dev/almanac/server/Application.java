package dev.almanac.server;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.journal.store.Timekeeper;
import dev.almanac.web.HostCheck;
import dev.almanac.web.Site;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.vertx.ext.web.Router;
import jakarta.enterprise.inject.Any;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;

/** Runs a {@link Node} for as long as Quarkus, which serves the HTTP port, is up. */
final class Application implements QuarkusApplication {
  private static final Logger LOG = Logger.getLogger(Application.class);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(20);

  private final MeterRegistry metrics;
  private final Readiness readiness;
  private final Router router;

  Application(MeterRegistry metrics, @Any Readiness readiness, Router router) {
    this.router = router;
    this.metrics = metrics;
    this.readiness = readiness;
  }

  /** The arguments are none, or a sandbox's directory and starting time. */
  @Override
  public int run(String... args) throws IOException {
    // The JVM halts when its last hook ends, and Quarkus's own does not wait for this method.
    CountDownLatch stopped = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> await(stopped), "await-stop"));
    try {
      return args.length == 0
          ? serve(Optional.empty())
          : rehearse(new Sandbox(Path.of(args[0]), Instant.parse(args[1])));
    } finally {
      stopped.countDown();
    }
  }

  private int rehearse(Sandbox sandbox) throws IOException {
    try {
      return serve(Optional.of(sandbox));
    } finally {
      sandbox.delete();
    }
  }

  private int serve(Optional<Sandbox> sandbox) {
    Settings settings = new Settings(System.getenv());
    try (Node node =
        sandbox
            .map(one -> Node.start(settings, one, metrics))
            .orElseGet(() -> Node.start(settings, Timekeeper.system(), metrics))) {
      HostCheck.mountOn(router, settings.host(), settings.httpNames());
      // The file of tokens can open reads while the server runs.
      router
          .routeWithRegex("(?!/q/).*")
          .handler(
              context -> {
                if (settings.servesPages(node.access())) {
                  context.next();
                } else {
                  context.response().setStatusCode(404).end();
                }
              });
      new Site(node.engine(), node.access(), node.grpc()::send).mountOn(router);
      node.grpc().mountOn(router);
      readiness.follow(node.grpc());
      String httpPort = ConfigProvider.getConfig().getValue("quarkus.http.port", String.class);
      LOG.infof(
          "Almanac is listening: gRPC on %s:%s, web page on http://%s:%s/, journal in %s at"
              + " revision %s. Try: almanac series NQ",
          settings.host(),
          node.grpc().port(),
          settings.host(),
          httpPort,
          sandbox
              .map(
                  one ->
                      "a sandbox whose clock starts at "
                          + Chicago.format(one.start())
                          + " Chicago time,")
              .orElseGet(() -> settings.database().description()),
          node.engine().journal().current().number());
      Quarkus.waitForExit();

      return 0;
    } catch (Refusal refusal) {
      return Main.fail(refusal.sentence());
    }
  }

  private static void await(CountDownLatch stopped) {
    if (!Uninterruptibles.awaitUninterruptibly(stopped, LONGEST_STOP)) {
      LOG.warn("The server did not stop in time, so it ends with its journal open.");
    }
  }
}
