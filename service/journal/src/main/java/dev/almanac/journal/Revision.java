package dev.almanac.journal;

import com.google.common.hash.Hashing;
import java.time.Instant;

/** One write. Numbers have no gaps, and times rise with them. */
public record Revision(long number, Instant recordedAt, Provenance provenance) {
  static final Revision EMPTY_JOURNAL =
      new Revision(0, Instant.EPOCH, new Provenance("", "", "", ""));

  /** Tells this write from another that took its number after the database had lost it. */
  public long fingerprint() {
    return Hashing.farmHashFingerprint64()
        .hashUnencodedChars(
            recordedAt + " " + provenance.requestId() + " " + provenance.requestDigest())
        .asLong();
  }
}
