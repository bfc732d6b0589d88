package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.listings.ContractEntry;
import dev.almanac.listings.StrikeSet;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Records that some strikes of a series are added, or withdrawn. Such facts add up. */
public record StrikesFact(ContractId series, ContractEntry.StrikeChange change) implements Fact {

  static StrikesFact of(FactRow row) {
    return new StrikesFact(
        row.contract(ContractId.Kind.SERIES),
        new ContractEntry.StrikeChange(
            row.date(),
            FactRow.constant(ContractEntry.Effect.class, row.kind()),
            StrikeSet.parse(row.value())));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this, series.code().id(), Words.of(change.effect()), change.strikes().toString());
  }

  @Override
  public FactKind kind() {
    return FactKind.STRIKES;
  }

  @Override
  public Aspect affects() {
    return Aspect.STRIKES;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), series, change);
  }

  @Override
  public LocalDate date() {
    return change.date();
  }

  @Override
  public String describe() {
    return "the listing of strikes of " + series.code().id() + " from " + date();
  }

  public boolean removes() {
    return change.effect().removes();
  }

  @Override
  public boolean mayOverride(Fact earlier) {
    return date().equals(earlier.date())
        && earlier instanceof StrikesFact other
        && other.removes() != removes();
  }

  @Override
  public Stream<Object> subjects() {
    return change.strikes().stream().map(strike -> List.of(series, strike));
  }

  @Override
  public long heapBytes() {
    return 400 + 8L * change.strikes().size();
  }
}
