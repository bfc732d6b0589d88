package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Right;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What becomes of options at expiry. The fields are those of {@code EvaluateExerciseResponse}. */
public record ExerciseDecision(
    List<Outcome> outcomes,
    Optional<BigDecimal> price,
    LocalDate exerciseDate,
    List<Notice> notices,
    List<Step> steps) {
  /** Of the call or the put. */
  public record Outcome(
      Right right,
      boolean inTheMoney,
      boolean exercised,
      boolean automatic,
      Optional<DeliveredFutures> holder,
      Optional<DeliveredFutures> writer) {}
}
