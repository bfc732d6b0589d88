package dev.almanac.tables;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Looks at the heading and cells of a column that a reader did not ask for, to learn whether it
 * matters.
 */
final class UnreadColumn {
  // Enough cells to tell what a column holds. One that may yet matter is followed to its end.
  private static final int SAMPLE = 50;
  private static final Pattern BOOKKEEPING_DATE =
      Pattern.compile(
          ".*(updat|modif|creat|download|retriev|load|export|generat|fetch|open|entry|acquir|purchas|holding|stamp).*|ts.*");

  private final int position;
  private final String heading;
  private final Set<Meaning> possible;
  private final Multiset<Meaning> fitting = EnumMultiset.create(Meaning.class);
  private final Set<Meaning> telling = EnumSet.noneOf(Meaning.class);
  private boolean hasParts;
  private int cells;

  UnreadColumn(int position, String heading, Set<Meaning> possible) {
    this.position = position;
    this.heading = heading;
    this.possible = Sets.newEnumSet(possible, Meaning.class);
    String name = Column.normalize(heading);
    if (!Meaning.STRIKE.mayBeHeaded(heading) && !name.contains("strike")) {
      this.possible.remove(Meaning.STRIKE);
    }
    if (!Meaning.ASSET.mayBeHeaded(heading)) {
      this.possible.remove(Meaning.ASSET);
    }
    if (BOOKKEEPING_DATE.matcher(name).matches()) {
      this.possible.remove(Meaning.EXPIRY);
    }
  }

  int position() {
    return position;
  }

  String heading() {
    return heading;
  }

  /** Whether further cells could change the verdict. */
  boolean isOpen() {
    return !possible.isEmpty();
  }

  /** The symbol and the date are those that the reader reads from the same row, or empty. */
  void see(String cell, String symbol, String date) {
    if (Row.isEmpty(cell)) {
      return;
    }
    cells++;
    for (Meaning meaning : possible) {
      if (fits(meaning, cell)) {
        fitting.add(meaning);
        if (!telling.contains(meaning) && tells(meaning, cell, symbol, date)) {
          telling.add(meaning);
        }
      }
    }
    hasParts = hasParts || (possible.contains(Meaning.DETAIL) && Meaning.DETAIL.isOrdinary(cell));
    if (cells % SAMPLE == 0) {
      possible.removeIf(meaning -> !mostlyFits(meaning));
    }
  }

  /** Returns what the column says that changes some row's meaning, if anything. */
  Optional<Meaning> meaning() {
    return possible.stream()
        .filter(one -> telling.contains(one) && mostlyFits(one))
        .filter(one -> one != Meaning.DETAIL || hasParts)
        .findFirst();
  }

  /** Half is enough, so that a mistyped cell does not make a column harmless. */
  private boolean mostlyFits(Meaning meaning) {
    return 2 * fitting.count(meaning) >= cells;
  }

  private static boolean fits(Meaning meaning, String cell) {
    return switch (meaning) {
      case STRIKE -> DecimalMark.isNumber(cell);
      case SYMBOL -> ContractText.isContract(cell);
      case EXPIRY -> !months(cell).isEmpty();
      default ->
          Character.isLetter(cell.charAt(0))
              && (meaning.isTelling(cell) || meaning.isOrdinary(cell));
    };
  }

  private boolean tells(Meaning meaning, String cell, String symbol, String date) {
    return switch (meaning) {
      case STRIKE -> cell.matches(".*[1-9].*");
      case SYMBOL -> !ContractText.addsNothingTo(symbol, cell);
      // Many files give a row's own date or month a second time.
      case EXPIRY ->
          Meaning.EXPIRY.column().isHeaded(heading)
              || Collections.disjoint(months(cell), months(dayOf(date)));
      default -> meaning.isTelling(cell);
    };
  }

  private static String dayOf(String date) {
    return Moments.epoch(date).map(Instant::toString).orElse(date);
  }

  /**
   * Returns each month that the cell may be a date in. A spreadsheet's serial number is too like a
   * volume to count, and a date and time in digits alone too like an order's id.
   */
  private static Set<YearMonth> months(String cell) {
    Optional<YearMonth> month = ContractText.month(cell);
    if (month.isPresent()
        || cell.matches("\\d{8}\\D?\\d{6}.*")
        || (DecimalMark.isNumber(cell) && !cell.matches("20\\d{6}"))) {
      return month.map(Set::of).orElse(Set.of());
    }
    return DateCell.possibleDates(cell).map(YearMonth::from).collect(Collectors.toSet());
  }
}
