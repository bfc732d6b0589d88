package dev.almanac.catalog;

import dev.almanac.product.Grid;
import dev.almanac.product.TickBands;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** CME's numbered tick tables, which product files and the exchange's definitions both refer to. */
public final class TickTables {
  static final String TEXT = ProductFiles.resource("/tick-tables.yaml");

  private static final String ABOVE = "above";
  private static final String PREFIX = "table_";
  private static final Map<Integer, TickBands> BY_NUMBER = new TreeMap<>();

  static {
    Yaml.parse("tick-tables.yaml", TEXT)
        .entries()
        .forEach((number, bands) -> BY_NUMBER.put(Integer.valueOf(number), bands(bands)));
  }

  private TickTables() {}

  /** Absent for a table that is not in hand. */
  public static Optional<TickBands> numbered(int number) {
    return Optional.ofNullable(BY_NUMBER.get(number));
  }

  /** Reads a product file's ticks: bands of its own, or the name of a table. */
  static TickBands read(Yaml yaml) {
    if (!yaml.isScalar()) {
      return bands(yaml);
    }
    List<String> names = BY_NUMBER.keySet().stream().map(number -> PREFIX + number).toList();
    String name =
        yaml.matching(
            String.join("|", names),
            "bands such as {5.00: 0.05, above: 0.25}, or one of " + String.join(", ", names));
    return numbered(Integer.parseInt(name.substring(PREFIX.length()))).orElseThrow();
  }

  private static TickBands bands(Yaml yaml) {
    NavigableMap<BigDecimal, Grid> byEnd = new TreeMap<>();
    yaml.without(ABOVE)
        .entries()
        .forEach(
            (end, tick) -> {
              if (byEnd.put(
                      tick.asText(end).named("a premium in ticks").positive(),
                      tick.named("a tick").grid())
                  != null) {
                throw tick.fault("the band up to " + end + " is given twice");
              }
            });
    List<TickBands.TickBand> bands = new ArrayList<>();
    byEnd.forEach((end, tick) -> bands.add(new TickBands.TickBand(tick, Optional.of(end))));
    bands.add(new TickBands.TickBand(yaml.get(ABOVE).grid(), Optional.empty()));
    return new TickBands(List.copyOf(bands));
  }
}
