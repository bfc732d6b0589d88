package dev.almanac.rpc.service;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.ToDoubleFunction;

/** What an operator watches of the feeds, and of what the exchange says against the rules. */
final class FeedMetrics {
  private final MeterRegistry registry;

  FeedMetrics(Engine engine, MeterRegistry registry) {
    this.registry = registry;
    for (Product product : engine.catalog().products()) {
      gauge(
          "almanac.feeds.declared",
          "Feeds that are expected to report on the product",
          engine,
          product,
          view -> view.snapshot().feeds(product.code()).size());
      gauge(
          "almanac.feeds.live",
          "Feeds of the product that are heard and have caught up",
          engine,
          product,
          view ->
              view.snapshot().feeds(product.code()).stream()
                  .filter(
                      feed ->
                          engine.journal().feedReports().state(feed.name(), feed.product()).live())
                  .count());
      gauge(
          "almanac.feed.contradicts.rules",
          "1 while the product's observed state contradicts the rules",
          engine,
          product,
          view -> contradicts(view, product) ? 1 : 0);
      gauge(
          "almanac.exchange.disagreements",
          "Contracts on which the exchange's records disagree with the rules",
          engine,
          product,
          view -> view.disputed(product, view.today()).size());
    }
  }

  void countUnused(String feed, int records) {
    Counter.builder("almanac.feed.records.unused")
        .description("Records of the feed that could not be used")
        .tag("feed", feed)
        .register(registry)
        .increment(Math.max(0, records));
  }

  private void gauge(
      String name,
      String description,
      Engine engine,
      Product product,
      ToDoubleFunction<View> value) {
    Gauge.builder(name, engine, source -> value.applyAsDouble(source.view(Reading.EXCHANGE)))
        .description(description)
        .tag("product", product.code())
        .register(registry);
  }

  private static boolean contradicts(View view, Product product) {
    return !view.snapshot()
            .observations(product.code(), view.globex().start(view.today()), view.now())
            .isEmpty()
        && view.resolver().status(product.code(), view.now(), Trail.OFF).notices().stream()
            .anyMatch(notice -> notice.is(NoticeCode.FEED_CONTRADICTS_RULES));
  }
}
