package dev.almanac.exchange;

import dev.almanac.answer.NoticeCode;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.listings.StrikeSet;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.Product;
import dev.almanac.product.TickBands;
import dev.almanac.tables.TableException;
import dev.almanac.writes.Warnings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says where one file's statements disagree with the product files, or look incomplete. */
final class StatementWarnings {
  private final View view;
  private final Definitions file;
  private final Warnings warnings;
  private final List<String> partial = new ArrayList<>();

  private final List<InstrumentDefinition> withIds = new ArrayList<>();

  StatementWarnings(View view, Definitions file, Warnings warnings) {
    this.view = view;
    this.file = file;
    this.warnings = warnings;
  }

  void check(ContractStatement statement, StatementFact fact) {
    statement.definitions().stream()
        .filter(one -> one.securityId().isPresent())
        .forEach(withIds::add);
    if (!(statement.contract() instanceof OptionSeries series)) {
      statement.definitions().forEach(one -> warnOfOtherTick(one, fact.date()));
      return;
    }
    warnOfOtherTickTables(series.product(), statement.definitions(), fact.date());
    if (fact.isComplete()) {

      warnOfDroppedStrikes(series, fact);
    } else if (file.completeness().isEmpty()
        && statement.definitions().stream().anyMatch(one -> one.symbol().leg().isPresent())) {
      partial.add(series.symbol());
    }
  }

  /** Warns of what shows only once every statement has been checked. */
  void finish() {
    warnOfRepeatedIds();
    if (!partial.isEmpty()) {
      warnings.add(
          NoticeCode.PARTIAL_LIST,
          "The file has under %s strikes of %s, so they are added and no other is delisted;"
              + " pass --whole if they are all.",
          ContractStatement.LEAST_WHOLE_STRIKES,
          TableException.quoteSome(partial));
    }
  }

  /** CME uses an id again, but never for two instruments on one day. */
  private void warnOfRepeatedIds() {
    Comparator<InstrumentDefinition> byIdAndDay =
        Comparator.<InstrumentDefinition>comparingLong(one -> one.securityId().getAsLong())
            .thenComparing(InstrumentDefinition::seenOn);
    withIds.sort(byIdAndDay);
    for (int i = 1; i < withIds.size(); i++) {
      InstrumentDefinition one = withIds.get(i - 1);
      InstrumentDefinition other = withIds.get(i);
      if (byIdAndDay.compare(one, other) == 0 && !one.id().equals(other.id())) {
        warnings.add(
            NoticeCode.ID_REPEATED,
            "%s: %s has the security id %s, and so has %s; send no order by that id.",
            other.place(),
            other.name(),
            other.securityId().getAsLong(),
            one.name());
      }
    }
  }

  private void warnOfOtherTick(InstrumentDefinition definition, LocalDate date) {
    Product product = definition.symbol().product();
    Dated<Grid> term =
        definition.farLeg().isPresent() ? product.futures().spreadTick() : product.futures().tick();
    Optional<BigDecimal> own = term.on(date, view.reading()).map(Grid::increment);
    Optional<BigDecimal> given = definition.terms().tick();
    if (own.isPresent() && given.isPresent() && own.get().compareTo(given.get()) != 0) {
      warnings.addOnce(
          NoticeCode.TICKS_DIFFER.notice(
              "%s's %s is %s in its product file, and %s in the definitions.",
              product.code(), term.name(), own.get(), given.get().toPlainString()));
    }
  }

  private void warnOfOtherTickTables(
      Product product, List<InstrumentDefinition> definitions, LocalDate date) {
    Optional<TickBands> own = product.requireOptions().ticks().on(date, view.reading());
    // A series' options nearly always share their terms, which are then compared once.
    Set<OrderTerms> compared = new HashSet<>();
    definitions.stream()
        .filter(one -> compared.add(one.terms()))
        .flatMap(one -> own.flatMap(one::otherTickTable).stream())
        .distinct()
        .forEach(
            table ->
                warnings.addOnce(
                    NoticeCode.TICKS_DIFFER.notice(
                        "%s's product file has the ticks %s, and the definitions have %s.",
                        product.code(), own.orElseThrow(), table)));
  }

  private void warnOfDroppedStrikes(OptionSeries series, StatementFact fact) {
    StrikeSet named = view.snapshot().instrumentsOf(fact).strikes();
    RecordedStrikes recorded = view.snapshot().strikes(series.code(), fact.date());
    List<BigDecimal> dropped =
        recorded.listed().stream().filter(strike -> !named.contains(strike)).toList();
    if (!dropped.isEmpty()) {
      warnings.add(
          NoticeCode.STRIKES_DROPPED,
          "The file lacks %s of the strikes recorded for %s, such as %s. %s",
          dropped.size(),
          series.symbol(),
          dropped.get(0),
          fact.completeness() == Completeness.DECLARED_COMPLETE
              ? "As it is said to be whole, they are no longer listed."
              : "They stay listed; if the exchange has withdrawn them, import it with --whole.");
    }
  }
}
