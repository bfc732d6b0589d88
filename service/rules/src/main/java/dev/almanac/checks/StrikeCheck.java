package dev.almanac.checks;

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
import java.util.function.Consumer;

/** Whether an order's strike exists, as far as the record or else the table of 359A01.E can say. */
record StrikeCheck(Settlements settlements, Terms terms, ContractDay day, Trail trail) {
  private static final String RULE = "359A01.E";

  /** The series is absent if the rules have none of that name. */
  void check(
      Optional<OptionSeries> series,
      BigDecimal strike,
      Consumer<OrderCheck.Rejection> onRejection,
      Consumer<Notice> onNotice) {
    series
        .map(found -> rejection(found, strike))
        .orElseGet(() -> offGrid(strike))
        .ifPresentOrElse(
            onRejection, () -> series.flatMap(found -> notice(found, strike)).ifPresent(onNotice));
  }

  /** Absent for a strike that may be listed. */
  private Optional<OrderCheck.Rejection> rejection(OptionSeries series, BigDecimal strike) {
    Optional<Boolean> recorded = day.strikes().lists(strike);
    if (recorded.equals(Optional.of(true))) {
      trail.add("recorded", "The strike %s is recorded as listed.", strike);
      return Optional.empty();
    }
    return offGrid(strike)
        .or(
            () ->
                recorded.map(
                    no ->
                        new OrderCheck.Rejection(
                            OrderCheck.Reason.NOT_LISTED,
                            "By the recorded strikes of "
                                + series.symbol()
                                + day.strikes()
                                    .completeAsOf()
                                    .map(asOf -> " as of " + asOf)
                                    .orElse("")
                                + ", "
                                + strike
                                + " is not listed.")));
  }

  /** What to know of a strike that is on the grid, where none is recorded. */
  private Optional<Notice> notice(OptionSeries series, BigDecimal strike) {
    if (day.strikeDoubts(Optional.of(strike)).contains(Doubt.LISTINGS_STALE)) {
      return day.strikes().completeAsOf().map(Strikes::stale);
    }
    Optional<StrikeTable> table = terms.findSilently(tables());
    if (settlements
            .futures()
            .listings()
            .strikes(series.code(), terms.date())
            .lists(strike)
            .isPresent()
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

  private Optional<OrderCheck.Rejection> offGrid(BigDecimal strike) {
    List<Grid> grids = Strikes.grids(terms);

    List<BigDecimal> intervals = grids.stream().map(Grid::increment).sorted().toList();
    trail.add(RULE, "The intervals of the strike tables are %s.", intervals);
    if (grids.isEmpty() || grids.stream().anyMatch(grid -> grid.contains(strike))) {
      return Optional.empty();
    }
    boolean hasTable = terms.findAndCite(tables()).isPresent();
    return Optional.of(
        new OrderCheck.Rejection(
            OrderCheck.Reason.OFF_STRIKE_GRID,
            "The strike "
                + strike
                + " is not a multiple of any of the intervals "
                + intervals
                + (hasTable ? "." : ", which are those of a later table than this day's.")));
  }

  private Dated<StrikeTable> tables() {
    return terms.product().requireOptions().strikes();
  }
}
