package dev.almanac.definitions;

import com.google.protobuf.Timestamp;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One instrument's tags in CME's security definition file. They may repeat, and come in any order.
 */
final class SecdefLine {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{0,18})?");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final int SYMBOL = 55;
  private static final int UNDERLYING = 311;
  private static final int CLASSIFICATION = 461;
  private static final int SETTLEMENT_FLAGS = 731;
  private static final int UPDATE_TIME = 779;
  private static final int EVENT_TYPE = 865;
  private static final int TICK = 969;
  private static final int ACTION = 980;
  private static final int EVENT_TIME = 1145;
  private static final int MULTIPLIER = 1147;
  private static final int LOW_LIMIT = 1148;
  private static final int HIGH_LIMIT = 1149;
  private static final int SETTLEMENT = 1150;
  private static final int SETTLEMENT_DAY = 5796;
  private static final int DISPLAY_FACTOR = 9787;

  private final long number;
  private final Map<Integer, List<String>> tags = new HashMap<>();

  SecdefLine(long number, String text, char separator) {
    this.number = number;
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf(separator, start);
      String field = text.substring(start, end < 0 ? text.length() : end);
      int tag = tag(field);
      if (tag < 0) {
        throw fault(TableException.quote(field) + " is not of the form tag=value");
      }
      tags.computeIfAbsent(tag, unused -> new ArrayList<>())
          .add(field.substring(field.indexOf('=') + 1));
      start += field.length() + 1;
    }
  }

  /** Negative if the line ends in no tag. */
  static int lastTag(String line, char separator) {
    return tag(line.substring(line.lastIndexOf(separator, line.length() - 2) + 1));
  }

  void addTo(Kept kept) {
    String symbol = first(SYMBOL).orElseThrow(() -> fault("it has no symbol, tag " + SYMBOL));
    // The classification's second letter is M for a spread, of futures or of options.
    if (!kept.wants(symbol)
        || first(CLASSIFICATION).filter(code -> code.matches(".M.*")).isPresent()) {
      kept.skip();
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
    first(SETTLEMENT_DAY)
        .map(this::day)
        .ifPresent(
            day -> {
              definition.setSettlementDate(Wire.date(day));
              price(LOW_LIMIT).map(Wire::decimal).ifPresent(definition::setLowerLimit);
              price(HIGH_LIMIT).map(Wire::decimal).ifPresent(definition::setUpperLimit);
              price(SETTLEMENT)
                  .ifPresent(price -> Kept.settle(definition, price, day, settlementFlags()));
            });
    kept.add(definition);
  }

  private Optional<Timestamp> event(String type) {
    List<String> types = tags.getOrDefault(EVENT_TYPE, List.of());
    List<String> times = tags.getOrDefault(EVENT_TIME, List.of());
    if (types.size() != times.size()) {
      throw fault("its events and their times do not pair up");
    }
    return types.contains(type)
        ? Optional.of(time(EVENT_TIME, times.get(types.indexOf(type))))
        : Optional.empty();
  }

  private int settlementFlags() {
    String bits = first(SETTLEMENT_FLAGS).orElse("1");
    if (!bits.matches("[01]{1,8}")) {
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

  private Timestamp time(int tag, String text) {
    try {
      return Wire.time(
          LocalDateTime.parse(
                  text.replaceAll("[-:]", "").replaceFirst("^(\\d{14})[\\d.]*$", "$1"), TIME)
              .toInstant(ZoneOffset.UTC));
    } catch (DateTimeParseException e) {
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
    return tags.getOrDefault(tag, List.of()).stream().findFirst().filter(value -> !value.isEmpty());
  }

  private static int tag(String field) {
    int equals = field.indexOf('=');
    return equals > 0
            && equals < 8
            && field.chars().limit(equals).allMatch(digit -> digit >= '0' && digit <= '9')
        ? Integer.parseInt(field, 0, equals, 10)
        : -1;
  }

  private TableException unusable(int tag, String text, String expected) {
    return fault("tag " + tag + " is " + TableException.quote(text) + ", which is not " + expected);
  }

  private TableException fault(String cause) {
    return new TableException("Line " + number + ": " + cause + ".");
  }
}
