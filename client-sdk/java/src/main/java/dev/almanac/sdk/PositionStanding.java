package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One person's position against a product's limit and levels. The fields are those of {@code
 * PositionCheck}.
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
    List<Step> steps,
    Optional<BigDecimal> combinedNet,
    String combinedProduct,
    Optional<Long> accountabilityLevel,
    Optional<Boolean> overAccountability,
    Optional<Long> reportableLevel,
    Optional<Boolean> reportable) {

  /** A standing in futures alone, of a product that counts towards no other and has no levels. */
  public PositionStanding(
      String person,
      String product,
      long net,
      Optional<Long> limit,
      Optional<Boolean> withinLimit,
      Optional<Long> headroomLong,
      Optional<Long> headroomShort,
      List<Notice> notices,
      List<Step> steps) {
    this(
        person,
        product,
        net,
        limit,
        withinLimit,
        headroomLong,
        headroomShort,
        notices,
        steps,
        Optional.of(BigDecimal.valueOf(net)),
        product,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }
}
