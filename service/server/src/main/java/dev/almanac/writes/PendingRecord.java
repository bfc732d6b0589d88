package dev.almanac.writes;

import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.PriceFact;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** The prices and bands as they will stand once a batch is stored. Its events are left out. */
record PendingRecord(FactBatch batch, Snapshot stored) implements MarketRecord {
  @Override
  public Optional<BigDecimal> price(PriceKey key) {
    return pending(key).map(PriceFact::value).or(() -> stored.price(key));
  }

  @Override
  public boolean isConfirmed(PriceKey key) {
    return pending(key).map(PriceFact::confirmed).orElseGet(() -> stored.isConfirmed(key));
  }

  @Override
  public boolean isAsRecent(PriceKey key, PriceKey other) {
    return pending(key).isPresent() || (pending(other).isEmpty() && stored.isAsRecent(key, other));
  }

  @Override
  public Optional<OvernightBand> band(String future, LocalDate tradeDate) {
    return batch
        .find(BandFact.key(future, tradeDate))
        .map(fact -> ((BandFact) fact).band())
        .or(() -> stored.band(future, tradeDate));
  }

  @Override
  public List<MarketEvent> productEvents(String product, Instant start, Instant end) {
    return stored.productEvents(product, start, end);
  }

  @Override
  public List<MarketEvent> exceptionalEvents() {
    return stored.exceptionalEvents();
  }

  @Override
  public NavigableMap<LocalDate, YearMonth> leadChoices(String product) {
    return stored.leadChoices(product);
  }

  private Optional<PriceFact> pending(PriceKey key) {
    return batch.find(PriceFact.key(key)).map(PriceFact.class::cast);
  }
}
