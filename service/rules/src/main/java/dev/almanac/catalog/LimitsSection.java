package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.product.Dated;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.LimitTerms;
import java.time.Duration;
import java.time.LocalTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads the {@code limits} part of a product file. */
final class LimitsSection {
  private LimitsSection() {}

  static LimitTerms read(Section<LimitTerms> section) {
    section.yaml().allowOnly("regime", "quarterly", "daily");
    Dated<LimitRegime.Kind> regime =
        section.optional(
            "regime",
            "limit regime",
            kind -> kind.choice(LimitRegime.Kind.class),
            LimitTerms::regime);
    Map<LimitRegime.Kind, LimitRegime> regimes = new EnumMap<>(LimitRegime.Kind.class);
    for (LimitRegime.Kind kind : LimitRegime.Kind.values()) {
      section
          .<LimitRegime>part(
              Words.of(kind),
              part -> regime(kind, part),
              limits -> Optional.ofNullable(limits.regimes().get(kind)))
          .ifPresent(terms -> regimes.put(kind, terms));
      if (!regimes.containsKey(kind) && regime.values().anyMatch(kind::equals)) {
        throw section.yaml().fault("limits needs " + Words.of(kind) + ", as regime names it");
      }
    }
    return new LimitTerms(regime, regimes);
  }

  private static LimitRegime regime(LimitRegime.Kind kind, Section<LimitRegime> section) {
    section
        .yaml()
        .allowOnly(
            "rule",
            "overnight_percent",
            "percents",
            "increment",
            "overnight_increment",
            "observation",
            "stock_halt_minutes",
            "lock_checks",
            "lapse",
            "early_close_lapse");
    return new LimitRegime(
        kind,
        section.required("rule", "limit rule", Yaml::text, LimitRegime::rule),
        section.required(
            "overnight_percent",
            "overnight percentage",
            Yaml::percent,
            LimitRegime::overnightPercent),
        section.required(
            "percents",
            "set of floors",
            floors -> ascending(floors, 3, Yaml::percent),
            LimitRegime::percents),
        section.required("increment", "rounding of limits", Yaml::grid, LimitRegime::increment),
        section.optional(
            "overnight_increment",
            "rounding of the overnight band",
            Yaml::grid,
            LimitRegime::overnightIncrement),
        section.optional(
            "observation",
            "observation period",
            LimitsSection::observation,
            LimitRegime::observation),
        section.optional(
            "stock_halt_minutes",
            "length of a stock-market halt",
            LimitsSection::minutes,
            LimitRegime::stockHaltLength),
        section.required(
            "lock_checks",
            "pair of checks before the open",
            LimitsSection::lockChecks,
            LimitRegime::lockChecks),
        section.required(
            "lapse", "lapse of the higher floors", LimitsSection::lapse, LimitRegime::lapse),
        section.optional(
            "early_close_lapse",
            "time of the lapse on an early close",
            Yaml::time,
            LimitRegime::earlyCloseLapse));
  }

  private static LimitRegime.Observation observation(Yaml yaml) {
    yaml.allowOnly("minutes", "halt_minutes");
    return new LimitRegime.Observation(
        minutes(yaml.get("minutes")), minutes(yaml.get("halt_minutes")));
  }

  private static Duration minutes(Yaml yaml) {
    return Duration.ofMinutes(yaml.integer(1, 60));
  }

  private static List<LocalTime> lockChecks(Yaml yaml) {
    List<LocalTime> checks = ascending(yaml, 2, Yaml::time);
    if (!checks.get(1).isBefore(MarketCalendar.STOCK_OPEN)) {
      throw yaml.fault("lock_checks must come before the " + MarketCalendar.STOCK_OPEN + " open");
    }
    return checks;
  }

  private static LimitRegime.Lapse lapse(Yaml yaml) {
    yaml.allowOnly("at", "level");
    return new LimitRegime.Lapse(yaml.get("at").time(), yaml.get("level").integer(2, 3));
  }

  private static <T extends Comparable<T>> List<T> ascending(
      Yaml yaml, int size, Function<Yaml, T> reader) {
    List<T> items = yaml.items(reader);
    if (items.size() != size || !items.equals(List.copyOf(new TreeSet<>(items)))) {
      throw yaml.fault(yaml.key() + " must be " + size + " ascending values");
    }
    return items;
  }
}
