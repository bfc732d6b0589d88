package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.util.List;
import java.util.Optional;

/**
 * Who is assigned the options that were exercised. The fields are those of {@code
 * AssignExercisesResponse}.
 */
public record AssignmentDraw(
    List<Share> assigned,
    List<Share> exercised,
    long seed,
    List<Notice> notices,
    List<Step> steps) {
  /** One member's options, and the futures that they give. */
  public record Share(String member, long options, Optional<DeliveredFutures> position) {}
}
