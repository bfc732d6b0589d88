package dev.almanac.catalog;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads a product from its file. docs/products.md describes the format. */
final class ProductFile {
  static final String CODE = "[A-Z][A-Z0-9]{0,5}";
  static final int MAX_LISTED = 60;

  private ProductFile() {}

  static Product read(Yaml file) {
    file.allowOnly("code", "name", "index", "source", "notices", "futures", "options", "limits");
    String code = file.get("code").matching(CODE, "up to six capitals and digits");
    return new Product(
        code,
        file.get("name").text(),
        file.get("index").matching(CODE, "up to six capitals and digits"),
        file.get("source").text(),
        file.each("notices", ProductFile::productNotice),
        futures(file.get("futures")),
        file.find("options").map(options -> OptionsSection.read(options, code)),
        regimes(file));
  }

  private static Notice productNotice(Yaml yaml) {
    yaml.allowOnly("code", "text");
    return new Notice(
        yaml.get("code").matching("[A-Z_]+", "capitals and underscores"), yaml.get("text").text());
  }

  private static FutureTerms futures(Yaml yaml) {
    yaml.allowOnly(
        "dollars_per_point",
        "tick",
        "spread_tick",
        "position_limit",
        "months_listed",
        "launch",
        "last_trade_time",
        "settlement",
        "on_closure",
        "unconfirmed",
        "rules");
    yaml.get("settlement").matching("cash", "cash");
    Yaml rules = yaml.get("rules");
    rules.allowOnly("tick", "position_limit", "termination", "final_settlement", "final_payment");
    return new FutureTerms(
        yaml.get("dollars_per_point").positive(),
        yaml.get("tick").grid(),
        yaml.find("spread_tick").map(Yaml::grid),
        yaml.find("position_limit").map(limit -> limit.integer(1, 999_999_999)),
        yaml.find("months_listed").map(months -> months.integer(2, MAX_LISTED)),
        yaml.find("launch").map(Yaml::date),
        yaml.get("last_trade_time").time(),
        yaml.get("on_closure").choice(FutureTerms.OnClosure.class),
        yaml.each("unconfirmed", term -> term.matching("on_closure", "on_closure")).isEmpty(),
        new FutureTerms.Rules(
            rules.get("tick").text(),
            rules.get("position_limit").text(),
            rules.get("termination").text(),
            rules.get("final_settlement").text(),
            rules.get("final_payment").text()));
  }

  private static List<LimitRegime> regimes(Yaml file) {
    List<LimitRegime> regimes = file.each("limits", ProductFile::regime);
    for (int i = 1; i < regimes.size(); i++) {
      if (regimes.get(i).from().isBefore(regimes.get(i - 1).from())) {
        throw file.get("limits").fault("limits must be in order of their from dates");
      }
    }
    return regimes;
  }

  private static LimitRegime regime(Yaml yaml) {
    yaml.allowOnly(
        "regime",
        "from",
        "reading",
        "rule",
        "overnight_percent",
        "percents",
        "increment",
        "overnight_increment",
        "observation",
        "lock_checks",
        "lapse",
        "unconfirmed");
    Grid increment = yaml.get("increment").grid();
    return new LimitRegime(
        yaml.get("regime").choice(LimitRegime.Kind.class),
        yaml.find("from").map(Yaml::date).orElse(LocalDate.MIN),
        yaml.find("reading")
            .map(only -> Set.of(only.choice(Reading.class)))
            .orElse(Set.of(Reading.values())),
        yaml.get("rule").text(),
        percent(yaml.get("overnight_percent")),
        ascending(yaml.get("percents"), 3, ProductFile::percent),
        increment,
        yaml.find("overnight_increment").map(Yaml::grid).orElse(increment),
        yaml.find("observation").map(ProductFile::observation),
        lockChecks(yaml.get("lock_checks")),
        lapse(yaml.get("lapse")),
        Set.copyOf(yaml.each("unconfirmed", term -> term.choice(LimitRegime.Term.class))));
  }

  static BigDecimal percent(Yaml yaml) {
    if (yaml.positive().compareTo(BigDecimal.valueOf(100)) >= 0) {
      throw yaml.fault(yaml.key() + " must be under 100");
    }
    return yaml.positive();
  }

  private static LimitRegime.Observation observation(Yaml yaml) {
    yaml.allowOnly("minutes", "halt_minutes");
    return new LimitRegime.Observation(
        Duration.ofMinutes(yaml.get("minutes").integer(1, 60)),
        Duration.ofMinutes(yaml.get("halt_minutes").integer(1, 60)));
  }

  private static List<LocalTime> lockChecks(Yaml yaml) {
    List<LocalTime> checks = ascending(yaml, 2, Yaml::time);
    if (!checks.get(1).isBefore(MarketCalendar.STOCK_OPEN)) {
      throw yaml.fault("lock_checks must come before the " + MarketCalendar.STOCK_OPEN + " open");
    }
    return checks;
  }

  private static LimitRegime.Lapse lapse(Yaml yaml) {
    yaml.allowOnly("at", "on_early_close", "level");
    LocalTime at = yaml.get("at").time();
    return new LimitRegime.Lapse(
        at,
        yaml.find("on_early_close").map(Yaml::time).orElse(at),
        yaml.get("level").integer(2, 3));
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
