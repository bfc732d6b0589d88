package dev.almanac.catalog;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.AnnualHoliday;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Caveats;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.HolidayPractice;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.StrikeTable;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** Reads the {@code options} part of a product file. */
final class OptionsSection {
  private OptionsSection() {}

  static OptionTerms read(Yaml yaml, String productCode) {
    yaml.allowOnly(
        "cycles",
        "holidays",
        "exercise_deadline",
        "listing_seen_on",
        "ticks",
        "strikes",
        "max_fixing_spread");
    List<Cycle> cycles = yaml.get("cycles").items(cycle -> cycle(cycle, productCode));
    if (cycles.stream().map(cycle -> cycle.listed().isPresent()).distinct().count() > 1) {
      throw yaml.get("cycles").fault("give listed for every cycle or for none");
    }
    return new OptionTerms(
        cycles,
        yaml.each("holidays", OptionsSection::holidayPractice),
        yaml.get("exercise_deadline").time(),
        yaml.find("listing_seen_on").map(Yaml::date),
        yaml.find("ticks").map(OptionsSection::ticks),
        yaml.find("strikes").map(OptionsSection::strikes),
        yaml.find("max_fixing_spread").map(Yaml::positive));
  }

  private static Cycle cycle(Yaml yaml, String productCode) {
    Family family = yaml.get("family").choice(Family.class);
    String code = productCode;
    List<Integer> weeks = List.of(0);
    if (family.isWeekly()) {
      yaml.allowOnly(
          "family", "code", "weeks", "listed", "from", "unconfirmed", "quarterly_months");
      code =
          yaml.get("code").matching("[A-Z][A-Z0-9]{0,3}\\{week}[A-Z]?", "a code with {week} in it");
      // 359A01.I.2 names four Fridays; I.3 to I.6 name five of each other day.
      int lastWeek = family == Family.FRIDAY ? 4 : 5;
      weeks = yaml.get("weeks").items(week -> week.integer(1, lastWeek)).stream().sorted().toList();
    } else if (family.isEuropean()) {
      yaml.allowOnly("family", "code", "listed", "from", "unconfirmed");
      code = ProductFile.code(yaml.get("code"));
    } else {
      yaml.allowOnly("family", "listed", "from", "unconfirmed");
    }
    yaml.find("quarterly_months").ifPresent(months -> months.allowOnly("from", "unconfirmed"));
    return new Cycle(
        family,
        code,
        weeks,
        yaml.find("listed").map(listed -> listed.integer(1, ProductFile.MAX_LISTED)),
        launch(yaml),
        yaml.find("quarterly_months").map(OptionsSection::launch));
  }

  private static Cycle.Launch launch(Yaml yaml) {
    return new Cycle.Launch(dates(yaml).first(), caveats(yaml));
  }

  private static HolidayPractice holidayPractice(Yaml yaml) {
    yaml.allowOnly("from", "until", "families", "holiday", "move", "unconfirmed");
    List<Family> families = yaml.each("families", family -> family.choice(Family.class));
    return new HolidayPractice(
        dates(yaml),
        families.isEmpty() ? Set.of(Family.values()) : Set.copyOf(families),
        yaml.find("holiday").map(holiday -> holiday.choice(AnnualHoliday.class)),
        yaml.get("move").choice(HolidayPractice.Move.class),
        caveats(yaml));
  }

  private static OptionTerms.Ticks ticks(Yaml yaml) {
    yaml.allowOnly("standard", "fine", "fine_up_to");
    return new OptionTerms.Ticks(
        yaml.get("standard").grid(), yaml.get("fine").grid(), yaml.get("fine_up_to").positive());
  }

  private static StrikeTable strikes(Yaml yaml) {
    yaml.allowOnly("from", "tiers", "unconfirmed");
    return new StrikeTable(
        dates(yaml).first(), yaml.get("tiers").items(OptionsSection::tier), caveats(yaml));
  }

  private static StrikeTable.Tier tier(Yaml yaml) {
    yaml.allowOnly("days", "interval", "up", "down");
    return new StrikeTable.Tier(
        yaml.find("days").map(days -> days.integer(0, 9999)).orElse(Integer.MAX_VALUE),
        yaml.get("interval").grid(),
        yaml.get("up").positive(),
        yaml.get("down").percent());
  }

  private static Caveats caveats(Yaml parent) {
    return new Caveats(
        parent.each(
            "unconfirmed",
            yaml -> {
              yaml.allowOnly("from", "until", "text");
              return new Caveats.Caveat(
                  dates(yaml), new Notice(Notice.UNCONFIRMED, yaml.get("text").text()));
            }));
  }

  private static DateRange dates(Yaml yaml) {
    LocalDate from = yaml.find("from").map(Yaml::date).orElse(LocalDate.MIN);
    LocalDate until = yaml.find("until").map(Yaml::date).orElse(LocalDate.MAX);
    if (until.isBefore(from)) {
      throw yaml.fault("until is before from");
    }
    return new DateRange(from, until);
  }
}
