package dev.almanac.sdk;

import java.util.Optional;

/**
 * The verdict on one order of a batch, or why there is none. The fields are those of {@code
 * OrderResult}.
 */
public record BatchVerdict(Optional<Verdict> check, Optional<AlmanacException> error) {}
