package dev.almanac.tables;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Optional;

/**
 * When a row says that it is.
 *
 * @param date as written
 * @param time at the offset in which it is written; absent for a bare date
 * @param zoned whether the file or the user gave the zone, which is otherwise taken as Chicago's
 */
public record Stamp(LocalDate date, Optional<OffsetDateTime> time, boolean zoned) {}
