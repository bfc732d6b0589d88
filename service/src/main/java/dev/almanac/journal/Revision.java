package dev.almanac.journal;

import java.time.Instant;

/** One write. Numbers have no gaps, and times rise with them. */
public record Revision(long number, Instant recordedAt, Provenance provenance) {
  static final Revision EMPTY_JOURNAL =
      new Revision(0, Instant.EPOCH, new Provenance("", "", "", ""));
}
