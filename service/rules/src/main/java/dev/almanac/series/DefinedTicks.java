package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.catalog.TickTables;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import java.util.Optional;

/**
 * The ticks of one instrument on one day. Under the exchange reading those of its definition win
 * over the product file's, unless that has changed since.
 */
public final class DefinedTicks {
  private final Terms terms;
  private final Dated<?> term;
  private final Optional<TickBands> own;
  private final Optional<OrderTerms> defined;

  private DefinedTicks(
      Terms terms,
      Dated<?> term,
      Optional<TickBands> own,
      Optional<RecordedDefinitions.Defined> definition) {
    this.terms = terms;
    this.term = term;
    this.own = own;
    defined =
        definition
            .filter(
                one ->
                    term.entryOn(one.definedOn(), terms.reading())
                        .equals(term.entryOn(terms.date(), terms.reading())))
            .map(one -> one.instrument().terms());
  }

  /** The series' ticks serve an option whose definition names none. */
  public static DefinedTicks ofOption(
      Optional<RecordedDefinitions.Defined> option, RecordedDefinitions series, Terms terms) {
    Dated<TickBands> term = terms.product().requireOptions().ticks();
    return new DefinedTicks(
        terms,
        term,
        terms.findSilently(term),
        option.filter(one -> one.instrument().terms().hasTicks()).or(series::anyWithTicks));
  }

  public static DefinedTicks ofFuture(
      Optional<RecordedDefinitions.Defined> definition, boolean spread, Terms terms) {
    Dated<Grid> term =
        spread ? terms.product().futures().spreadTick() : terms.product().futures().tick();
    return new DefinedTicks(
        terms, term, terms.findSilently(term).map(TickBands::uniform), definition);
  }

  /** Returns the bands, for a caller that cites no term. */
  public Optional<TickBands> findSilently() {
    return published()
        .filter(bands -> wins() && own.filter(bands::isSameAs).isEmpty())
        .or(() -> own);
  }

  /** Returns the bands, and cites the product file unless a definition decides. */
  public Optional<TickBands> find(Trail trail) {
    if (wins()) {
      trail.add("recorded", "CME's definition gives the ticks %s.", published().orElseThrow());
    } else {
      var unused = terms.findAndCompare(term);
    }
    return findSilently();
  }

  public Refusal notOnFile() {
    return terms.notOnFile(term);
  }

  /**
   * Whether the bands are marked unconfirmed and no definition confirms them, or one names a table
   * that is not in hand.
   */
  public boolean isUnconfirmed() {
    return unknownTable().isPresent()
        || (terms.isUnconfirmed(term)
            && published().flatMap(bands -> findSilently().filter(bands::isSameAs)).isEmpty());
  }

  public Optional<Notice> unknownTable() {
    return defined
        .filter(one -> one.tickTable().isPresent() && published().isEmpty())
        .map(
            one ->
                NoticeCode.UNCONFIRMED.notice(
                    "CME's definition names tick table %s, which is not in hand, so the product"
                        + " file's ticks are used.",
                    one.tickTable().getAsInt()));
  }

  private boolean wins() {
    return terms.reading() == Reading.EXCHANGE && published().isPresent();
  }

  private Optional<TickBands> published() {
    return defined.flatMap(
        one ->
            one.tick()
                .map(tick -> TickBands.uniform(new Grid(tick)))
                .or(
                    () ->
                        one.tickTable().isPresent()
                            ? TickTables.numbered(one.tickTable().getAsInt())
                            : Optional.empty()));
  }
}
