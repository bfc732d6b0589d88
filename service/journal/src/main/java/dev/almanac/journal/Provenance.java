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
 * @param fromFile whether it came from a file or a feed, and not from a person
 */
public record Provenance(
    String author,
    String reason,
    String requestId,
    String requestDigest,
    long undoes,
    String token,
    boolean fromFile) {
  // Gson gives null for what a backup lacks, and one of an earlier format has no token.
  public Provenance {
    Stream.of(author, reason, requestId, requestDigest).forEach(Objects::requireNonNull);
    token = Objects.requireNonNullElse(token, "");
  }

  public Provenance(String author, String reason, String requestId, String requestDigest) {
    this(author, reason, requestId, requestDigest, 0, "", false);
  }

  public Provenance undoing(long revision) {
    return new Provenance(author, reason, requestId, requestDigest, revision, token, fromFile);
  }

  /**
   * Before format 4, only the reason that the command line gives an import tells one from a
   * person's write.
   */
  public Provenance ofEarlierFormat() {
    return new Provenance(
        author, reason, requestId, requestDigest, undoes, token, reason.startsWith("Imported "));
  }
}
