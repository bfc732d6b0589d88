package dev.almanac.definitions;

import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.v1.Definition;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Databento's definitions and statistics as CSV, with prices and times either pretty or raw. */
final class DatabentoCsv {
  static final String LAYOUT = "databento_csv";
  private static final int BLOCK_CHARS = 2 << 20;
  private static final int CME_PUBLISHER = 1;
  private static final Pattern NULL_TIME =
      Pattern.compile("0|18446744073709551615|9223372036854775807|NaT");

  private static final Column RECEIVED = Column.date("ts_recv").optional();
  private static final Column EVENT = Column.date("ts_event");
  private static final Column PUBLISHER = Column.number("publisher_id");

  private static final Column RAW_SYMBOL = Column.text("raw_symbol");
  private static final Column ACTION = Column.text("security_update_action");
  private static final Column TICK = Column.number("min_price_increment");
  private static final Column EXPIRATION = Column.date("expiration");
  private static final Column ACTIVATION = Column.date("activation");
  private static final Column HIGH_LIMIT = Column.number("high_limit_price");
  private static final Column LOW_LIMIT = Column.number("low_limit_price");
  private static final Column MULTIPLIER = Column.number("unit_of_measure_qty");
  private static final Column UNDERLYING = Column.text("underlying");
  private static final Column STRIKE = Column.number("strike_price");
  private static final Column SECURITY_ID = Column.number("instrument_id").optional();
  private static final Column MAX_QUANTITY = Column.number("max_trade_vol").optional();
  private static final Column PRICE_BAND = Column.number("max_price_variation").optional();
  private static final Column TICK_TABLE = Column.number("tick_rule").optional();
  private static final Column SETTLEMENT = Column.number("trading_reference_price").optional();
  private static final Column SETTLEMENT_DAY = Column.number("trading_reference_date").optional();
  private static final Column SETTLEMENT_FLAGS = Column.number("settl_price_type").optional();

  private static final Column STATISTIC = Column.number("stat_type");
  private static final Column REFERENCE_TIME = Column.date("ts_ref");
  private static final Column PRICE = Column.number("price");
  private static final Column UPDATE = Column.number("update_action");
  private static final Column FLAGS = Column.number("stat_flags");
  private static final Column SYMBOL = Column.text("symbol").optional();

  private DatabentoCsv() {}

  static boolean recognises(String head) {
    List<String> names = List.of(head.lines().findFirst().orElse("").split(","));
    return names.contains("ts_event")
        && (names.contains("security_update_action") || names.contains("stat_type"));
  }

  /** A block of rows at a time, so that a file of any size fits in memory. */
  static void read(BufferedReader lines, DefinitionCollector collector) throws IOException {
    String heading = String.valueOf(line(lines));
    long linesBefore = 0;
    for (String line = line(lines); line != null; ) {
      StringBuilder block = new StringBuilder(heading);
      int count = 0;
      for (; line != null && block.length() < BLOCK_CHARS; line = line(lines), count++) {
        block.append('\n').append(line);
      }
      if (!read(block.toString(), linesBefore, Notation.plain(), collector)) {
        throw new TableException(
            "The file looks like Databento's, but lacks some of its columns; export them all.");
      }
      linesBefore += count;
    }
  }

  /** Gives whether the text has either layout. */
  static boolean read(
      String text, long linesBefore, Notation notation, DefinitionCollector collector) {
    Optional<Table> definitions =
        Tables.find(
            text,
            notation,
            RECEIVED,
            EVENT,
            PUBLISHER,
            RAW_SYMBOL,
            ACTION,
            TICK,
            EXPIRATION,
            ACTIVATION,
            HIGH_LIMIT,
            LOW_LIMIT,
            MULTIPLIER,
            UNDERLYING,
            STRIKE,
            SECURITY_ID,
            MAX_QUANTITY,
            PRICE_BAND,
            TICK_TABLE,
            SETTLEMENT,
            SETTLEMENT_DAY,
            SETTLEMENT_FLAGS);
    Optional<Table> table =
        definitions.or(
            () ->
                Tables.find(
                    text,
                    notation,
                    EVENT,
                    PUBLISHER,
                    STATISTIC,
                    REFERENCE_TIME,
                    PRICE,
                    UPDATE,
                    FLAGS,
                    SYMBOL));
    table.ifPresent(
        found ->
            found
                .after(linesBefore)
                .understand(Meaning.values())
                .forEachRow(
                    row -> {
                      if (row.wholeNumber(PUBLISHER) != CME_PUBLISHER) {
                        throw Databento.otherDataset(
                            "another dataset, as line "
                                + row.line()
                                + " has publisher "
                                + row.wholeNumber(PUBLISHER));
                      }
                      if (definitions.isPresent()) {
                        definition(row, collector);
                      } else if (row.wholeNumber(STATISTIC) == Databento.SETTLEMENT_STATISTIC) {
                        settlement(row, collector);
                      } else {
                        collector.leaveOut("other statistics");
                        row.leaveOut("other statistics");
                      }
                    }));
    return table.isPresent();
  }

  private static void definition(Row row, DefinitionCollector collector) {
    String symbol = row.text(RAW_SYMBOL);
    if (!collector.wants(symbol)) {
      collector.skip();
      row.leaveOut("strategies and other products");
      return;
    }
    var definition =
        Definition.newBuilder()
            .setSymbol(symbol)
            .setPosition(row.line())
            .setWithdrawn(row.text(ACTION).equalsIgnoreCase("D"))
            .setUnderlying(row.isEmpty(UNDERLYING) ? "" : row.text(UNDERLYING));
    time(row, RECEIVED)
        .or(() -> time(row, EVENT))
        .map(Wire::time)
        .ifPresent(definition::setSeenTime);
    time(row, EVENT).map(Wire::time).ifPresent(definition::setLimitsTime);
    time(row, ACTIVATION).map(Wire::time).ifPresent(definition::setActivationTime);
    time(row, EXPIRATION).map(Wire::time).ifPresent(definition::setLastTradeTime);
    Databento.positive(row.vendorPrice(TICK)).ifPresent(definition::setTick);
    Databento.positive(row.vendorPrice(MULTIPLIER)).ifPresent(definition::setMultiplier);
    Databento.positive(row.vendorPrice(STRIKE)).ifPresent(definition::setStrike);
    Databento.positive(row.vendorPrice(LOW_LIMIT)).ifPresent(definition::setLowerLimit);
    Databento.positive(row.vendorPrice(HIGH_LIMIT)).ifPresent(definition::setUpperLimit);
    Databento.positive(row.vendorPrice(PRICE_BAND)).ifPresent(definition::setPriceBand);
    Databento.setOrderTerms(
        definition, count(row, SECURITY_ID), count(row, MAX_QUANTITY), count(row, TICK_TABLE));
    long day = row.isEmpty(SETTLEMENT_FLAGS) ? 0 : count(row, SETTLEMENT_DAY);
    if (day > 0 && day < Character.MAX_VALUE) {
      row.vendorPrice(SETTLEMENT)
          .ifPresent(
              price ->
                  DefinitionCollector.settle(
                      definition,
                      price,
                      LocalDate.ofEpochDay(day),
                      (int) row.wholeNumber(SETTLEMENT_FLAGS)));
    }
    collector.add(definition);
  }

  private static void settlement(Row row, DefinitionCollector collector) {
    if (row.isEmpty(SYMBOL)) {
      throw new TableException(
          "Line "
              + row.line()
              + ": the settlement names no symbol; export the file with map_symbols.");
    }
    Databento.keepSettlement(
        Databento.settlement(
            row.line(),
            time(row, REFERENCE_TIME),
            row.vendorPrice(PRICE),
            (int) row.wholeNumber(FLAGS)),
        row.text(SYMBOL),
        row.wholeNumber(UPDATE) == Databento.DELETED_STATISTIC,
        collector);
  }

  private static Optional<Instant> time(Row row, Column column) {
    return row.isEmpty(column) || NULL_TIME.matcher(row.text(column)).matches()
        ? Optional.empty()
        : Optional.of(row.instant(column, ZoneOffset.UTC));
  }

  /** Zero for an empty cell. */
  private static long count(Row row, Column column) {
    long count = row.isEmpty(column) ? 0 : row.wholeNumber(column);
    if (count < 0) {
      throw row.fault(column, "is negative");
    }
    return count;
  }

  /** As {@link BufferedReader#readLine}, which would gather a line of any length. */
  private static @Nullable String line(BufferedReader in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return line.isEmpty() ? null : line.toString();
      }
      if (line.append((char) next).length() > BLOCK_CHARS) {
        throw new TableException("A line is over the limit of 2 MiB, so the file is damaged.");
      }
    }
    return line.toString();
  }
}
