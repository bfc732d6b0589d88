package dev.almanac.definitions;

import com.google.type.Date;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wanted definitions of a file so far. Files repeat themselves, and the last word counts. */
final class DefinitionCollector {
  static final int MAX_DEFINITIONS = 200_000;
  private static final Pattern OUTRIGHT =
      Pattern.compile("([A-Z0-9]+)[FGHJKMNQUVXZ]\\d{1,2}( [CP][\\d.]+)?");
  // CME's flags on a settlement, in Databento's records and its own file alike.
  private static final int FINAL = 1;
  private static final int INTRADAY = 8;

  /** A file of several weeks has a band and a settlement for each, and all are worth keeping. */
  private record Key(String symbol, long lastTrade, long limits, Date settled) {}

  private final Set<String> codes;
  private final Map<Key, Definition> definitions = new LinkedHashMap<>();
  private long skipped;

  DefinitionCollector(Set<String> codes) {
    this.codes = codes;
  }

  boolean hasCode(String code) {
    return codes.contains(code);
  }

  /** Spreads and user-defined strategies have symbols of other shapes. */
  boolean wants(String symbol) {
    Matcher parts = OUTRIGHT.matcher(symbol);
    return parts.matches() && codes.contains(parts.group(1));
  }

  static boolean isFuture(String symbol) {
    return symbol.indexOf(' ') < 0;
  }

  static boolean isIntraday(int flags) {
    return (flags & INTRADAY) != 0;
  }

  /** Zero is no price, and an intraday mark no settlement. */
  static void settle(Definition.Builder definition, BigDecimal price, LocalDate date, int flags) {
    if (price.signum() > 0 && !isIntraday(flags)) {
      definition
          .setSettlement(Wire.decimal(price))
          .setSettlementDate(Wire.date(date))
          .setPreliminary((flags & FINAL) == 0);
    }
  }

  void add(Definition.Builder definition) {
    if (!isFuture(definition.getSymbol())) {
      // An option has no band, and its settlement is not recorded.
      definition
          .clearLowerLimit()
          .clearUpperLimit()
          .clearLimitsTime()
          .clearSettlement()
          .clearSettlementDate()
          .clearPreliminary();
    }
    Key key = keyOf(definition);
    Definition earlier = definitions.get(key);
    if (earlier != null && definition.getPreliminary() && !earlier.getPreliminary()) {
      return;
    }
    definitions.remove(key);
    definitions.put(key, definition.build());
    if (definitions.size() > MAX_DEFINITIONS) {
      throw new TableException(
          "The file has more than "
              + MAX_DEFINITIONS
              + " instruments of the catalog's products; split it.");
    }
  }

  /** Drops a statistic that the exchange has deleted. */
  void remove(Definition.Builder definition) {
    definitions.remove(keyOf(definition));
  }

  void skip() {
    skipped++;
  }

  DefinitionFile asFile(String layout) {
    if (definitions.isEmpty() && skipped == 0) {
      throw new TableException("The file holds no definitions and no settlements.");
    }
    return DefinitionFile.newBuilder()
        .setLayout(layout)
        .addAllDefinitions(definitions.values())
        .setSkipped((int) Math.min(skipped, Integer.MAX_VALUE))
        .build();
  }

  private static Key keyOf(Definition.Builder definition) {
    return new Key(
        definition.getSymbol(),
        definition.getLastTradeTime().getSeconds(),
        definition.getLimitsTime().getSeconds(),
        definition.getSettlementDate());
  }
}
