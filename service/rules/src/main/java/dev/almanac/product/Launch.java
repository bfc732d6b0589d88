package dev.almanac.product;

import java.time.LocalDate;
import java.util.Optional;

/**
 * The days on which CME has contracts of some kind. Under a reading with no entry, it always has.
 */
public record Launch(Dated<Boolean> traded) {
  public boolean holdsOn(LocalDate date, Reading reading) {
    return traded.timeline(reading).isEmpty() || traded.on(date, reading).orElse(false);
  }

  /** The first of the unbroken run of such days that holds the date, unless it has no first. */
  public Optional<LocalDate> since(LocalDate date, Reading reading) {
    return traded
        .entryOn(date, reading)
        .map(Dated.Entry::from)
        .filter(from -> from.isAfter(LocalDate.MIN))
        .flatMap(
            from ->
                holdsOn(from.minusDays(1), reading)
                    ? since(from.minusDays(1), reading)
                    : Optional.of(from));
  }

  /** The next launch after a day on which there are none. */
  public Optional<LocalDate> after(LocalDate date, Reading reading) {
    return traded.timeline(reading).stream()
        .map(Dated.Entry::from)
        .filter(from -> from.isAfter(date) && holdsOn(from, reading))
        .findFirst();
  }
}
