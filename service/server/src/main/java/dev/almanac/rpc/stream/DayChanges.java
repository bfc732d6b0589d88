package dev.almanac.rpc.stream;

import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.Schedule;
import dev.almanac.v1.Stretch;
import dev.almanac.v1.TradableDay;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Works out what takes a gate from one version of a day to the next.
 *
 * @param changedSeriesOnly whether the gate can take single series in place of a whole listing
 * @param compact whether it can take schedules that are shared, or that start part of the way in
 */
public record DayChanges(boolean changedSeriesOnly, boolean compact) {

  /**
   * Returns the changes, or the whole day if the gate holds none or its listing must be replaced.
   */
  TradableDay between(Optional<TradableDay> held, TradableDay day) {
    TradableDay.Builder message = day.toBuilder().clearSchedules();
    if (day.hasExchange()) {
      message.setExchange(
          between(
              held.filter(TradableDay::hasExchange).map(TradableDay::getExchange),
              day.getExchange()));
    }
    DayListing after = day.getListing();
    Optional<TradableDay> old =
        held.filter(
            was ->
                was.getListing().equals(after)
                    || (changedSeriesOnly && outline(was.getListing()).equals(outline(after))));
    if (old.isPresent()) {
      message.clearListing();
      for (int i = 0; i < after.getSeriesCount(); i++) {
        ListedContract before = old.get().getListing().getSeries(i);
        if (!before.equals(after.getSeries(i))) {
          message.addChangedSeries(addedStrikesOrWhole(before, after.getSeries(i)));
        }
      }
    }
    return message.addAllSchedules(schedules(old, day)).build();
  }

  private List<Schedule> schedules(Optional<TradableDay> old, TradableDay day) {
    List<Schedule.Builder> changed = new ArrayList<>();
    Schedule previous = Schedule.getDefaultInstance();
    for (int i = 0; i < day.getSchedulesCount(); i++) {
      Schedule now = day.getSchedules(i);
      List<Stretch> stretches = now.getStretchesList();
      List<Stretch> before =
          old.isPresent() ? old.get().getSchedules(i).getStretchesList() : List.of();
      if (before.equals(stretches)) {
        continue;
      }
      if (compact
          && now.getSeries() == previous.getSeries()
          && stretches.equals(previous.getStretchesList())) {
        changed.get(changed.size() - 1).addOtherIds(now.getId());
        continue;
      }
      int kept = 0;
      while (compact
          && kept < Math.min(before.size(), stretches.size())
          && before.get(kept).equals(stretches.get(kept))) {
        kept++;
      }
      changed.add(
          now.toBuilder()
              .clearStretches()
              .setKeptStretches(kept)
              .addAllStretches(stretches.subList(kept, stretches.size())));
      previous = now;
    }
    return changed.stream().map(Schedule.Builder::build).toList();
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
}
