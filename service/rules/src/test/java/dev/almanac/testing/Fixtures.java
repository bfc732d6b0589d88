package dev.almanac.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.catalog.Catalog;
import dev.almanac.symbols.SymbolParser;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways to write the values that test tables hold. */
public final class Fixtures {
  public static final Catalog CATALOG = Catalog.shipped();
  public static final MarketCalendar CALENDAR = new MarketCalendar(List.of());
  public static final SymbolParser SYMBOLS = new SymbolParser(CATALOG);

  private Fixtures() {}

  /** "2026-12-21 15:00", with seconds if need be. */
  public static Instant chicago(String time) {
    return LocalDateTime.parse(time.replace(' ', 'T')).atZone(Chicago.ZONE).toInstant();
  }

  public static LocalDate date(String date) {
    return LocalDate.parse(date);
  }

  public static DateRange range(String first, String last) {
    return new DateRange(date(first), date(last));
  }

  /** The parts of a cell, or none if it is empty. */
  public static List<String> split(String cell, String separator) {
    return cell == null || cell.isBlank()
        ? List.of()
        : Stream.of(cell.split(separator)).map(String::strip).toList();
  }

  public static List<String> codes(List<Notice> notices) {
    return notices.stream().map(Notice::code).toList();
  }

  /** Asserts the reason, and gives the sentence for further assertions. */
  @CanIgnoreReturnValue
  public static AbstractStringAssert<?> assertRefused(
      Refusal.Reason reason, ThrowingCallable call) {
    Refusal refusal = catchThrowableOfType(Refusal.class, call);
    assertThat(refusal).as("a refusal").isNotNull();
    assertThat(refusal.reason()).as(refusal.sentence()).isEqualTo(reason);
    return assertThat(refusal.sentence());
  }
}
