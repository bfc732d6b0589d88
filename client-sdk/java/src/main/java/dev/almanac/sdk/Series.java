package dev.almanac.sdk;

import dev.almanac.v1.ExerciseStyle;
import dev.almanac.v1.Family;
import dev.almanac.v1.Notice;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * All the options of one family that share an expiry. The fields are those of {@code OptionSeries}.
 */
public record Series(
    String id,
    String symbol,
    String product,
    Family family,
    ExerciseStyle style,
    LocalDate nominalDate,
    LocalDate expiryDate,
    Instant lastTradeTime,
    Instant exerciseDeadline,
    String underlying,
    String underlyingId,
    Optional<LocalDate> firstListingDate,
    List<Notice> notices,
    List<Step> steps,
    boolean cashSettled) {

  /** Makes a series that delivers its underlying. */
  public Series(
      String id,
      String symbol,
      String product,
      Family family,
      ExerciseStyle style,
      LocalDate nominalDate,
      LocalDate expiryDate,
      Instant lastTradeTime,
      Instant exerciseDeadline,
      String underlying,
      String underlyingId,
      Optional<LocalDate> firstListingDate,
      List<Notice> notices,
      List<Step> steps) {
    this(
        id,
        symbol,
        product,
        family,
        style,
        nominalDate,
        expiryDate,
        lastTradeTime,
        exerciseDeadline,
        underlying,
        underlyingId,
        firstListingDate,
        notices,
        steps,
        false);
  }

  public static Series from(OptionSeries series) {
    return MessageRecords.read(Series.class, series);
  }
}
