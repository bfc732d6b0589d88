package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.product.Cycle;
import dev.almanac.product.Dated;
import dev.almanac.product.Family;
import dev.almanac.product.Launch;
import dev.almanac.product.ListingCycle;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Reading;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Reads the cycles of a product's options, and how many contracts a cycle lists. */
final class CyclesSection {
  private static final int MAX_LISTED = 60;

  private CyclesSection() {}

  /** An amendment's cycles change those of the same name, and join the rest. */
  static List<Cycle> read(Yaml list, String productCode, Section<OptionTerms> options) {
    Map<String, Cycle> cycles = new LinkedHashMap<>();
    options
        .base()
        .filter(unused -> options.amends())
        .ifPresent(base -> base.cycles().forEach(cycle -> cycles.put(cycle.name(), cycle)));
    Set<String> given = new HashSet<>();
    for (Yaml yaml : list.items()) {
      String name = name(yaml);
      if (!given.add(name)) {
        throw yaml.fault("another cycle is called " + name + "; give this one its own name");
      }
      cycles.put(
          name,
          cycle(
              new Section<>(
                  yaml, Optional.ofNullable(cycles.get(name)), options.source(), options.amends()),
              name,
              productCode));
    }
    return List.copyOf(cycles.values());
  }

  /**
   * An entry names only the cycles that it changes; a cycle's first value covers the days before.
   */
  static Dated<Map<String, ListingCycle>> listing(
      Section<OptionTerms> options, List<String> names) {
    Dated<Map<String, ListingCycle>> changes =
        options.optional(
            "listing", "listing cycle", table -> listingTable(table, names), OptionTerms::listing);
    Map<Reading, List<Dated.Entry<Map<String, ListingCycle>>>> timelines =
        new EnumMap<>(Reading.class);
    for (Reading reading : Reading.values()) {
      Map<String, ListingCycle> table = new HashMap<>();
      changes
          .timeline(reading)
          .forEach(entry -> entry.value().ifPresent(some -> some.forEach(table::putIfAbsent)));
      List<String> missing = names.stream().filter(name -> !table.containsKey(name)).toList();
      if (!table.isEmpty() && !missing.isEmpty()) {
        throw options
            .yaml()
            .find("listing")
            .orElse(options.yaml())
            .fault("listing needs " + String.join(", ", missing));
      }
      List<Dated.Entry<Map<String, ListingCycle>>> whole = new ArrayList<>();
      timelines.put(reading, whole);
      for (Dated.Entry<Map<String, ListingCycle>> entry : changes.timeline(reading)) {
        entry.value().ifPresent(table::putAll);
        whole.add(
            new Dated.Entry<>(
                entry.from(),
                entry.value().map(some -> Map.copyOf(table)),
                entry.written(),
                entry.source(),
                entry.place(),
                entry.unconfirmed()));
      }
    }
    return new Dated<>(changes.name(), timelines);
  }

  private static Map<String, ListingCycle> listingTable(Yaml table, List<String> names) {
    table.allowOnly(names.toArray(String[]::new));
    return table.entries().values().stream()
        .collect(Collectors.toMap(Yaml::key, cycle -> listingCycle(cycle, 1)));
  }

  private static String name(Yaml cycle) {
    return cycle
        .find("name")
        .map(own -> own.matching("[a-z0-9_]+", "small letters, digits and underscores"))
        .orElseGet(() -> Words.of(cycle.get("family").choice(Family.class)));
  }

  static ListingCycle listingCycle(Yaml yaml, int least) {
    if (yaml.isScalar()) {
      return new ListingCycle(yaml.integer(least, MAX_LISTED), 0, 0, 0);
    }
    yaml.allowOnly("consecutive", "quarter_months", "junes", "decembers");
    ToIntFunction<String> further =
        group -> yaml.find(group).map(count -> count.integer(0, 12)).orElse(0);
    return new ListingCycle(
        yaml.get("consecutive").integer(least, MAX_LISTED),
        further.applyAsInt("quarter_months"),
        further.applyAsInt("junes"),
        further.applyAsInt("decembers"));
  }

  private static Cycle cycle(Section<Cycle> section, String name, String productCode) {
    Yaml yaml = section.yaml();
    Family family = section.fixed("family", word -> word.choice(Family.class), Cycle::family);
    String code;
    List<Integer> weeks = List.of(0);
    if (family.isWeekly()) {
      yaml.allowOnly(
          "family",
          "name",
          "code",
          "weeks",
          "traded",
          "traded_in_quarterly_months",
          "thursday_stands_in");
      code =
          section.fixed(
              "code",
              pattern ->
                  pattern.matching("[A-Z][A-Z0-9]{0,3}\\{week}[A-Z]?", "a code with {week} in it"),
              Cycle::codePattern);

      weeks =
          section.fixed(
              "weeks",
              list -> list.items(week -> week.integer(1, 5)).stream().sorted().toList(),
              Cycle::weeks);
    } else {
      yaml.allowOnly("family", "name", "code", "traded");
      boolean byDefault =
          !family.isEuropean() && section.base().isEmpty() && yaml.find("code").isEmpty();
      code = byDefault ? productCode : section.fixed("code", ProductFile::code, Cycle::codePattern);
    }
    if (family != Family.FRIDAY && yaml.find("thursday_stands_in").isPresent()) {
      throw yaml.get("thursday_stands_in").fault("only a friday cycle takes thursday_stands_in");
    }

    String series = "listing of " + name.replace('_', ' ') + " series";
    return new Cycle(
        name,
        family,
        code,
        weeks,
        new Launch(
            section.optional("traded", series, Yaml::flag, cycle -> cycle.launch().traded())),
        new Launch(
            section.optional(
                "traded_in_quarterly_months",
                series + " in quarterly months",
                Yaml::flag,
                cycle -> cycle.quarterlyMonths().traded())),
        section.optional(
            "thursday_stands_in",
            "early listing of a Thursday in place of a holiday",
            Yaml::flag,
            Cycle::thursdayStandsIn));
  }
}
