package dev.almanac.web;

import com.google.common.base.Suppliers;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Tells open pages, by server-sent events, when they may be out of date. Each event is a stamp,
 * which changes with the revision, the minute, and any product's state or feed. Thread-safe.
 */
final class PageEvents {
  private static final int MAX_PAGES = 200;
  private static final long EVERY_MILLIS = 500;

  private final Supplier<String> stamp;
  private final Semaphore places = new Semaphore(MAX_PAGES);

  PageEvents(Engine engine) {
    stamp = Suppliers.memoizeWithExpiration(() -> stamp(engine), Duration.ofMillis(EVERY_MILLIS));
  }

  /** Serves one page until it goes, stops reading, or may no longer read. */
  void serve(RoutingContext context, BooleanSupplier mayRead) {
    HttpServerResponse response = context.response();
    if (!places.tryAcquire()) {
      response.setStatusCode(503).end();
      return;
    }
    response.putHeader("Content-Type", "text/event-stream").setChunked(true);
    send(context, mayRead);
  }

  private void send(RoutingContext context, BooleanSupplier mayRead) {
    HttpServerResponse response = context.response();
    context
        .vertx()
        .executeBlocking(() -> mayRead.getAsBoolean() ? stamp.get() : "", false)
        .onComplete(
            made -> {
              if (made.failed()
                  || made.result().isEmpty()
                  || response.closed()
                  || response.writeQueueFull()) {
                places.release();
                context.request().connection().close();
              } else {
                response.write("data: " + made.result() + "\n\n");
                context.vertx().setTimer(EVERY_MILLIS, unused -> send(context, mayRead));
              }
            });
  }

  private static String stamp(Engine engine) {
    List<Object> shown = new ArrayList<>(engine.notices());
    for (Reading reading : Reading.values()) {
      View view = engine.view(reading);
      for (Product product : view.catalog().products()) {
        shown.add(
            List.of(
                StatusLine.now(view, product).map(StatusLine::of),
                view.doubtsAtPresent(product.code())));
      }
    }
    return engine.journal().current().number()
        + " "
        + engine.clock().instant().truncatedTo(ChronoUnit.MINUTES)
        + " "
        + shown.hashCode();
  }
}
