package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.util.List;
import java.util.Optional;

/**
 * One person's position against a product's limit. The fields are those of {@code PositionCheck}.
 */
public record PositionStanding(
    String person,
    String product,
    long net,
    Optional<Long> limit,
    Optional<Boolean> withinLimit,
    Optional<Long> headroomLong,
    Optional<Long> headroomShort,
    List<Notice> notices,
    List<Step> steps) {}
