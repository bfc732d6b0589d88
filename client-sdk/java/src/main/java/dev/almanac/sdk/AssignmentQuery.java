package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.AssignExercisesRequest;
import java.math.BigDecimal;
import java.time.LocalDate;

/** The exercises of one option, and the short positions to draw from. Not thread-safe. */
public final class AssignmentQuery {
  final AssignExercisesRequest.Builder request = AssignExercisesRequest.newBuilder();

  public AssignmentQuery(String option) {
    request.setSymbol(option);
  }

  /** Settles a one-digit year. Default: the current trade date. */
  @CanIgnoreReturnValue
  public AssignmentQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** A member who exercised. */
  @CanIgnoreReturnValue
  public AssignmentQuery exercise(String member, long options) {
    request.addExercisesBuilder().setMember(member).setQuantity(options);
    return this;
  }

  /** A member who is short. */
  @CanIgnoreReturnValue
  public AssignmentQuery shortPosition(String member, long options) {
    request.addShortsBuilder().setMember(member).setQuantity(options);
    return this;
  }

  /** Repeats a draw. Default: a random one. */
  @CanIgnoreReturnValue
  public AssignmentQuery seed(long seed) {
    request.setSeed(seed);
    return this;
  }

  /** The underlying's settlement, to mark to. Default: the recorded one. */
  @CanIgnoreReturnValue
  public AssignmentQuery settlementPrice(BigDecimal price) {
    request.setSettlementPrice(Wire.decimal(price));
    return this;
  }
}
