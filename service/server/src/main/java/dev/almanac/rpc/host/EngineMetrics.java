package dev.almanac.rpc.host;

import dev.almanac.engine.DefinitionsDue;
import dev.almanac.engine.Engine;
import dev.almanac.engine.PricesDue;
import dev.almanac.product.Product;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.List;

/** What an operator watches of the engine and its journal. docs/operations.md lists them. */
final class EngineMetrics {
  private EngineMetrics() {}

  static void register(Engine engine, MeterRegistry metrics) {
    engine.caches().forEach((name, cache) -> CaffeineCacheMetrics.monitor(metrics, cache, name));
    Gauge.builder(
            "almanac.journal.revision", engine.journal(), journal -> journal.current().number())
        .register(metrics);
    Gauge.builder("almanac.journal.stale", engine.journal(), journal -> journal.isStale() ? 1 : 0)
        .register(metrics);
    Gauge.builder(
            "almanac.journal.diverged", engine.journal(), journal -> journal.hasDiverged() ? 1 : 0)
        .register(metrics);
    Gauge.builder(
            "almanac.clock.skewed", engine.journal(), journal -> journal.isClockInDoubt() ? 1 : 0)
        .register(metrics);
    for (Product product : engine.catalog().products()) {
      // NaN until the product is first stated whole, which no alert rule matches.
      Gauge.builder(
              "almanac.definitions.age",
              engine,
              source ->
                  new DefinitionsDue(source.view(source.defaultReading()))
                      .age(product)
                      .map(Integer::doubleValue)
                      .orElse(Double.NaN))
          .description("Trade dates since the product's last whole definitions")
          .tag("product", product.code())
          .register(metrics);
      Gauge.builder("almanac.prices.missing", engine, source -> missingPrices(source, product))
          .tag("product", product.code())
          .register(metrics);
    }
  }

  private static int missingPrices(Engine engine, Product product) {
    PricesDue due = new PricesDue(engine.view(engine.defaultReading()));
    return due.productsInUse().contains(product)
        ? due.missing(List.of(product), due.tradeDate()).keys().size()
        : 0;
  }
}
