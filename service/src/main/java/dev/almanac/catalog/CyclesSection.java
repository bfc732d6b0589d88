package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.Launch;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the cycles of a product's options. */
final class CyclesSection {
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

  private static Cycle cycle(Section<Cycle> section, String productCode) {
    Yaml yaml = section.yaml();
    Family family = yaml.get("family").choice(Family.class);
    String code;
    List<Integer> weeks = List.of(0);
    if (family.isWeekly()) {
      yaml.allowOnly(
          "family", "name", "code", "weeks", "listed", "traded", "traded_in_quarterly_months");
      code =
          yaml.get("code").matching("[A-Z][A-Z0-9]{0,3}\\{week}[A-Z]?", "a code with {week} in it");
      // 359A01.I.2 names four Fridays; I.3 to I.6 name five of each other day.
      int lastWeek = family == Family.FRIDAY ? 4 : 5;
      weeks = yaml.get("weeks").items(week -> week.integer(1, lastWeek)).stream().sorted().toList();
    } else {
      yaml.allowOnly("family", "name", "code", "listed", "traded");
      code =
          family.isEuropean()
              ? ProductFile.code(yaml.get("code"))
              : yaml.find("code").map(ProductFile::code).orElse(productCode);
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
        yaml.find("listed").map(listed -> listed.integer(1, ProductFile.MAX_LISTED)),
        new Launch(
            section.optional("traded", series, Yaml::flag, cycle -> cycle.launch().traded())),
        new Launch(
            section.optional(
                "traded_in_quarterly_months",
                series + " in quarterly months",
                Yaml::flag,
                cycle -> cycle.quarterlyMonths().traded())));
  }
}
