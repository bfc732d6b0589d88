package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.Launch;
import dev.almanac.product.ListingCycle;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Reads the cycles of a product's options, and how many contracts a cycle lists. */
final class CyclesSection {
  private static final int MAX_LISTED = 60;

  private CyclesSection() {}

  static List<Cycle> read(Yaml list, String productCode, String source) {
    Set<String> names = new HashSet<>();
    return list.items(
        yaml -> {
          Cycle cycle = cycle(new Section<>(yaml, Optional.empty(), source, false), productCode);
          if (!names.add(cycle.name())) {
            throw yaml.fault(
                "another cycle is called " + cycle.name() + "; give this one its own name");
          }
          return cycle;
        });
  }

  static Map<String, ListingCycle> listing(Yaml table, List<String> names) {
    table.allowOnly(names.toArray(String[]::new));
    return names.stream()
        .collect(Collectors.toMap(Function.identity(), name -> listingCycle(table.get(name), 1)));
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

  private static Cycle cycle(Section<Cycle> section, String productCode) {
    Yaml yaml = section.yaml();
    Family family = yaml.get("family").choice(Family.class);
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
          yaml.get("code").matching("[A-Z][A-Z0-9]{0,3}\\{week}[A-Z]?", "a code with {week} in it");
      // 359A01.I.2 names four Fridays; I.3 to I.6 name five of each other day.
      int lastWeek = family == Family.FRIDAY ? 4 : 5;
      weeks = yaml.get("weeks").items(week -> week.integer(1, lastWeek)).stream().sorted().toList();
    } else {
      yaml.allowOnly("family", "name", "code", "traded");
      code =
          family.isEuropean()
              ? ProductFile.code(yaml.get("code"))
              : yaml.find("code").map(ProductFile::code).orElse(productCode);
    }
    if (family != Family.FRIDAY && yaml.find("thursday_stands_in").isPresent()) {
      throw yaml.get("thursday_stands_in").fault("only a friday cycle takes thursday_stands_in");
    }
    String name =
        yaml.find("name")
            .map(own -> own.matching("[a-z0-9_]+", "small letters, digits and underscores"))
            .orElse(Words.of(family));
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
