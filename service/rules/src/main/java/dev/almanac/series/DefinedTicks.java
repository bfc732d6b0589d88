package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.catalog.TickTables;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.StatedInstrument;
import dev.almanac.product.Dated;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import dev.almanac.symbols.Symbol;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The ticks of one option on one day. Under the exchange reading, the table that its definition
 * names wins over the product file's, unless that has changed since.
 *
 * @param table the number that the definition gives, if one counts
 */
public record DefinedTicks(Terms terms, OptionalInt table) {
  /** With no leg, or one that no definition names, the series' table serves. */
  public static DefinedTicks of(
      RecordedDefinitions definitions, Optional<Symbol.Leg> leg, Terms terms) {
    return of(
        leg.flatMap(one -> definitions.find(StatedInstrument.optionKey(one.right(), one.strike())))
            .filter(defined -> defined.instrument().terms().tickTable().isPresent())
            .or(definitions::anyWithTickTable),
        terms);
  }

  private static DefinedTicks of(Optional<RecordedDefinitions.Defined> defined, Terms terms) {
    Dated<TickBands> own = terms.product().requireOptions().ticks();
    return new DefinedTicks(
        terms,
        defined
            .filter(
                one ->
                    terms.reading() == Reading.EXCHANGE
                        && own.entryOn(one.definedOn(), terms.reading())
                            .equals(own.entryOn(terms.date(), terms.reading())))
            .map(one -> one.instrument().terms().tickTable())
            .orElse(OptionalInt.empty()));
  }

  /** Absent unless a definition names a table that is in hand. */
  public Optional<TickBands> published() {
    return table.isPresent() ? TickTables.numbered(table.getAsInt()) : Optional.empty();
  }

  /** The bands, for a caller that cites no term. */
  public Optional<TickBands> peek() {
    return published().or(() -> terms.peek(term()));
  }

  /** The bands, with the product file's doubts if they are its own. */
  public Optional<TickBands> find() {
    return published().or(() -> terms.find(term()));
  }

  public Dated<TickBands> term() {
    return terms.product().requireOptions().ticks();
  }

  /** What to know if the definition names a table that is not in hand. */
  public Optional<Notice> unknownTable() {
    return table.isPresent() && published().isEmpty()
        ? Optional.of(
            NoticeCode.UNCONFIRMED.notice(
                "CME's definition names tick table %s, which is not in hand, so the product file's"
                    + " ticks are used.",
                table.getAsInt()))
        : Optional.empty();
  }
}
