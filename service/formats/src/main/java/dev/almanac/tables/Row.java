package dev.almanac.tables;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** One row of a table. Each reader refuses a bad cell with its line and column. */
public final class Row {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|null|nan|none|#?n/?a|\\.|-+|\u2013|\u2014");

  private static final BigDecimal LEAST_RAW_PRICE = BigDecimal.TEN.pow(7);
  private static final BigDecimal RAW_NULL = new BigDecimal("9.2e18");

  private final Table table;
  private final Line line;

  Row(Table table, Line line) {
    this.table = table;
    this.line = line;
  }

  public long line() {
    return line.number();
  }

  /** Whether the cell is empty, or holds a vendor's word for that. */
  public boolean isEmpty(Column column) {
    return isEmpty(table.cell(line, column));
  }

  /** Whether the cell is empty or a dash, which a count has for zero. */
  public boolean isNil(Column column) {
    return table.cell(line, column).matches("\\p{Pd}*");
  }

  static boolean isEmpty(String cell) {
    return NO_VALUE.matcher(cell).matches();
  }

  /** Counts the row as not used. The reason is a plural, such as "options". */
  public void leaveOut(String reason) {
    table.leaveOut(reason);
  }

  /** Whether the row's cell of this meaning {@linkplain Meaning#isTelling tells}. */
  public boolean is(Meaning meaning) {
    return meaning == Meaning.STRIKE
        ? strike().isPresent()
        : !isEmpty(meaning.column()) && meaning.isTelling(text(meaning.column()));
  }

  /** Whether a right, a strike or an asset type marks the row as an option's. */
  public boolean isOption() {
    return is(Meaning.RIGHT)
        || is(Meaning.STRIKE)
        || Meaning.RIGHT.isTelling(table.cell(line, Meaning.ASSET.column()));
  }

  /** Reads the side, which is absent from a file that signs its quantities instead. */
  public Optional<Boolean> isShort() {
    Column side = Meaning.SIDE.column();
    if (isEmpty(side)) {
      return Optional.empty();
    }
    // FIX writes a sale as 2.
    if (text(side).matches("-1|2|\\+?1")) {
      return Optional.of(!text(side).matches("\\+?1"));
    }
    if (!is(Meaning.SIDE) && !Meaning.SIDE.isOrdinary(text(side))) {
      throw fault(side, "is not buy, sell, long or short");
    }
    return Optional.of(is(Meaning.SIDE));
  }

  /**
   * Returns an option's right and strike as Globex writes them, or empty if the row has no strike.
   * A strike with no right is a call's.
   */
  public Optional<String> leg() {
    Optional<BigDecimal> strike = strike();
    if (strike.isEmpty()) {
      return Optional.empty();
    }
    Column right = Meaning.RIGHT.column();
    String word =
        isEmpty(right) ? text(Meaning.STRIKE.column()).replaceAll("[^CPcp]", "") : text(right);
    if (!word.matches("(?i)|C|P|CALL.*|PUT.*")) {
      throw fault(right, "is not call or put");
    }
    String letter = word.matches("(?i)P.*") ? "P" : "C";
    return Optional.of(letter + strike.get().stripTrailingZeros().toPlainString());
  }

  private Optional<BigDecimal> strike() {
    Column strike = Meaning.STRIKE.column();
    return isEmpty(strike)
        ? Optional.empty()
        : Optional.of(number(strike, DecimalMark.withoutRight(text(strike))))
            .filter(value -> value.signum() != 0);
  }

  /** Reads a contract month, or else the month of a date. */
  public YearMonth month(Column column) {
    return ContractText.month(text(column)).orElseGet(() -> YearMonth.from(date(column)));
  }

  public String text(Column column) {
    String cell = table.cell(line, column);
    if (cell.isEmpty()) {
      throw line.fault("the " + column.name() + " is empty");
    }
    return cell;
  }

  public BigDecimal number(Column column) {
    return number(column, text(column));
  }

  private BigDecimal number(Column column, String cell) {
    Optional<BigDecimal> withPoint = DecimalMark.POINT.parse(cell);
    Optional<BigDecimal> withComma = DecimalMark.COMMA.parse(cell);
    if (withPoint.equals(withComma)) {
      return withPoint.orElseThrow(() -> fault(column, "is not a number"));
    }
    Optional<DecimalMark> mark = table.decimalMark();
    if (mark.isEmpty()) {
      throw fault(
          column,
          "could have a decimal point or a decimal comma, and the other rows do not settle it; pass"
              + " --decimal-mark point or comma");
    }
    String name = mark.get().name().toLowerCase(Locale.ROOT);
    return (mark.get() == DecimalMark.POINT ? withPoint : withComma)
        .orElseThrow(() -> fault(column, "is not a number with the file's decimal " + name));
  }

  /**
   * Databento's raw prices are whole billionths, far above any index, and null at their maximum.
   */
  public Optional<BigDecimal> vendorPrice(Column column) {
    if (isEmpty(column)) {
      return Optional.empty();
    }
    BigDecimal number = number(column);
    if (number.abs().compareTo(LEAST_RAW_PRICE) < 0) {
      return Optional.of(number.stripTrailingZeros());
    }
    return Optional.of(number)
        .filter(raw -> raw.compareTo(RAW_NULL) < 0)
        .map(raw -> raw.movePointLeft(9).stripTrailingZeros());
  }

  public long wholeNumber(Column column) {
    try {
      return Optional.of(text(column))
          .filter(cell -> cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0)
          .flatMap(cell -> table.markOfWholeNumbers(column).flatMap(mark -> mark.parse(cell)))
          .orElseGet(() -> number(column))
          .longValueExact();
    } catch (ArithmeticException e) {
      throw fault(column, "is not a whole number of a usable size");
    }
  }

  public boolean flag(Column column) {
    String cell = table.cell(line, column).toLowerCase(Locale.ROOT);
    if (!cell.matches("|true|false|yes|no|y|n|1|0")) {
      throw fault(column, "is not true or false");
    }
    return cell.matches("true|yes|y|1");
  }

  /** The date as written; a time after it is ignored. */
  public LocalDate date(Column column) {
    return date(column, dateCell(column, text(column)));
  }

  public Stamp stamp(Column column) {
    Optional<OffsetDateTime> epoch =
        Moments.epoch(text(column)).map(time -> time.atOffset(ZoneOffset.UTC));
    if (epoch.isPresent()) {
      return new Stamp(epoch.get().toLocalDate(), epoch, true);
    }
    DateCell cell = dateCell(column, table.times(column).cell(line));
    LocalDate date = date(column, cell);
    if (cell.rest().isEmpty()) {
      return new Stamp(date, Optional.empty(), false);
    }
    return new Stamp(
        date,
        Optional.of(at(column, date, cell.rest())),
        Moments.hasZone(cell.rest()) || table.times(column).zone(line).isPresent());
  }

  /** One with no offset is in the zone that the file or the user gives, or else in Chicago's. */
  public Instant instant(Column column) {
    return stamp(column)
        .time()
        .orElseThrow(() -> fault(column, "is not a usable time: it has no time of day"))
        .toInstant();
  }

  /** Reads a time of a layout whose zone is known. */
  public Instant instant(Column column, ZoneId zone) {
    String text = text(column);
    return Moments.epoch(text)
        .orElseGet(() -> at(column, date(column), dateCell(column, text).rest(), zone).toInstant());
  }

  /** Reads a time, where a bare time of day is on the day on which the given instant falls. */
  public Instant instant(Column column, Instant sameDay) {
    String cell = table.times(column).cell(line);
    return Moments.isTimeOfDay(cell)
        ? at(column, LocalDate.ofInstant(sameDay, zone(column)), cell).toInstant()
        : instant(column);
  }

  /** Refuses the cell; the cause follows its name and value, as in "is not above zero". */
  public TableException fault(Column column, String cause) {
    String cell = TableException.quote(table.cell(line, column));
    return line.fault("the " + column.name() + " " + cell + " " + cause);
  }

  private DateCell dateCell(Column column, String cell) {
    return DateCell.of(cell).orElseThrow(() -> fault(column, "is not a date"));
  }

  private LocalDate date(Column column, DateCell cell) {
    if (!cell.needsOrder()) {
      return cell.date(DateOrder.YMD)
          .orElseThrow(() -> fault(column, "is not a day of the calendar"));
    }
    Optional<DateOrder> order = table.dateOrder(column);
    if (order.isEmpty()) {
      throw fault(
          column,
          "has a day and month order that the other rows do not settle; pass --date-order mdy, dmy"
              + " or ymd");
    }
    String name = order.get().name().toLowerCase(Locale.ROOT);
    return cell.date(order.get())
        .orElseThrow(() -> fault(column, "is not a date in the file's order, " + name));
  }

  private ZoneId zone(Column column) {
    return table.times(column).zone(line).orElse(Zones.CHICAGO);
  }

  private OffsetDateTime at(Column column, LocalDate date, String time) {
    return at(column, date, time, Moments.hasZone(time) ? Zones.CHICAGO : zone(column));
  }

  private OffsetDateTime at(Column column, LocalDate date, String time, ZoneId zone) {
    try {
      return Moments.at(date, time, zone);
    } catch (DateTimeException e) {
      throw fault(column, "is not a usable time: " + e.getMessage());
    }
  }
}
