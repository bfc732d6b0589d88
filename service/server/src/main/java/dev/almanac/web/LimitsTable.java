package dev.almanac.web;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.prices.Settlements;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The limits of every month that is listed on a trade date.
 *
 * @param unknown the months whose limits lack a price
 */
public record LimitsTable(List<String> headings, List<Row> rows, List<PageContext.Choice> unknown) {
  /** One future, with a price under each heading. */
  public record Row(String symbol, String link, List<String> prices, boolean flagged) {}

  static LimitsTable of(PageContext frame, LocalDate tradeDate) {
    Settlements settlements = frame.view().settlements(frame.product());
    List<String> headings = List.of();
    List<Row> rows = new ArrayList<>();
    List<PageContext.Choice> unknown = new ArrayList<>();
    for (Future future : listedOn(settlements, tradeDate)) {
      String link = frame.link(future) + "&date=" + tradeDate;
      try {
        PriceLimits limits = LimitCalculator.limits(settlements, future, tradeDate, Trail.OFF);
        Map<String, String> prices = new LinkedHashMap<>();
        for (PriceLimits.Limit limit : limits.limits()) {
          boolean overnight = limit.level().name().startsWith("OVERNIGHT");
          prices.put(
              Ladder.percent(limit) + (overnight ? " night" : ""), limit.price().toPlainString());
        }
        headings = List.copyOf(prices.keySet());
        rows.add(
            new Row(
                future.symbol(),
                link,
                List.copyOf(prices.values()),
                !future.notices().containsAll(limits.notices())));
      } catch (Refusal noLimits) {
        unknown.add(new PageContext.Choice(future.symbol(), link, false));
      }
    }
    return new LimitsTable(headings, rows, unknown);
  }

  private static List<Future> listedOn(Settlements settlements, LocalDate tradeDate) {
    try {
      return settlements.futures().listedOn(tradeDate);
    } catch (Refusal noListingCycle) {
      return List.of();
    }
  }
}
