package dev.almanac.tables;

import static dev.almanac.tables.TableException.quote;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file writes its headings, dates, times and numbers: as the user said, or else as its cells
 * prove.
 */
public final class Notation {
  private static final Pattern DOTTED = Pattern.compile("\\d+\\. ?\\d+\\.");

  private Optional<DateOrder> dateOrder;
  private Optional<DecimalMark> decimalMark;

  private final Optional<ZoneId> zone;
  private final Map<String, String> headings = new TreeMap<>();
  private final List<String> account = new ArrayList<>();
  private Presets presets = Presets.NONE;

  /**
   * For one file: it remembers what that file has proved.
   *
   * @param zone of times with no offset, or else empty
   * @param headings by the name of a column; an empty one says to read no such column, and its key
   *     may then be a heading
   */
  public Notation(
      Optional<DateOrder> dateOrder,
      Optional<DecimalMark> decimalMark,
      String zone,
      Map<String, String> headings) {
    this.dateOrder = dateOrder;
    this.decimalMark = decimalMark;
    this.zone = Zones.named(zone);
    if (this.zone.isEmpty() && !zone.isEmpty()) {
      throw new TableException(
          quote(zone) + " is not a time zone; write one as UTC, America/New_York or +02:00.");
    }
    headings.forEach((name, heading) -> this.headings.put(Column.normalize(name), heading.strip()));
  }

  /** The notation of a file that needs no flag to be read. */
  public static Notation plain() {
    return new Notation(Optional.empty(), Optional.empty(), "", Map.of());
  }

  /** Refuses a heading given for any column but these, which would otherwise be passed over. */
  public void requireOnly(Column... columns) {
    List<String> known = Stream.of(columns).map(Column::name).distinct().toList();
    for (String name : headings.keySet()) {
      if (!headings.getOrDefault(name, "").isEmpty()
          && known.stream().map(Column::normalize).noneMatch(name::equals)) {
        String read = String.join(", ", known);
        throw new TableException(
            "--column names " + quote(name) + ", but the columns that are read are " + read + ".");
      }
    }
  }

  Optional<String> heading(Column column) {
    String name = Column.normalize(column.name());
    return Optional.ofNullable(headings.getOrDefault(name, presets.headings().get(name)));
  }

  /** Takes what a known layout says of the file, wherever the user has said nothing. */
  public void preset(Presets ofLayout) {
    presets = ofLayout;
  }

  Presets presets() {
    return presets;
  }

  public boolean leavesUnread(Column column) {
    return heading(column).equals(Optional.of(""));
  }

  /** Returns what was made of the file's columns and rows, a sentence each. */
  public List<String> account() {
    return List.copyOf(account);
  }

  public void tell(String sentence) {
    account.add(sentence);
  }

  boolean ignores(String heading, int index) {
    return presets.ignored().contains(index)
        || Stream.of(heading, "column" + (index + 1))
            .map(Column::normalize)
            .map(headings::get)
            .anyMatch(""::equals);
  }

  Optional<ZoneId> zone() {
    return zone;
  }

  /**
   * The order under which most cells are dates. Empty if two such orders disagree on one, unless
   * the dates are dotted, which puts the day first.
   */
  Optional<DateOrder> dateOrder(Supplier<Stream<String>> cells) {
    if (dateOrder.isEmpty()) {
      Map<DateOrder, Fit> fits = new EnumMap<>(DateOrder.class);
      EnumSet.allOf(DateOrder.class).forEach(order -> fits.put(order, new Fit()));
      cells
          .get()
          .flatMap(cell -> DateCell.of(cell).stream())
          .filter(DateCell::needsOrder)
          .forEach(cell -> fits.forEach((order, fit) -> cell.date(order).ifPresent(fit::add)));
      int most = fits.values().stream().mapToInt(fit -> fit.count).max().orElseThrow();
      fits.values().removeIf(fit -> fit.count < most);
      // Any 31/01/25 can be read year first; that is no rival when it scatters the rows more.
      Fit yearFirst = fits.get(DateOrder.YMD);
      if (yearFirst != null
          && fits.values().stream().anyMatch(fit -> fit.span() < yearFirst.span())) {
        fits.remove(DateOrder.YMD);
      }
      if (fits.values().stream().map(fit -> fit.fingerprint).distinct().count() == 1) {
        dateOrder = fits.keySet().stream().findFirst();
      } else {
        boolean dotted =
            cells.get().allMatch(Notation::isDottedOrPlain) && fits.containsKey(DateOrder.DMY);
        dateOrder = dotted ? Optional.of(DateOrder.DMY) : presets.dateOrder();
      }
    }
    return dateOrder;
  }

  private static boolean isDottedOrPlain(String cell) {
    return DOTTED.matcher(cell).lookingAt()
        || DateCell.of(cell).filter(DateCell::needsOrder).isEmpty();
  }

  /** The mark that more cells need. Empty if none needs either. */
  Optional<DecimalMark> decimalMark(Supplier<Stream<String>> cells) {
    if (decimalMark.isEmpty()) {
      int evidence = cells.get().mapToInt(DecimalMark::evidenceForPoint).sum();
      if (evidence != 0) {
        decimalMark = Optional.of(evidence > 0 ? DecimalMark.POINT : DecimalMark.COMMA);
      }
    }
    return decimalMark;
  }

  /** The dates that one order makes of a column. */
  private static final class Fit {
    private int count;
    private long earliest = Integer.MAX_VALUE;
    private long latest = Integer.MIN_VALUE;
    private long fingerprint;

    void add(LocalDate date) {
      long day = date.toEpochDay();
      count++;
      earliest = Math.min(earliest, day);
      latest = Math.max(latest, day);
      fingerprint = fingerprint * 1_000_003 + day;
    }

    long span() {
      return latest - earliest;
    }
  }
}
