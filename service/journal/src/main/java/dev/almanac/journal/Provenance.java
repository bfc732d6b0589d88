package dev.almanac.journal;

/**
 * Who made a write and why.
 *
 * @param requestId empty if the writer gave none
 * @param requestDigest of what was asked, to tell a retry from a reused id
 */
public record Provenance(String author, String reason, String requestId, String requestDigest) {}
