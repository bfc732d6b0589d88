package dev.almanac.contracts;

import dev.almanac.calendar.Chicago;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;

/**
 * 359A02.A.2: a Regulatory Halt put off the European expiries of one day until 08:31 on another.
 */
public record Deferral(LocalDate from, LocalDate to) {
  public Instant expiryTime() {
    return Chicago.at(to, LocalTime.of(8, 31));
  }
}
