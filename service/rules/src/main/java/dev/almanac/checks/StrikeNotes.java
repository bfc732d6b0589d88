package dev.almanac.checks;

import dev.almanac.answer.Doubt;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.StrikeTable;
import dev.almanac.product.Terms;
import dev.almanac.series.Strikes;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Says in words what the record, or else the table of 359A01.E, shows of an order's strike. */
public record StrikeNotes(
    Settlements settlements, Terms terms, ContractDay day, BigDecimal strike, Trail trail) {
  private static final String RULE = "359A01.E";

  /** Writes to the trail what the strike was held against. */
  public void explain() {
    if (day.strikes().listed().contains(strike)) {
      trail.add("recorded", "The strike %s is recorded as listed.", strike);
    } else {
      trail.add(RULE, "The intervals of the strike tables are %s.", intervals());
    }
  }

  public String whyNotListed(OptionSeries series) {
    if (day.strikes().listed().contains(strike) || day.strikes().lists(strike).isEmpty()) {
      return "The exchange has deleted this option of " + series.symbol() + ".";
    }
    return "By the recorded strikes of "
        + series.symbol()
        + day.strikes().completeAsOf().map(asOf -> " as of " + asOf).orElse("")
        + ", "
        + strike
        + " is not listed.";
  }

  public String whyOffGrid() {
    boolean hasTable = terms.findAndCite(tables()).isPresent();
    return "The strike "
        + strike
        + " is not a multiple of any of the intervals "
        + intervals()
        + (hasTable ? "." : ", which are those of a later table than this day's.");
  }

  /** Returns what to know of a strike that passes. */
  public Optional<Notice> notice(OptionSeries series) {
    if (day.strikeDoubts(Optional.of(strike)).contains(Doubt.LISTINGS_STALE)) {
      return day.strikes().completeAsOf().map(Strikes::stale);
    }
    Optional<StrikeTable> table = terms.findSilently(tables());
    if (settlements.futures().recordedStrikes(series.code(), terms.date()).lists(strike).isPresent()
        || terms.date().isAfter(series.expiryDate())) {
      return Optional.empty();
    }
    if (table.isEmpty()) {
      return Optional.of(
          NoticeCode.STRIKE_UNKNOWN.notice(
              "No whole list of the strikes of %s is recorded, and no strike table is on file for"
                  + " this day.",
              series.symbol()));
    }
    Future underlying = settlements.futures().underlying(series, Trail.OFF);
    LocalDate before = settlements.previousTradeDate(terms.date());
    Optional<BigDecimal> centre =
        settlements.findOrReference(underlying, before).map(PriceInput::value);
    if (centre.isEmpty()) {
      return Optional.of(
          NoticeCode.STRIKE_UNKNOWN.notice(
              "No whole list of the strikes of %s is recorded, nor a price of %s on %s for the"
                  + " strike table, so only the strike's grid is checked.",
              series.symbol(), underlying.symbol(), before));
    }
    boolean given =
        table.get().tiersFor(series.cycle(), Strikes.daysToExpiry(series, terms.date())).stream()
            .anyMatch(tier -> tier.gives(strike, centre.get()));
    return given
        ? Optional.empty()
        : Optional.of(
            NoticeCode.STRIKE_UNKNOWN.notice(
                "The strike table does not give %s around %s, and no whole list of the strikes of"
                    + " %s is recorded, so it may not be listed.",
                strike, centre.get(), series.symbol()));
  }

  private List<BigDecimal> intervals() {
    return Strikes.grids(terms).stream().map(Grid::increment).sorted().toList();
  }

  private Dated<StrikeTable> tables() {
    return terms.product().requireOptions().strikes();
  }
}
