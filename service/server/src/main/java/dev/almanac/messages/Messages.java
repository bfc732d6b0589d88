package dev.almanac.messages;

import dev.almanac.answer.Doubt;
import dev.almanac.answer.Evidence;
import dev.almanac.answer.Notice;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.limits.PriceRange;
import dev.almanac.prices.LeadMonths;
import dev.almanac.proto.Wire;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.Basis;
import dev.almanac.v1.ExerciseStyle;
import dev.almanac.v1.MissingPrice;
import dev.almanac.v1.Roll;
import dev.almanac.v1.StateSource;
import dev.almanac.v1.Step;
import dev.almanac.v1.TradingState;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the values that several services return. */
public final class Messages {
  private Messages() {}

  /** The API's constant of the same name. */
  public static <E extends Enum<E>> E constant(Class<E> type, Enum<?> constant) {
    return Wire.constant(type, constant.name());
  }

  public static Basis basis(View view, List<Notice> notices) {
    return Basis.newBuilder()
        .setReading(constant(dev.almanac.v1.Reading.class, view.reading()))
        .setRevision(view.snapshot().number())
        .setCatalogVersion(view.catalog().version())
        .addAllNotices(notices(notices))
        .addAllNotices(notices(view.engine().notices()))
        .build();
  }

  public static List<dev.almanac.v1.Notice> notices(List<Notice> notices) {
    if (notices.isEmpty()) {
      return List.of();
    }
    List<dev.almanac.v1.Notice> messages = new ArrayList<>(notices.size());
    for (Notice notice : notices.size() == 1 ? notices : new LinkedHashSet<>(notices)) {
      messages.add(
          dev.almanac.v1.Notice.newBuilder()
              .setCode(notice.code())
              .setMessage(notice.message())
              .build());
    }
    return messages;
  }

  public static List<dev.almanac.v1.Doubt> doubts(Set<Doubt> doubts) {
    return doubts.isEmpty()
        ? List.of()
        : doubts.stream().map(doubt -> constant(dev.almanac.v1.Doubt.class, doubt)).toList();
  }

  public static dev.almanac.v1.PriceRange range(PriceRange range) {
    return dev.almanac.v1.PriceRange.newBuilder()
        .setLow(Wire.decimal(range.low()))
        .setHigh(Wire.decimal(range.high()))
        .build();
  }

  public static List<Step> steps(Trail trail) {
    return steps(trail.steps());
  }

  public static List<Step> steps(List<Trail.Step> steps) {
    return steps.isEmpty()
        ? List.of()
        : steps.stream()
            .map(step -> Step.newBuilder().setRule(step.rule()).setText(step.text()).build())
            .toList();
  }

  public static dev.almanac.v1.Future future(Future future, Trail trail) {
    return future(future, trail, SharedNotices.NONE);
  }

  public static dev.almanac.v1.Future future(Future future, Trail trail, SharedNotices shared) {
    var message =
        dev.almanac.v1.Future.newBuilder()
            .setId(future.code().id())
            .setSymbol(future.symbol())
            .setProduct(future.product().code())
            .setFinalSettlementDate(Wire.date(future.finalSettlementDate()))
            .setScheduledSettlementDate(Wire.date(future.scheduledSettlementDate()))
            .setLastTradeTime(Wire.time(future.lastTradeTime()))
            .addAllNotices(notices(shared.leftOn(future.notices())))
            .addAllSteps(steps(trail));
    future.firstListingDate().map(Wire::date).ifPresent(message::setFirstListingDate);
    return message.build();
  }

  public static MissingPrice missingPrice(PriceKey key) {
    return MissingPrice.newBuilder()
        .setDate(Wire.date(key.date()))
        .setSymbol(key.symbol())
        .setKind(Words.of(key.kind()))
        .build();
  }

  public static Roll roll(LeadMonths.Roll roll) {
    return Roll.newBuilder()
        .setRollDate(Wire.date(roll.date()))
        .setFrom(roll.from().symbol())
        .setFromId(roll.from().code().id())
        .setTo(roll.to().symbol())
        .setToId(roll.to().code().id())
        .setFromLastTradeTime(Wire.time(roll.from().lastTradeTime()))
        .setRecorded(roll.recorded())
        .build();
  }

  public static dev.almanac.v1.OptionSeries series(OptionSeries series, Trail trail) {
    return series(series, trail, SharedNotices.NONE);
  }

  public static dev.almanac.v1.OptionSeries series(
      OptionSeries series, Trail trail, SharedNotices shared) {
    var message =
        dev.almanac.v1.OptionSeries.newBuilder()
            .setId(series.code().id())
            .setSymbol(series.symbol())
            .setProduct(series.product().code())
            .setFamily(constant(dev.almanac.v1.Family.class, series.family()))
            .setStyle(
                series.family().isEuropean()
                    ? ExerciseStyle.EXERCISE_STYLE_EUROPEAN
                    : ExerciseStyle.EXERCISE_STYLE_AMERICAN)
            .setNominalDate(Wire.date(series.nominalDate()))
            .setExpiryDate(Wire.date(series.expiryDate()))
            .setLastTradeTime(Wire.time(series.lastTradeTime()))
            .setExerciseDeadline(Wire.time(series.exerciseDeadline()))
            .setUnderlying(series.underlying().symbol())
            .setUnderlyingId(series.underlying().id())
            .setCashSettled(series.isCashSettled())
            .addAllNotices(notices(shared.leftOn(series.notices())))
            .addAllSteps(steps(trail));
    series.firstListingDate().map(Wire::date).ifPresent(message::setFirstListingDate);
    return message.build();
  }

  public static dev.almanac.v1.TradingStatus status(TradingStatus status, Trail trail) {
    var message =
        dev.almanac.v1.TradingStatus.newBuilder()
            .setSymbol(status.instrument().symbol())
            .setTime(Wire.time(status.time()))
            .setTradeDate(Wire.date(status.tradeDate()))
            .setState(constant(TradingState.class, status.state()))
            .setReason(status.reason())
            .setAcceptsOrders(status.acceptsOrders())
            .setSource(
                status.evidence() == Evidence.STATED
                    ? StateSource.STATE_SOURCE_OBSERVED
                    : StateSource.STATE_SOURCE_RULES)
            .addAllNotices(notices(status.notices()))
            .addAllSteps(steps(trail));
    status.lowerLimit().map(Wire::decimal).ifPresent(message::setLowerLimit);
    status.upperLimit().map(Wire::decimal).ifPresent(message::setUpperLimit);
    status.limits().lowerRange().map(Messages::range).ifPresent(message::setLowerLimitRange);
    status.limits().upperRange().map(Messages::range).ifPresent(message::setUpperLimitRange);
    status.nextChange().map(Wire::time).ifPresent(message::setNextChangeTime);
    return message.build();
  }
}
