package dev.almanac.rpc.host;

import dev.almanac.engine.DefinitionsDue;
import dev.almanac.engine.Engine;
import dev.almanac.engine.PricesDue;
import dev.almanac.journal.store.Journal;
import dev.almanac.product.Product;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.Objects;

/** What an operator watches of the engine and its journal. docs/operations.md lists them. */
final class EngineMetrics {
  private EngineMetrics() {}

  static void register(Engine engine, MeterRegistry metrics) {
    engine.caches().forEach((name, cache) -> CaffeineCacheMetrics.monitor(metrics, cache, name));
    Gauge.builder(
            "almanac.journal.revision", engine.journal(), journal -> journal.current().number())
        .description("The newest revision that this server has")
        .register(metrics);
    Gauge.builder("almanac.journal.stale", engine.journal(), journal -> journal.isStale() ? 1 : 0)
        .description("1 while the database is out of reach")
        .register(metrics);
    Gauge.builder(
            "almanac.journal.diverged", engine.journal(), journal -> journal.hasDiverged() ? 1 : 0)
        .description("1 once the database has lost revisions")
        .register(metrics);
    Gauge.builder(
            "almanac.clock.skewed", engine.journal(), journal -> journal.isClockInDoubt() ? 1 : 0)
        .description("1 while the server's clock is in doubt")
        .register(metrics);
    Gauge.builder("almanac.journal.fullness", engine.journal(), Journal::fullness)
        .description("The share of its room in memory that the journal takes; writes stop at 1")
        .register(metrics);
    FunctionCounter.builder("almanac.journal.write.failures", engine.journal(), Journal::failures)
        .description("Writes that the database failed")
        .register(metrics);
    Gauge.builder("almanac.build.info", () -> 1)
        .description("Always 1, with the version and the digest of the product files")
        .tag(
            "version",
            Objects.requireNonNullElse(
                EngineMetrics.class.getPackage().getImplementationVersion(), "unknown"))
        .tag("catalog", engine.catalog().version())
        .register(metrics);
    for (Product product : engine.catalog().products()) {
      // NaN until the product has had a complete file, which no alert rule matches.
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
      Gauge.builder(
              "almanac.prices.missing",
              engine,
              source -> new PricesDue(source.view(source.defaultReading())).awaited(product).size())
          .description("Prices that the product's next limits lack")
          .tag("product", product.code())
          .register(metrics);
    }
  }
}
