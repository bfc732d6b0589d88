package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.calendar.AnnualHoliday;
import dev.almanac.product.Cycle;
import dev.almanac.product.Dated;
import dev.almanac.product.Family;
import dev.almanac.product.HolidayPractice;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.StrikeTable;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the {@code options} part of a product file. */
final class OptionsSection {

  private OptionsSection() {}

  static OptionTerms read(Section<OptionTerms> section, String productCode) {
    Yaml yaml = section.yaml();
    yaml.allowOnly(
        "cycles",
        "holidays",
        "exercise_deadline",
        "listing",
        "ticks",
        "strikes",
        "max_fixing_spread",
        "weeklies_at_month_end",
        "settlement");
    List<Cycle> cycles =
        section.fixed(
            "cycles", list -> CyclesSection.read(list, productCode, section), OptionTerms::cycles);
    List<String> names = cycles.stream().map(Cycle::name).toList();

    return new OptionTerms(
        cycles,
        section
            .part(
                "holidays",
                OptionsSection::holidayPractice,
                options -> Optional.of(options.holidayPractice()))
            .orElse(HolidayPractice.NONE),
        section.required(
            "exercise_deadline", "exercise deadline", Yaml::time, OptionTerms::exerciseDeadline),
        CyclesSection.listing(section, names),
        section.optional("ticks", "option tick", TickTables::read, OptionTerms::ticks),
        section.optional(
            "strikes", "strike table", table -> strikes(table, names), OptionTerms::strikes),
        section.optional(
            "max_fixing_spread",
            "widest quote for a fixing",
            Yaml::positive,
            OptionTerms::maxFixingSpread),
        section.optional(
            "weeklies_at_month_end",
            "listing of a weekly on a month's last Business Day",
            Yaml::flag,
            OptionTerms::weekliesAtMonthEnd),
        section.optional(
            "settlement",
            "settlement of options",
            word -> word.choice(OptionTerms.Settlement.class),
            OptionTerms::settlement));
  }

  private static HolidayPractice holidayPractice(Section<HolidayPractice> section) {
    section
        .yaml()
        .allowOnly(
            Stream.concat(weeklyKeys(), Stream.of(AnnualHoliday.values()).map(Words::of))
                .toArray(String[]::new));
    Map<AnnualHoliday, Map<Family, Dated<HolidayPractice.Move>>> exceptions =
        new EnumMap<>(AnnualHoliday.class);
    for (AnnualHoliday holiday : AnnualHoliday.values()) {
      section
          .<Map<Family, Dated<HolidayPractice.Move>>>part(
              Words.of(holiday),
              table -> {
                table.yaml().allowOnly(weeklyKeys().toArray(String[]::new));
                return moves(table, holiday.title(), Function.identity());
              },
              practice -> Optional.ofNullable(practice.exceptions().get(holiday)))
          .ifPresent(table -> exceptions.put(holiday, table));
    }
    return new HolidayPractice(moves(section, "a holiday", HolidayPractice::usual), exceptions);
  }

  private static <S> Map<Family, Dated<HolidayPractice.Move>> moves(
      Section<S> section,
      String holiday,
      Function<S, Map<Family, Dated<HolidayPractice.Move>>> inherited) {
    Map<Family, Dated<HolidayPractice.Move>> moves = new EnumMap<>(Family.class);
    for (Family family : Family.weeklies()) {
      String name =
          "practice for a "
              + family.weekday().getDisplayName(TextStyle.FULL, Locale.US)
              + " weekly on "
              + holiday;
      moves.put(
          family,
          section.optional(
              Words.of(family),
              name,
              move -> move.choice(HolidayPractice.Move.class),
              base -> inherited.apply(base).getOrDefault(family, Dated.absent(name))));
    }
    return moves;
  }

  private static Stream<String> weeklyKeys() {
    return Family.weeklies().stream().map(Words::of);
  }

  private static StrikeTable strikes(Yaml yaml, List<String> cycles) {
    yaml.allowOnly("tiers");
    return new StrikeTable(yaml.get("tiers").items(tier -> tier(tier, cycles)));
  }

  private static StrikeTable.Tier tier(Yaml yaml, List<String> cycles) {
    yaml.allowOnly("days", "interval", "up", "down", "cycles");
    return new StrikeTable.Tier(
        yaml.find("days").map(days -> days.integer(0, 9999)).orElse(Integer.MAX_VALUE),
        yaml.get("interval").grid(),
        yaml.get("up").positive(),
        yaml.get("down").percent(),
        Set.copyOf(
            yaml.each(
                "cycles",
                name ->
                    name.matching(
                        String.join("|", cycles), "among " + String.join(", ", cycles)))));
  }
}
