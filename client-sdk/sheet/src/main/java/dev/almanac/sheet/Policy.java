package dev.almanac.sheet;

/**
 * How a caller wants its orders judged.
 *
 * @param rejectedDoubts the {@link Findings} that reject an order as in doubt
 * @param provisionalLimits whether limits that lack a price may be estimated
 * @param preOpen whether an order also passes while Globex takes orders without matching them
 */
public record Policy(int rejectedDoubts, boolean provisionalLimits, boolean preOpen) {}
