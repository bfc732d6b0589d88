package dev.almanac.series;

import com.google.errorprone.annotations.FormatMethod;
import dev.almanac.answer.Notice;
import dev.almanac.calendar.Chicago;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether a slot has a series under one reading and, if so, when it ends. */
sealed interface Placement {
  List<Notice> notices();

  /** The series exists, and ends then. */
  record Listed(
      LocalDate nominal,
      LocalDate scheduled,
      Instant lastTrade,
      YearMonth underlying,
      List<Notice> notices)
      implements Placement {
    LocalDate expiry() {
      return Chicago.date(lastTrade);
    }
  }

  /**
   * A weekly whose day is a holiday, for which the exchange's practice is not on file.
   *
   * @param byChapter what the chapter would make of it
   */
  record Unknown(Placement byChapter) implements Placement {
    @Override
    public List<Notice> notices() {
      return List.of();
    }
  }

  /** The series does not exist; the reason is a clause that ends with its rule, if it has one. */
  record Unlisted(String reason, List<Notice> notices) implements Placement {
    @FormatMethod
    static Unlisted because(List<Notice> notices, String format, Object... args) {
      return new Unlisted(String.format(Locale.ROOT, format, args), notices);
    }

    String explanation() {
      return Stream.concat(Stream.of(reason + "."), notices.stream().map(Notice::message))
          .collect(Collectors.joining(" "));
    }
  }
}
