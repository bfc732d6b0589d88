package dev.almanac.definitions;

import com.google.protobuf.Timestamp;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/**
 * One instrument's tags in CME's security definition file. They may repeat, and come in any order.
 */
final class SecdefLine {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{0,18})?");
  private static final Pattern TIME = Pattern.compile("\\d{14}[\\d.]*");
  private static final Pattern BITS = Pattern.compile("[01]{1,8}");
  private static final Pattern COUNT = Pattern.compile("\\d{1,18}");
  private static final Pattern FUTURE_OR_OPTION = Pattern.compile("(FF|OC|OP).*");
  private static final Pattern NO_STRATEGY = Pattern.compile("[^-:]*");

  private static final int SECURITY_ID = 48;
  private static final int SYMBOL = 55;
  private static final int STRIKE = 202;
  private static final int UNDERLYING = 311;
  private static final int CLASSIFICATION = 461;
  private static final int SETTLEMENT_FLAGS = 731;
  private static final int UPDATE_TIME = 779;
  private static final int EVENT_TYPE = 865;
  private static final int TICK = 969;
  private static final int ACTION = 980;
  private static final int MAX_QUANTITY = 1140;
  private static final int PRICE_BAND = 1143;
  private static final int EVENT_TIME = 1145;
  private static final int MULTIPLIER = 1147;
  private static final int LOW_LIMIT = 1148;
  private static final int HIGH_LIMIT = 1149;
  private static final int SETTLEMENT = 1150;
  private static final int SETTLEMENT_DAY = 5796;
  private static final int TICK_TABLE = 6350;
  private static final int PRODUCT = 6937;
  private static final int DISPLAY_FACTOR = 9787;

  private final long number;
  private final String text;

  /**
   * Three numbers for each field: its tag, and where its value starts and ends. Most are never
   * read.
   */
  private int[] fields = new int[3 * 64];

  private int used;

  SecdefLine(long number, String text, char separator) {
    this.number = number;
    this.text = text;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf(separator, start);
      end = end < 0 ? text.length() : end;
      int tag = tag(text, start);
      if (tag < 0) {
        throw fault(
            TableException.quote(text.substring(start, end)) + " is not of the form tag=value");
      }
      fields = used < fields.length ? fields : Arrays.copyOf(fields, 2 * used);
      fields[used++] = tag;
      fields[used++] = text.indexOf('=', start) + 1;
      fields[used++] = end;
    }
  }

  /** Negative if the line ends in no tag. */
  static int lastTag(String line, char separator) {
    return tag(line, line.lastIndexOf(separator, line.length() - 2) + 1);
  }

  void addTo(DefinitionCollector collector) {
    String symbol = first(SYMBOL).orElseThrow(() -> fault("it has no symbol, tag " + SYMBOL));
    if (!isWanted(symbol, collector)) {
      collector.skip();
      return;
    }
    var definition =
        Definition.newBuilder()
            .setSymbol(symbol)
            .setPosition(number)
            .setWithdrawn(first(ACTION).equals(Optional.of("D")))
            .setUnderlying(first(UNDERLYING).orElse(""));
    first(UPDATE_TIME).map(text -> time(UPDATE_TIME, text)).ifPresent(definition::setSeenTime);
    event("5").ifPresent(definition::setActivationTime);
    definition.setLastTradeTime(
        event("7")
            .orElseThrow(() -> fault("it has no last trade time, so it is damaged or cut short")));
    price(TICK).map(Wire::decimal).ifPresent(definition::setTick);
    number(MULTIPLIER).map(Wire::decimal).ifPresent(definition::setMultiplier);
    count(SECURITY_ID).ifPresent(definition::setSecurityId);
    count(MAX_QUANTITY).ifPresent(definition::setMaxQuantity);
    first(TICK_TABLE)
        .map(unused -> tickTable(count(TICK_TABLE).orElse(0L)))
        .ifPresent(definition::setTickTable);
    if (symbol.indexOf(' ') >= 0) {
      price(STRIKE).map(Wire::decimal).ifPresent(definition::setStrike);
    }
    price(PRICE_BAND).map(Wire::decimal).ifPresent(definition::setPriceBand);
    first(SETTLEMENT_DAY)
        .map(this::day)
        .ifPresent(
            day -> {
              collector.noteSettlementDay(day);
              definition.setSettlementDate(Wire.date(day));
              price(LOW_LIMIT).map(Wire::decimal).ifPresent(definition::setLowerLimit);
              price(HIGH_LIMIT).map(Wire::decimal).ifPresent(definition::setUpperLimit);
              price(SETTLEMENT)
                  .ifPresent(
                      price ->
                          DefinitionCollector.settle(definition, price, day, settlementFlags()));
            });
    collector.add(definition);
  }

  /** A future or option of a wanted product is kept whatever its symbol, which may be garbled. */
  private boolean isWanted(String symbol, DefinitionCollector collector) {
    String classification = first(CLASSIFICATION).orElse("");
    // The classification's second letter is M for a spread, and only a calendar spread has a dash.
    if (classification.startsWith("M", 1)) {
      return symbol.indexOf('-') >= 0 && collector.wants(symbol);
    }
    return collector.wants(symbol)
        || (FUTURE_OR_OPTION.matcher(classification).matches()
            && NO_STRATEGY.matcher(symbol).matches()
            && first(PRODUCT).filter(collector::hasCode).isPresent());
  }

  private int tickTable(long table) {
    if (table > Integer.MAX_VALUE) {
      throw unusable(TICK_TABLE, Long.toString(table), "the number of a tick table");
    }
    return (int) table;
  }

  private Optional<Timestamp> event(String type) {
    List<String> types = all(EVENT_TYPE);
    List<String> times = all(EVENT_TIME);
    if (types.size() != times.size()) {
      throw fault("its events and their times do not pair up");
    }
    return types.contains(type)
        ? Optional.of(time(EVENT_TIME, times.get(types.indexOf(type))))
        : Optional.empty();
  }

  private int settlementFlags() {
    String bits = first(SETTLEMENT_FLAGS).orElse("1");
    if (!BITS.matcher(bits).matches()) {
      throw unusable(SETTLEMENT_FLAGS, bits, "a set of bits");
    }
    return Integer.parseInt(bits, 2);
  }

  private Optional<BigDecimal> price(int tag) {
    return number(tag)
        .map(
            price ->
                price
                    .multiply(
                        number(DISPLAY_FACTOR)
                            .orElseThrow(
                                () -> fault("its prices have no scale, tag " + DISPLAY_FACTOR)))
                    .stripTrailingZeros());
  }

  /** Absent unless it is above zero. */
  private Optional<BigDecimal> number(int tag) {
    return first(tag)
        .map(
            text -> {
              if (!NUMBER.matcher(text).matches()) {
                throw unusable(tag, text, "a number");
              }
              return new BigDecimal(text).stripTrailingZeros();
            })
        .filter(value -> value.signum() > 0);
  }

  /** Absent unless it is above zero. */
  private Optional<Long> count(int tag) {
    return first(tag)
        .map(
            text -> {
              if (!COUNT.matcher(text).matches()) {
                throw unusable(tag, text, "a whole number");
              }
              return Long.parseLong(text);
            })
        .filter(count -> count > 0);
  }

  private Timestamp time(int tag, String text) {
    String digits = text.replace("-", "").replace(":", "");
    if (!TIME.matcher(digits).matches()) {
      throw unusable(tag, text, "a time");
    }
    IntUnaryOperator pairAt = at -> Integer.parseInt(digits, at, at + 2, 10);
    try {
      return Wire.time(
          LocalDateTime.of(
                  Integer.parseInt(digits, 0, 4, 10),
                  pairAt.applyAsInt(4),
                  pairAt.applyAsInt(6),
                  pairAt.applyAsInt(8),
                  pairAt.applyAsInt(10),
                  pairAt.applyAsInt(12))
              .toInstant(ZoneOffset.UTC));
    } catch (DateTimeException e) {
      throw unusable(tag, text, "a time");
    }
  }

  private LocalDate day(String text) {
    try {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      throw unusable(SETTLEMENT_DAY, text, "a date");
    }
  }

  private Optional<String> first(int tag) {
    List<String> values = all(tag);
    return values.isEmpty() || values.get(0).isEmpty()
        ? Optional.empty()
        : Optional.of(values.get(0));
  }

  private List<String> all(int tag) {
    List<String> values = new ArrayList<>(2);
    for (int field = 0; field < used; field += 3) {
      if (fields[field] == tag) {
        values.add(text.substring(fields[field + 1], fields[field + 2]));
      }
    }
    return values;
  }

  /** Negative unless up to seven digits and an equals sign start at the index. */
  private static int tag(String text, int from) {
    int tag = 0;
    for (int at = from; at < Math.min(text.length(), from + 8); at++) {
      char c = text.charAt(at);
      if (c < '0' || c > '9') {
        return c == '=' && at > from ? tag : -1;
      }
      tag = tag * 10 + c - '0';
    }
    return -1;
  }

  private TableException unusable(int tag, String text, String expected) {
    return fault("tag " + tag + " is " + TableException.quote(text) + ", which is not " + expected);
  }

  private TableException fault(String cause) {
    return new TableException("Line " + number + ": " + cause + ".");
  }
}
