package dev.almanac.rpc.stream;

import dev.almanac.answer.Refusal;
import dev.almanac.checks.OrderChecker;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.product.Reading;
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

/**
 * What a product may trade through two trade dates, each whole.
 *
 * @param changedSeriesOnly whether the reader can take single series in place of a whole listing
 */
public record TradableTopic(String product, boolean changedSeriesOnly, DayListings listings)
    implements Topic<List<TradableDay>, WatchTradableStateResponse> {
  /** A day is kept past its end, for a reader whose clock is behind the server's. */
  private static final Duration GRACE = Duration.ofMinutes(5);

  @Override
  public Frame<List<TradableDay>> frame(View view) {
    LocalDate first = view.tradeDateAt(view.now().minus(GRACE));
    return new Frame<>(
        List.of(
            bothReadings(view, first),
            bothReadings(view, view.calendar().tradeDates().next(first))),
        view.globex().end(first).plus(GRACE));
  }

  @Override
  public boolean skipsAhead() {
    return true;
  }

  @Override
  public WatchTradableStateResponse change(
      Optional<List<TradableDay>> held, List<TradableDay> state, Position position) {
    var message = heartbeat(position).toBuilder();
    for (TradableDay day : state) {
      message.addDays(
          held.orElse(List.of()).stream()
              .filter(old -> old.getTradeDate().equals(day.getTradeDate()))
              .findAny()
              .map(old -> listings.changes.between(old, day, changedSeriesOnly))
              .orElse(day));
    }
    return message.build();
  }

  @Override
  public WatchTradableStateResponse heartbeat(Position position) {
    View view = position.view();

    return WatchTradableStateResponse.newBuilder()
        .setResumeToken(position.token())
        .setCurrent(position.caughtUp() && !view.engine().journal().isStale())
        .setBasis(Messages.basis(view, List.of()))
        .build();
  }

  /** Without the cache, so that a token holds on every replica. */
  @Override
  public String toString() {
    return "TradableTopic[" + product + "]";
  }

  /** A gate has no rules, so it finds where the readings differ by checking an order under each. */
  private TradableDay bothReadings(View view, LocalDate date) {
    TradableDay day = day(view, date);
    try {
      return view.reading() == Reading.EXCHANGE
          ? day
          : day.toBuilder().setExchange(day(view.underOtherReading(), date)).build();
    } catch (Refusal termNotOnFile) {
      return day;
    }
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
              : listings.stretches.get(
                  view.engine().orders().timeline(view, contract, date), TradableTopic::stretches);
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
    var stretch =
        Stretch.newBuilder()
            .setLimitsUnknown(!status.limitsKnown())
            .setPriceSuspect(status.priceSuspect());
    status.provisionalFloor().map(Wire::decimal).ifPresent(stretch::setProvisionalFloor);
    OrderChecker.obstacle(status)
        .ifPresent(reason -> stretch.setObstacle(Messages.constant(RejectionReason.class, reason)));
    status.lowerLimit().map(Wire::decimal).ifPresent(stretch::setLowerLimit);
    status.upperLimit().map(Wire::decimal).ifPresent(stretch::setUpperLimit);
    return stretch.build();
  }
}
