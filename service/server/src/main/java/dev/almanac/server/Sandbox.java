package dev.almanac.server;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.journal.store.Timekeeper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;

/**
 * A throw-away server on which to rehearse a day. It never touches the store that the settings
 * name.
 *
 * @param start where its clock starts, to run on from
 */
record Sandbox(Path directory, Instant start) {
  static Sandbox create(Instant start) {
    try {
      return new Sandbox(Files.createTempDirectory("almanac-sandbox"), start);
    } catch (IOException e) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "A sandbox needs a temporary directory: %s.", e.getMessage());
    }
  }

  Timekeeper timekeeper() {
    return Timekeeper.startingAt(start);
  }

  void delete() {
    try {
      MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The time is Chicago's unless it has an offset or Z. */
  static Instant parse(String text) {
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.strip().replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
      if (time instanceof LocalDateTime local
          && Chicago.ZONE.getRules().getValidOffsets(local).size() != 1) {
        throw INVALID_FIELD.because(
            "Chicago's clocks change at %s; add its UTC offset.", Refusal.quote(text));
      }
      return time instanceof LocalDateTime local
          ? local.atZone(Chicago.ZONE).toInstant()
          : Instant.from(time);
    } catch (DateTimeException e) {
      throw INVALID_FIELD.because(
          "--now must be a time, such as 2026-12-18T08:29 (Chicago) or 2026-12-18T14:29:00Z, not"
              + " %s.",
          Refusal.quote(text));
    }
  }
}
