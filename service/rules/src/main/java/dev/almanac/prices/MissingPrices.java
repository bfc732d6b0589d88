package dev.almanac.prices;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.facts.PriceKey;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The prices that an answer lacks, gathered so that one refusal names them all. Not thread-safe.
 */
public final class MissingPrices {
  private final Set<PriceKey> keys = new LinkedHashSet<>();
  private final Set<String> advice = new LinkedHashSet<>();

  public void add(PriceKey key) {
    keys.add(key);
  }

  /** A further sentence for the refusal. */
  public void advise(String sentence) {
    advice.add(sentence);
  }

  public void addAll(MissingPrices other) {
    keys.addAll(other.keys);
    advice.addAll(other.advice);
  }

  public List<PriceKey> keys() {
    return List.copyOf(keys);
  }

  /** Returns the missing prices, grouped by kind and day. */
  public Collection<List<PriceKey>> groups() {
    return keys.stream()
        .collect(
            Collectors.groupingBy(
                key -> Map.entry(key.kind(), key.date()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  public static String symbols(List<PriceKey> group) {
    return group.stream().map(PriceKey::symbol).collect(Collectors.joining(", "));
  }

  public void requireNone() {
    if (!keys.isEmpty()) {
      throw refusal();
    }
  }

  /**
   * Returns a refusal that names every missing price, and the first in its metadata. There must be
   * one.
   */
  public Refusal refusal() {
    String more = advice.stream().map(sentence -> " " + sentence).collect(Collectors.joining());
    Refusal first = keys.iterator().next().missing(more);
    if (keys.size() == 1) {
      return first;
    }
    String all =
        groups().stream()
            .map(
                group ->
                    "the "
                        + Words.of(group.get(0).kind())
                        + " of "
                        + symbols(group)
                        + " for "
                        + group.get(0).date())
            .collect(Collectors.joining("; "));
    return Refusal.Reason.MISSING_PRICE
        .because(
            "These prices are not recorded: %s. Load them with `almanac import FILE` or `almanac"
                + " price DATE SYMBOL KIND VALUE`.%s",
            all, more)
        .withMetadata(first.metadata());
  }
}
