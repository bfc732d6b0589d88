package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;

/** Records that a future or series is listed, or withdrawn, from a date. */
public record ListingFact(ContractId contract, LocalDate date, boolean listed) implements Fact {

  static ListingFact of(FactRow row) {
    return new ListingFact(
        new ContractId(
            FactRow.constant(ContractId.Kind.class, row.value()), ContractCode.ofId(row.subject())),
        row.date(),
        row.kind().equals("listed"));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this, contract.code().id(), listed ? "listed" : "removed", Words.of(contract.kind()));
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
  public Object group() {
    return contract;
  }

  @Override
  public Object identity() {
    return date;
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
}
