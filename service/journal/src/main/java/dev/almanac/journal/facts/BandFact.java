package dev.almanac.journal.facts;

import dev.almanac.facts.OvernightBand;
import java.math.BigDecimal;
import java.time.LocalDate;

/** The overnight limits that CME published for a future's trade date. */
public record BandFact(String future, LocalDate date, OvernightBand band) implements Fact {

  static BandFact of(FactRow row) {
    int space = row.value().indexOf(' ');
    return new BandFact(
        row.subject().intern(),
        row.date(),
        new OvernightBand(
            new BigDecimal(row.value().substring(0, space)),
            new BigDecimal(row.value().substring(space + 1))));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this, future, "", band.low().toPlainString() + " " + band.high().toPlainString());
  }

  @Override
  public FactKind kind() {
    return FactKind.BAND;
  }

  @Override
  public Aspect affects() {
    return Aspect.PRICES;
  }

  @Override
  public FactKey key() {
    return key(future, date);
  }

  public static FactKey key(String future, LocalDate date) {
    return new FactKey(FactKind.BAND, future, date);
  }

  @Override
  public String describe() {
    return "the overnight band of " + future + " on " + date;
  }
}
