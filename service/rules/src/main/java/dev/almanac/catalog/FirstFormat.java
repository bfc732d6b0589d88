package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Reading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Rewrites the keys of release 1.0.0, which dated each kind of term in its own way, as dated
 * entries. Values keep their lines, so a fault is still reported where the operator wrote it.
 */
final class FirstFormat {
  private static final List<String> REGIME_TERMS =
      List.of(
          "rule",
          "overnight_percent",
          "percents",
          "increment",
          "overnight_increment",
          "observation",
          "lock_checks",
          "lapse");

  private FirstFormat() {}

  static Yaml upgrade(Yaml file) {
    Yaml upgraded = rewrite(file, "futures", Yaml::isMapping, FirstFormat::futures);
    upgraded = rewrite(upgraded, "options", Yaml::isMapping, FirstFormatOptions::upgrade);
    return rewrite(upgraded, "limits", Yaml::isListOfMappings, FirstFormat::limits);
  }

  static Yaml rewrite(
      Yaml parent, String key, Predicate<Yaml> isOld, UnaryOperator<Yaml> rewriter) {
    return parent
        .find(key)
        .filter(isOld)
        .map(old -> parent.with(key, rewriter.apply(old)))
        .orElse(parent);
  }

  static Yaml entry(Yaml value) {
    return value.asMapping(Map.of("value", value));
  }

  /** The entries of a term that says whether CME had launched something by a day. */
  static List<Yaml> launch(Yaml day) {
    Yaml exchange = day.asText("exchange");
    return List.of(
        entry(day.asText("false")).with("reading", exchange),
        entry(day.asText("true")).with("reading", exchange).with("from", day));
  }

  private static Yaml futures(Yaml old) {
    Yaml futures = old.without("launch", "unconfirmed");
    Optional<Yaml> day = old.find("launch");
    if (day.isPresent()) {
      futures = futures.with("traded", day.get().asList(launch(day.get())));
    }
    if (!old.each("unconfirmed", term -> term.matching("on_closure", "on_closure")).isEmpty()) {
      Yaml rule = old.get("on_closure");
      futures = futures.with("on_closure", rule.asList(List.of(doubted(entry(rule), true))));
    }
    return futures;
  }

  private static Yaml limits(Yaml list) {
    List<Yaml> regimes = list.items();
    for (int i = 0; i < regimes.size(); i++) {
      Yaml regime = regimes.get(i);
      regime.allowOnly(
          Stream.concat(
                  Stream.of("regime", "from", "reading", "unconfirmed"), REGIME_TERMS.stream())
              .toArray(String[]::new));
      if (i > 0 && start(regime).isBefore(start(regimes.get(i - 1)))) {
        throw list.fault("limits must be in order of their from dates");
      }
    }
    Yaml limits =
        list.asMapping(Map.of())
            .with("regime", list.asList(entries(regimes, false, old -> entry(old.get("regime")))));
    for (LimitRegime.Kind kind : LimitRegime.Kind.values()) {
      List<Yaml> ofKind =
          regimes.stream()
              .filter(old -> old.get("regime").choice(LimitRegime.Kind.class) == kind)
              .toList();
      if (!ofKind.isEmpty()) {
        limits = limits.with(Words.of(kind), regime(ofKind));
      }
    }
    return limits;
  }

  private static Yaml regime(List<Yaml> regimes) {
    Yaml first = regimes.get(0);
    Yaml terms = first.asMapping(Map.of());
    for (String key : REGIME_TERMS) {
      terms =
          terms.with(
              key,
              first.asList(
                  entries(
                      regimes,
                      true,
                      old -> {
                        Yaml value = old.find(key).orElseGet(() -> old.asText("none").named(key));
                        return doubted(
                            entry(
                                key.equals("lapse")
                                    ? old.get(key).without("on_early_close")
                                    : value),
                            doubts(old, key));
                      })));
    }
    return terms.with(
        "early_close_lapse",
        first.asList(
            entries(
                regimes,
                true,
                old -> {
                  Yaml lapse = old.get("lapse");
                  return doubted(
                      entry(lapse.find("on_early_close").orElse(lapse.get("at"))),
                      doubts(old, "early_close"));
                })));
  }

  /**
   * One entry for each regime and reading, the later of two with one start. A regime's own terms
   * are stretched to every day and reading, as they are read only while it is in force.
   */
  private static List<Yaml> entries(
      List<Yaml> regimes, boolean stretched, UnaryOperator<Yaml> entryOf) {
    List<Yaml> entries = new ArrayList<>();
    for (Reading reading : Reading.values()) {
      List<Yaml> own =
          regimes.stream()
              .filter(
                  old ->
                      old.find("reading")
                          .map(only -> only.choice(Reading.class) == reading)
                          .orElse(true))
              .toList();
      NavigableMap<LocalDate, Yaml> byStart = new TreeMap<>();
      (own.isEmpty() && stretched ? regimes : own).forEach(old -> byStart.put(start(old), old));
      byStart.forEach(
          (start, old) -> {
            Yaml entry = entryOf.apply(old).with("reading", old.asText(Words.of(reading)));
            boolean undated =
                start.equals(LocalDate.MIN) || (stretched && start.equals(byStart.firstKey()));
            entries.add(undated ? entry : entry.with("from", old.get("from")));
          });
    }
    return entries;
  }

  private static boolean doubts(Yaml regime, String term) {
    String terms = "increment|observation|lock_checks|early_close";
    return regime
        .each(
            "unconfirmed",
            word -> word.matching("(?i)" + terms, "one of " + terms.replace("|", ", ")))
        .stream()
        .anyMatch(term::equalsIgnoreCase);
  }

  private static Yaml doubted(Yaml entry, boolean unconfirmed) {
    return entry.with("unconfirmed", entry.asText(Boolean.toString(unconfirmed)));
  }

  private static LocalDate start(Yaml regime) {
    return DatedReader.days(regime).first();
  }
}
