package dev.almanac.journal.facts;

/**
 * What a fact is about, without what it says of that. A later fact with the same key replaces it.
 *
 * @param group is equal for facts of one kind that are read together, such as one contract's
 * @param identity tells the fact from the others of its group
 */
public record FactKey(FactKind kind, Object group, Object identity) {}
