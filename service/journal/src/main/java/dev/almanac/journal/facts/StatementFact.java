package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one file of the exchange's says of one future or series, on a trade date. It repeats all
 * that it proves, so it means the same whatever else is recorded or undone.
 *
 * <p>Its stored value is the contract's kind, {@code listedFrom} or a dash, {@code size}, {@code
 * defines} as 1 or 0, and the three parts of its {@link StoredInstrumentList}, joined by spaces.
 *
 * @param listedFrom absent if the file names only spreads of the future
 * @param size how many instruments it names
 * @param defines whether it gives any security id or terms
 */
public record StatementFact(
    ContractId contract,
    LocalDate date,
    Completeness completeness,
    @Nullable LocalDate listedFrom,
    int size,
    boolean defines,
    StoredInstrumentList list)
    implements Fact {
  private static final int RADIX = Character.MAX_RADIX;

  public static StatementFact of(
      ContractId contract,
      LocalDate date,
      Completeness completeness,
      Optional<LocalDate> listedFrom,
      InstrumentList list) {
    return new StatementFact(
        contract,
        date,
        completeness,
        listedFrom.orElse(null),
        list.instruments().size(),
        list.instruments().stream().anyMatch(ListedInstrument::isDefined),
        StoredInstrumentList.of(list));
  }

  static StatementFact of(FactRow row) {
    String[] value = row.value().split(" ", 7);
    return new StatementFact(
        row.contract(FactRow.constant(ContractId.Kind.class, value[0])),
        row.date(),
        Completeness.ofStored(row.kind()),
        value[1].equals("-") ? null : FactRow.day(value[1]),
        Integer.parseInt(value[2]),
        value[3].equals("1"),
        new StoredInstrumentList(
            Long.parseLong(value[4], RADIX), Long.parseLong(value[5], RADIX), value[6]));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this,
        contract.code().id(),
        completeness.storedAs(),
        String.join(
            " ",
            Words.of(contract.kind()),
            Objects.toString(listedFrom, "-"),
            Integer.toString(size),
            defines ? "1" : "0",
            Long.toString(list.fingerprint(), RADIX),
            Long.toString(list.base(), RADIX),
            list.changes()));
  }

  public StatementFact storedAs(StoredInstrumentList other) {
    return new StatementFact(contract, date, completeness, listedFrom, size, defines, other);
  }

  @Override
  public long heapBytes() {
    return Fact.super.heapBytes() + 40 + list.changes().length();
  }

  public boolean isComplete() {
    return completeness != Completeness.PARTIAL;
  }

  @Override
  public FactKind kind() {
    return FactKind.STATEMENT;
  }

  @Override
  public Aspect affects() {
    return Aspect.LISTINGS;
  }

  /** Statements add up, so only the same one again takes this one's place. */
  @Override
  public FactKey key() {
    return new FactKey(kind(), contract, this);
  }

  @Override
  public String describe() {
    return "the statement of the "
        + Words.of(contract.kind())
        + " "
        + contract.code().id()
        + " on "
        + date;
  }

  @Override
  public boolean mayOverride(Fact earlier) {
    boolean removal =
        earlier instanceof StrikesFact strikes
            ? strikes.removes()
            : earlier instanceof ListingFact listing && !listing.listed();
    return earlier instanceof StatementFact other
        ? isComplete() && other.isComplete() && date.equals(other.date)
        : removal && (earlier.date().equals(date) || earlier.date().equals(listedFrom));
  }

  @Override
  public Stream<Object> subjects() {
    return Stream.of(List.of(contract, date));
  }

  /** How the list is stored is no part of what the statement says. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StatementFact that
        && contract.equals(that.contract)
        && date.equals(that.date)
        && completeness == that.completeness
        && Objects.equals(listedFrom, that.listedFrom)
        && list.fingerprint() == that.list.fingerprint();
  }

  @Override
  public int hashCode() {
    return 31 * date.hashCode() + Long.hashCode(list.fingerprint());
  }
}
