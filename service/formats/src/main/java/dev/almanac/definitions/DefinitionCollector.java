package dev.almanac.definitions;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import com.google.type.Date;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Bounds;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wanted definitions of a file so far. Files repeat themselves, and the last word counts. */
final class DefinitionCollector {

  // A garbled strike is kept, to be refused by its place: skipped, it would count as not listed.
  private static final Pattern OUTRIGHT =
      Pattern.compile("([A-Z0-9]+)[FGHJKMNQUVXZ]\\d{1,2}( .*)?");
  private static final Pattern SPREAD =
      Pattern.compile("([A-Z0-9]+)[HMUZ]\\d{1,2}-\\1[HMUZ]\\d{1,2}");
  private static final Pattern CONTINUOUS = Pattern.compile("([A-Z0-9]+)\\.[cnv]\\.\\d+");

  // CME's flags on a settlement, in Databento's records and its own file alike.
  private static final int FINAL = 1;
  private static final int INTRADAY = 8;

  /**
   * A file of several weeks has a band and a settlement for each, and all are worth keeping. So is
   * a definition that a later record deletes, which may be only because the instrument has expired.
   */
  private record Key(String symbol, boolean withdrawn, long lastTrade, long limits, Date settled) {}

  private final Set<String> codes;
  private final Map<Key, Definition> definitions = new LinkedHashMap<>();
  private DefinitionInterner interner = new DefinitionInterner();
  private final Map<String, Integer> unused = new TreeMap<>();
  final MarketCollector market = new MarketCollector(this);
  private long skipped;
  private LocalDate lastSettlementDay = LocalDate.MIN;

  DefinitionCollector(Set<String> codes) {
    this.codes = codes;
  }

  boolean hasCode(String code) {
    return codes.contains(code);
  }

  /** User-defined strategies and spreads between products have symbols of other shapes. */
  boolean wants(String symbol) {
    return hasWantedCode(symbol.indexOf('-') < 0 ? OUTRIGHT : SPREAD, symbol);
  }

  /** Whether this is Databento's name for a wanted product's continuous history, such as NQ.c.0. */
  boolean isContinuous(String symbol) {
    return hasWantedCode(CONTINUOUS, symbol);
  }

  void noteSettlementDay(LocalDate day) {
    lastSettlementDay = day.isAfter(lastSettlementDay) ? day : lastSettlementDay;
  }

  static boolean isFuture(String symbol) {
    return symbol.indexOf(' ') < 0 && symbol.indexOf('-') < 0;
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
      // An option or spread has no overnight band, and its settlement is not recorded.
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
    definitions.put(key, interner.build(definition));
    if (definitions.size() > Bounds.MAX_INSTRUMENTS) {
      throw Bounds.tooManyInstruments();
    }
  }

  /** Drops a statistic that the exchange has deleted. */
  void remove(Definition.Builder definition) {
    definitions.remove(keyOf(definition));
  }

  void skip() {
    skipped++;
  }

  /** Counts a record that is of no use, by what it is. */
  void leaveOut(String what) {
    skipped++;
    unused.merge(what, 1, IntMath::saturatedAdd);
  }

  int size() {
    return definitions.size() + market.size();
  }

  DefinitionFile asFile(String layout) {
    if (definitions.isEmpty() && skipped == 0 && market.isEmpty()) {
      throw new TableException("The file holds no definitions and no settlements.");
    }
    DefinitionFile.Builder file = take(true);
    if (lastSettlementDay.isAfter(LocalDate.MIN)) {
      file.setSettlementDate(Wire.date(lastSettlementDay));
    }
    return file.setLayout(layout).build();
  }

  /** Returns what has come since the last call. See {@link MarketCollector#moveTo}. */
  DefinitionFile.Builder take(boolean inOrder) {
    var file =
        DefinitionFile.newBuilder()
            .addAllDefinitions(definitions.values())
            .setSkipped(Ints.saturatedCast(skipped))
            .putAllUnused(unused);
    market.moveTo(file, inOrder);
    definitions.clear();
    unused.clear();
    skipped = 0;
    interner = new DefinitionInterner();
    return file;
  }

  private static Key keyOf(Definition.Builder definition) {
    return new Key(
        definition.getSymbol(),
        definition.getWithdrawn(),
        definition.getLastTradeTime().getSeconds(),
        definition.getLimitsTime().getSeconds(),
        definition.getSettlementDate());
  }

  private boolean hasWantedCode(Pattern shape, String symbol) {
    Matcher parts = shape.matcher(symbol);
    return parts.matches() && codes.contains(parts.group(1));
  }
}
