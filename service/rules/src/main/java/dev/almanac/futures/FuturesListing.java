package dev.almanac.futures;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Dated;
import dev.almanac.product.ListingCycle;
import dev.almanac.symbols.ContractId;
import java.time.YearMonth;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** When a product's futures are listed (36002.A leaves that to the Exchange). */
public record FuturesListing(Futures futures) {
  private static final YearMonth EARLIEST = YearMonth.from(DateRange.SUPPORTED.first());

  /** A new future starts at the instant at which the one that makes room for it ends. */
  public ListedPeriod of(YearMonth month, Trail trail) {
    ListedPeriod byCycle =
        ListedPeriod.underDated(
            cycles().timeline(futures.reading()),
            month,
            cycle -> cycle.reach(1),
            cycle -> under(cycle, month),
            futures.calendar().tradeDates());
    ListedPeriod listing =
        futures
            .product()
            .futures()
            .launch()
            .since(Futures.thirdFriday(month), futures.reading())
            .filter(DateRange.SUPPORTED::contains)
            .map(launch -> byCycle.notBefore(futures.calendar().tradeDates().nextOrSame(launch)))
            .orElse(byCycle);
    if (trail.isRecording()) {
      listing
          .firstDate()
          .ifPresent(
              day ->
                  futures
                      .terms(day, trail)
                      .findAndCite(cycles())
                      .ifPresent(
                          cycle ->
                              trail.add(
                                  ListedPeriod.RULE,
                                  "With %s listed, the future is first listed on %s%s.",
                                  cycle,
                                  day,
                                  listing
                                      .cycleTime()
                                      .map(
                                          time ->
                                              " at "
                                                  + Chicago.time(time)
                                                  + ", as an earlier one ends")
                                      .orElse(""))));
    }
    return listing.with(futures.listings().listing(ContractId.future(futures.code(month))), trail);
  }

  int reach() {
    return cycles().values().mapToInt(cycle -> cycle.reach(1)).max().orElse(0);
  }

  private ListedPeriod under(ListingCycle cycle, YearMonth month) {
    Iterator<YearMonth> earlier =
        Stream.iterate(
                month.minusMonths(3),
                one -> !one.isBefore(EARLIEST) && futures.exists(one),
                one -> one.minusMonths(3))
            .iterator();
    return cycle
        .makingRoomFor(month, earlier, Function.identity())
        .map(old -> futures.ending(old, Trail.OFF).lastTrade())
        .map(
            time ->
                ListedPeriod.byCycle(
                    Optional.of(new Globex(futures.calendar()).tradeDateAt(time)),
                    Optional.of(time)))
        .orElse(ListedPeriod.ALWAYS);
  }

  private Dated<ListingCycle> cycles() {
    return futures.product().futures().monthsListed();
  }
}
