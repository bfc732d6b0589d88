package dev.almanac.journal;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * Who made a write and why.
 *
 * @param requestId empty if the writer gave none
 * @param requestDigest of what was asked, to tell a retry from a reused id
 * @param undoes the revision that the write withdraws, or 0
 * @param token the name of the token that the write came with, or empty in a revision of an earlier
 *     format
 */
public record Provenance(
    String author,
    String reason,
    String requestId,
    String requestDigest,
    long undoes,
    String token) {
  // Gson gives null for what a backup lacks, and one of an earlier format has no token.
  public Provenance {
    Stream.of(author, reason, requestId, requestDigest).forEach(Objects::requireNonNull);
    token = Objects.requireNonNullElse(token, "");
  }

  public Provenance(String author, String reason, String requestId, String requestDigest) {
    this(author, reason, requestId, requestDigest, 0, "");
  }

  public Provenance undoing(long revision) {
    return new Provenance(author, reason, requestId, requestDigest, revision, token);
  }
}
