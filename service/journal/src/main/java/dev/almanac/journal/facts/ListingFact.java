package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Records that a future or series is listed, or withdrawn, from a date.
 *
 * @param expiry the exchange's own, for a series that no rule places there
 */
public record ListingFact(
    ContractId contract, LocalDate date, boolean listed, Optional<LocalDate> expiry)
    implements Fact {

  public ListingFact(ContractId contract, LocalDate date, boolean listed) {
    this(contract, date, listed, Optional.empty());
  }

  static ListingFact of(FactRow row) {
    String[] value = row.value().split(" ", 2);
    return new ListingFact(
        row.contract(FactRow.constant(ContractId.Kind.class, value[0])),
        row.date(),
        row.kind().equals("listed"),
        Stream.of(value).skip(1).findAny().map(FactRow::day));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this,
        contract.code().id(),
        listed ? "listed" : "removed",
        Words.of(contract.kind()) + expiry.map(day -> " " + day).orElse(""));
  }

  @Override
  public FactKind kind() {
    return FactKind.LISTING;
  }

  @Override
  public Aspect affects() {
    return Aspect.LISTINGS;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), contract, date);
  }

  @Override
  public String describe() {
    return "the listing of the "
        + Words.of(contract.kind())
        + " "
        + contract.code().id()
        + " from "
        + date;
  }

  /** Adding a strike lists its series too, which must not take away that day's recorded expiry. */
  @Override
  public boolean repeats(Fact other) {
    return other instanceof ListingFact earlier
        && listed == earlier.listed
        && (expiry.isEmpty() || expiry.equals(earlier.expiry));
  }
}
