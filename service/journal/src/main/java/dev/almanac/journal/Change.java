package dev.almanac.journal;

/** A fact to record, or to withdraw. */
public record Change(Fact fact, boolean retraction) {}
