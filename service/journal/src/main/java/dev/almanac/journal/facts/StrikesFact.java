package dev.almanac.journal.facts;

import dev.almanac.listings.RecordedStrikes;
import dev.almanac.listings.StrikeSet;
import dev.almanac.symbols.ContractCode;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Records that some strikes of a series are listed, or withdrawn. Such facts add up. */
public record StrikesFact(ContractCode series, RecordedStrikes.Change change) implements Fact {

  static StrikesFact of(FactRow row) {
    return new StrikesFact(
        ContractCode.ofId(row.subject()),
        new RecordedStrikes.Change(
            row.date(), row.kind().equals("listed"), StrikeSet.parse(row.value())));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this, series.id(), change.listed() ? "listed" : "removed", change.strikes().toString());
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
  public Object group() {
    return series;
  }

  @Override
  public Object identity() {
    return change;
  }

  @Override
  public LocalDate date() {
    return change.from();
  }

  @Override
  public String describe() {
    return "the listing of strikes of " + series.id() + " from " + date();
  }

  @Override
  public Stream<Object> subjects() {
    return change.strikes().stream().map(strike -> List.of(series, strike));
  }
}
