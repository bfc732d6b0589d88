package dev.almanac.journal;

import dev.almanac.journal.facts.Fact;

/** A fact to record, or to withdraw. */
public record Change(Fact fact, boolean retraction) {}
