package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.listings.Disagreement;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;

/**
 * A file's disagreement with the rules on one contract of a product.
 *
 * <p>Its stored value is the contract's kind and id, and the file's last trade time, expiry and
 * underlying, joined by spaces, with a dash for any that is absent.
 */
public record DisagreementFact(String product, Disagreement disagreement) implements Fact {
  private static final String NONE = "-";

  static DisagreementFact of(FactRow row) {
    String[] value = row.value().split(" ", 5);
    return new DisagreementFact(
        row.subject().intern(),
        new Disagreement(
            FactRow.contract(FactRow.constant(ContractId.Kind.class, value[0]), value[1]),
            row.date(),
            row.kind().equals("absent"),
            given(value[2]).map(Instant::parse),
            given(value[3]).map(FactRow::day),
            given(value[4])));
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this,
        product,
        disagreement.absent() ? "absent" : "differs",
        String.join(
            " ",
            Words.of(disagreement.contract().kind()),
            disagreement.contract().code().id(),
            text(disagreement.lastTrade()),
            text(disagreement.expiry()),
            text(disagreement.underlying())));
  }

  @Override
  public FactKind kind() {
    return FactKind.DISAGREEMENT;
  }

  @Override
  public Aspect affects() {
    return Aspect.LISTINGS;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), product, Map.entry(disagreement.contract(), date()));
  }

  @Override
  public LocalDate date() {
    return disagreement.date();
  }

  @Override
  public String describe() {
    return "the disagreement on " + disagreement.contract().code().id() + " of " + date();
  }

  private static String text(Optional<?> field) {
    return field.map(Object::toString).orElse(NONE);
  }

  private static Optional<String> given(String field) {
    return Optional.of(field).filter(text -> !text.equals(NONE));
  }
}
