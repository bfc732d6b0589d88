package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A European series' Fixing Price. The fields are those of {@code ComputeFixingResponse}. */
public record FixingPrice(
    BigDecimal price,
    int tier,
    boolean published,
    Optional<TimeSpan> interval,
    int tradesUsed,
    int quotesUsed,
    int tradesOutside,
    int quotesOutside,
    int quotesTooWide,
    int quotesCrossed,
    List<Notice> notices,
    List<Step> steps) {}
