package dev.almanac.rpc.stream;

import dev.almanac.checks.OrderChecker;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.store.Journal;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.trading.StatusTimeline;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Stretch;
import dev.almanac.v1.TradableDay;
import dev.almanac.v1.WatchTradableStateResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a product may trade through two trade dates, each whole. */
public record TradableTopic(String product, DayListings listings)
    implements Topic<List<TradableDay>, WatchTradableStateResponse> {
  /** A day is kept past its end, for a reader whose clock is behind the server's. */
  private static final Duration GRACE = Duration.ofMinutes(5);

  @Override
  public Frame<List<TradableDay>> frame(View view) {
    LocalDate first = view.tradeDateAt(view.now().minus(GRACE));
    return new Frame<>(
        List.of(day(view, first), day(view, view.calendar().tradeDates().next(first))),
        view.globex().end(first).plus(GRACE));
  }

  @Override
  public boolean isTouched(Snapshot before, Snapshot after) {
    return true;
  }

  @Override
  public WatchTradableStateResponse change(
      Optional<List<TradableDay>> held, List<TradableDay> state, View view, String token) {
    var message = heartbeat(view, token).toBuilder();
    for (TradableDay day : state) {
      message.addDays(
          held.orElse(List.of()).stream()
              .filter(
                  old ->
                      old.getTradeDate().equals(day.getTradeDate())
                          && old.getListing().equals(day.getListing()))
              .findAny()
              .map(old -> changedSchedules(old, day))
              .orElse(day));
    }
    return message.build();
  }

  @Override
  public WatchTradableStateResponse heartbeat(View view, String token) {
    Journal journal = view.engine().journal();
    return WatchTradableStateResponse.newBuilder()
        .setResumeToken(token)
        .setCurrent(!journal.isStale() && view.snapshot().number() == journal.current().number())
        .setBasis(Messages.basis(view, List.of()))
        .build();
  }

  /** Without the cache, so that a token holds on every replica. */
  @Override
  public String toString() {
    return "TradableTopic[" + product + "]";
  }

  private TradableDay day(View view, LocalDate date) {
    DayListings.Listed listed = listings.on(view, view.catalog().product(product), date);
    Instant start = view.globex().start(date);
    Instant end = view.globex().end(date);
    var day =
        TradableDay.newBuilder()
            .setTradeDate(Wire.date(date))
            .setStartTime(Wire.time(start))
            .setEndTime(Wire.time(end))
            .setListing(listed.message());
    // Options have no limits, so all the series that are listed throughout the day trade alike.
    List<Stretch> usual = null;
    for (Instrument contract : listed.contracts()) {
      boolean series = !(contract instanceof Future);
      boolean isUsual =
          series
              && contract.listing().holdsAt(start, date)
              && contract.lastTradeTime().isAfter(end);
      List<Stretch> stretches =
          isUsual && usual != null
              ? usual
              : stretches(view.engine().orders().timeline(view, contract, date));
      usual = isUsual ? stretches : usual;
      day.addSchedulesBuilder()
          .setId(contract.code().id())
          .setSeries(series)
          .addAllStretches(stretches);
    }
    return day.build();
  }

  private static List<Stretch> stretches(StatusTimeline timeline) {
    List<Stretch> stretches = new ArrayList<>();
    Stretch before = null;
    for (TradingStatus status : timeline.all().toList()) {
      Stretch stretch = stretch(status);
      if (!stretch.equals(before)) {
        stretches.add(stretch.toBuilder().setStartTime(Wire.time(status.time())).build());
      }
      before = stretch;
    }
    return stretches;
  }

  private static Stretch stretch(TradingStatus status) {
    var stretch = Stretch.newBuilder().setLimitsUnknown(!status.limitsKnown());
    OrderChecker.obstacle(status)
        .ifPresent(reason -> stretch.setObstacle(Messages.constant(RejectionReason.class, reason)));
    status.lowerLimit().map(Wire::decimal).ifPresent(stretch::setLowerLimit);
    status.upperLimit().map(Wire::decimal).ifPresent(stretch::setUpperLimit);
    return stretch.build();
  }

  /** Days with the same listing have their schedules in the same order. */
  private static TradableDay changedSchedules(TradableDay old, TradableDay day) {
    return day.toBuilder()
        .clearListing()
        .clearSchedules()
        .addAllSchedules(
            IntStream.range(0, day.getSchedulesCount())
                .filter(i -> !day.getSchedules(i).equals(old.getSchedules(i)))
                .mapToObj(day::getSchedules)
                .toList())
        .build();
  }
}
