package dev.almanac.journal.facts;

import java.time.LocalDate;

/**
 * Records that a file stated a product whole on a trade date, whether or not it brought anything
 * new.
 */
public record DefinitionsFact(String product, LocalDate date) implements Fact {

  static DefinitionsFact of(FactRow row) {
    return new DefinitionsFact(row.subject().intern(), row.date());
  }

  @Override
  public FactRow row() {
    return FactRow.of(this, product, "", "");
  }

  @Override
  public FactKind kind() {
    return FactKind.DEFINITIONS;
  }

  @Override
  public Aspect affects() {
    return Aspect.LISTINGS;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), product, date);
  }

  @Override
  public String describe() {
    return "the whole statement of " + product + " on " + date;
  }
}
