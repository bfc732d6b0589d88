package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.calendar.AnnualHoliday;
import dev.almanac.product.Family;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The part of {@link FirstFormat} that concerns options. */
final class FirstFormatOptions {
  private FirstFormatOptions() {}

  static Yaml upgrade(Yaml old) {
    Yaml options =
        FirstFormat.rewrite(old, "cycles", Yaml::isListOfMappings, FirstFormatOptions::cycles);
    options = listing(options);
    options =
        FirstFormat.rewrite(
            options, "holidays", Yaml::isListOfMappings, FirstFormatOptions::holidays);
    options =
        FirstFormat.rewrite(
            options,
            "ticks",
            ticks -> ticks.isMapping() && ticks.find("standard").isPresent(),
            FirstFormatOptions::ticks);
    return FirstFormat.rewrite(options, "strikes", Yaml::isMapping, FirstFormatOptions::strikes);
  }

  private static Yaml cycles(Yaml list) {
    Set<Family> seen = EnumSet.noneOf(Family.class);
    List<Yaml> cycles = new ArrayList<>();
    for (Yaml old : list.items()) {
      Yaml cycle =
          withLaunch(old.without("from", "unconfirmed", "quarterly_months"), "traded", old);
      Optional<Yaml> later = old.find("quarterly_months");
      if (later.isPresent()) {
        later.get().allowOnly("from", "unconfirmed");
        cycle = withLaunch(cycle, "traded_in_quarterly_months", later.get());
      }
      if (old.find("name").isEmpty()) {
        Family family = old.get("family").choice(Family.class);
        if (!seen.add(family)) {
          cycle = cycle.with("name", old.asText(Words.of(family) + "_" + (cycles.size() + 1)));
        }
      }
      cycles.add(cycle);
    }
    return list.asList(cycles);
  }

  private static Yaml listing(Yaml old) {
    List<Yaml> cycles = old.each("cycles", Function.identity());
    if (cycles.stream().noneMatch(cycle -> cycle.find("listed").isPresent())) {
      return old.without("listing_seen_on");
    }
    Yaml list = old.get("cycles");
    Yaml table = list.asMapping(Map.of());
    for (Yaml cycle : cycles) {
      Yaml count =
          cycle
              .find("listed")
              .orElseThrow(() -> cycle.fault("give listed for every cycle or for none"));
      table =
          table.with(
              cycle
                  .find("name")
                  .map(Yaml::text)
                  .orElse(Words.of(cycle.get("family").choice(Family.class))),
              count);
    }
    Yaml doubts =
        old.find("listing_seen_on")
            .map(
                seen ->
                    seen.asList(
                        List.of(
                            seen.asMapping(
                                Map.of("until", seen.asText(seen.date().minusDays(1).toString()))),
                            seen.asMapping(
                                Map.of("from", seen.asText(seen.date().plusDays(1).toString()))))))
            .orElse(list.asText("true"));
    return old.without("listing_seen_on")
        .with("cycles", list.asList(cycles.stream().map(cycle -> cycle.without("listed")).toList()))
        .with(
            "listing", list.asList(List.of(FirstFormat.entry(table).with("unconfirmed", doubts))));
  }

  private static Yaml withLaunch(Yaml cycle, String key, Yaml old) {
    if (old.find("from").isEmpty() && old.find("unconfirmed").isEmpty()) {
      return cycle;
    }
    List<Yaml> entries =
        old.find("from")
            .map(FirstFormat::launch)
            .orElseGet(
                () ->
                    List.of(
                        FirstFormat.entry(old.asText("true"))
                            .with("reading", old.asText("exchange"))));
    return cycle.with(
        key, old.asList(entries.stream().map(entry -> copy("unconfirmed", old, entry)).toList()));
  }

  /** The first entry that fitted a series applied; here each family and holiday gets its own. */
  private static Yaml holidays(Yaml list) {
    list.items()
        .forEach(
            old -> old.allowOnly("from", "until", "families", "holiday", "move", "unconfirmed"));
    Yaml table = movesByFamily(list, Optional.empty());
    for (Yaml old : list.items()) {
      Optional<AnnualHoliday> holiday = holiday(old);
      if (holiday.isPresent()) {
        table = table.with(Words.of(holiday.get()), movesByFamily(list, holiday));
      }
    }
    return table;
  }

  private static Yaml movesByFamily(Yaml list, Optional<AnnualHoliday> holiday) {
    Yaml table = list.asMapping(Map.of());
    for (Family family : Family.weeklies()) {
      List<Yaml> fitting =
          list.items().stream()
              .filter(old -> holiday(old).isEmpty() || holiday(old).equals(holiday))
              .filter(
                  old ->
                      old.find("families").isEmpty()
                          || old.each("families", name -> name.choice(Family.class))
                              .contains(family))
              .toList();
      NavigableSet<LocalDate> changes = new TreeSet<>(Set.of(LocalDate.MIN));
      for (Yaml old : fitting) {
        changes.add(DatedReader.days(old).first());
        old.find("until").ifPresent(until -> changes.add(until.date().plusDays(1)));
      }
      table =
          table.with(
              Words.of(family),
              list.asList(changes.stream().map(day -> moveFrom(day, fitting, list)).toList()));
    }
    return table;
  }

  private static Yaml moveFrom(LocalDate day, List<Yaml> fitting, Yaml list) {
    Yaml entry =
        fitting.stream()
            .filter(old -> DatedReader.days(old).contains(day))
            .findFirst()
            .map(old -> copy("unconfirmed", old, FirstFormat.entry(old.get("move"))))
            .orElseGet(() -> FirstFormat.entry(list.asText("none")));
    return day.equals(LocalDate.MIN) ? entry : entry.with("from", entry.asText(day.toString()));
  }

  private static Optional<AnnualHoliday> holiday(Yaml old) {
    return old.find("holiday").map(name -> name.choice(AnnualHoliday.class));
  }

  private static Yaml ticks(Yaml old) {
    old.allowOnly("standard", "fine", "fine_up_to");
    return old.asMapping(
        Map.of(
            old.get("fine_up_to").positive().toPlainString(),
            old.get("fine"),
            "above",
            old.get("standard")));
  }

  private static Yaml strikes(Yaml old) {
    Yaml entry = FirstFormat.entry(old.without("from", "unconfirmed"));
    return old.asList(List.of(copy("from", old, copy("unconfirmed", old, entry))));
  }

  private static Yaml copy(String key, Yaml old, Yaml entry) {
    return old.find(key).map(value -> entry.with(key, value)).orElse(entry);
  }
}
