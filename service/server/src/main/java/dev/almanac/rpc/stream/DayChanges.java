package dev.almanac.rpc.stream;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.engine.Engine;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.TradableDay;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * Works out what takes a gate from one version of a day to the next. Gates move together, so the
 * last answer for each day is kept for the others. Thread-safe.
 */
final class DayChanges {
  private record Step(TradableDay old, boolean changedSeriesOnly, TradableDay message) {}

  private final Cache<TradableDay, Step> lastSteps =
      Engine.cacheBuilder()
          .maximumSize(100)
          .expireAfterWrite(Duration.ofSeconds(5))
          .weakKeys()
          .build();

  /** Returns the changes, or else the whole day. */
  @SuppressWarnings("ReferenceEquality") // gates share their frames, and comparing days is the cost
  TradableDay between(TradableDay old, TradableDay day, boolean changedSeriesOnly) {
    Step step = lastSteps.getIfPresent(day);
    if (step == null || step.old() != old || step.changedSeriesOnly() != changedSeriesOnly) {
      step = new Step(old, changedSeriesOnly, changes(old, day, changedSeriesOnly));
      lastSteps.put(day, step);
    }
    return step.message();
  }

  private static TradableDay changes(TradableDay old, TradableDay day, boolean changedSeriesOnly) {
    TradableDay.Builder message = day.toBuilder();
    if (old.hasExchange() && day.hasExchange()) {
      message.setExchange(changes(old.getExchange(), day.getExchange(), changedSeriesOnly));
    }
    DayListing before = old.getListing();
    DayListing after = day.getListing();
    if (!before.equals(after)) {
      if (!changedSeriesOnly || !outline(before).equals(outline(after))) {
        return message.build();
      }
      message.addAllChangedSeries(
          changed(before.getSeriesList(), after.getSeriesList(), DayChanges::addedStrikesOrWhole));
    }
    return message
        .clearListing()
        .clearSchedules()
        .addAllSchedules(changed(old.getSchedulesList(), day.getSchedulesList(), (was, now) -> now))
        .build();
  }

  /** A whole series has every option's id, which a halt should not have to wait behind. */
  private static ListedContract addedStrikesOrWhole(ListedContract before, ListedContract after) {
    Set<Long> held = new HashSet<>(before.getListedStrikesList());
    List<Long> added =
        after.getListedStrikesList().stream().filter(strike -> !held.contains(strike)).toList();
    Set<Long> addedSet = new HashSet<>(added);
    boolean onlyAdds =
        held.size() + added.size() == after.getListedStrikesCount()
            && after.getInstrumentKeysList().stream().noneMatch(key -> addedSet.contains(key / 2))
            && before.toBuilder()
                .clearListedStrikes()
                .build()
                .equals(after.toBuilder().clearListedStrikes().build());
    return onlyAdds
        ? ListedContract.newBuilder().setId(after.getId()).addAllAddedStrikes(added).build()
        : after;
  }

  /** Days with the same outline have their series and their schedules in the same order. */
  private static List<Object> outline(DayListing listing) {
    return List.of(
        listing.toBuilder().clearSeries().build(),
        listing.getSeriesList().stream().map(ListedContract::getSymbolsList).toList());
  }

  private static <T> List<T> changed(List<T> before, List<T> after, BinaryOperator<T> change) {
    return IntStream.range(0, after.size())
        .filter(i -> !after.get(i).equals(before.get(i)))
        .mapToObj(i -> change.apply(before.get(i), after.get(i)))
        .toList();
  }
}
