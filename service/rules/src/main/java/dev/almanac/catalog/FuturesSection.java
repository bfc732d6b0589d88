package dev.almanac.catalog;

import dev.almanac.product.FutureTerms;
import dev.almanac.product.Launch;

/** Reads the {@code futures} part of a product file. */
final class FuturesSection {
  private FuturesSection() {}

  static FutureTerms read(Section<FutureTerms> section) {
    section
        .yaml()
        .allowOnly(
            "dollars_per_point",
            "tick",
            "spread_tick",
            "position_limit",
            "accountability_level",
            "reportable_level",
            "months_listed",
            "traded",
            "roll_days_before",
            "last_trade_time",
            "settlement",
            "on_closure",
            "rules");
    section.yaml().find("settlement").ifPresent(method -> method.matching("cash", "cash"));
    return new FutureTerms(
        section.required(
            "dollars_per_point", "multiplier", Yaml::positive, FutureTerms::dollarsPerPoint),
        section.required("tick", "tick", Yaml::grid, FutureTerms::tick),
        section.optional(
            "spread_tick", "calendar spread tick", Yaml::grid, FutureTerms::spreadTick),
        section.optional(
            "position_limit",
            "position limit",
            FuturesSection::contracts,
            FutureTerms::positionLimit),
        section.optional(
            "accountability_level",
            "accountability level",
            FuturesSection::contracts,
            FutureTerms::accountabilityLevel),
        section.optional(
            "reportable_level",
            "reportable level",
            FuturesSection::contracts,
            FutureTerms::reportableLevel),
        section.optional(
            "months_listed",
            "futures listing cycle",
            cycle -> CyclesSection.listingCycle(cycle, 2),
            FutureTerms::monthsListed),
        new Launch(
            section.optional(
                "traded",
                "trading on the Exchange",
                Yaml::flag,
                futures -> futures.launch().traded())),
        section.optional(
            "roll_days_before",
            "roll, in days before the third Friday,",
            days -> days.integer(0, 28),
            FutureTerms::rollDaysBefore),
        section.required(
            "last_trade_time", "last trade time", Yaml::time, FutureTerms::lastTradeTime),
        section.required(
            "on_closure",
            "rule for a closure on the settlement day",
            rule -> rule.choice(FutureTerms.OnClosure.class),
            FutureTerms::onClosure),
        section.fixed("rules", FuturesSection::rules, FutureTerms::rules));
  }

  private static int contracts(Yaml yaml) {
    return yaml.integer(1, 999_999_999);
  }

  private static FutureTerms.Rules rules(Yaml yaml) {
    yaml.allowOnly("tick", "position_limit", "termination", "final_settlement", "final_payment");
    return new FutureTerms.Rules(
        yaml.get("tick").text(),
        yaml.get("position_limit").text(),
        yaml.get("termination").text(),
        yaml.get("final_settlement").text(),
        yaml.get("final_payment").text());
  }
}
