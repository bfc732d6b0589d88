package dev.almanac.writes;

import dev.almanac.facts.Feed;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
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
import java.util.OptionalLong;

/** The prices and bands as they will stand once a batch is stored. Its events are left out. */
record PendingRecord(FactBatch batch, Snapshot stored) implements MarketRecord {
  @Override
  public Optional<BigDecimal> price(PriceKey key) {
    return pending(key).map(PriceFact::value).or(() -> stored.price(key));
  }

  @Override
  public OptionalLong confirmedIn(PriceKey key) {
    return pending(key).filter(PriceFact::confirmed).isPresent()
        ? OptionalLong.of(stored.number() + 1)
        : stored.confirmedIn(key);
  }

  @Override
  public long firstRecordedIn(PriceKey key) {
    return pending(key).isPresent() ? stored.number() + 1 : stored.firstRecordedIn(key);
  }

  @Override
  public long bandFirstRecordedIn(String future, LocalDate tradeDate) {
    return batch.find(BandFact.key(future, tradeDate)).isPresent()
        ? stored.number() + 1
        : stored.bandFirstRecordedIn(future, tradeDate);
  }

  @Override
  public List<Observation> observations(String product, Instant start, Instant end) {
    return stored.observations(product, start, end);
  }

  @Override
  public List<Feed> feeds(String product) {
    return stored.feeds(product);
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
