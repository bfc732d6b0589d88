package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.EvaluateExerciseRequest;
import dev.almanac.v1.Instruction;
import dev.almanac.v1.Right;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;

/** A series or an option whose exercise is to be decided. Not thread-safe. */
public final class ExerciseQuery {
  final EvaluateExerciseRequest.Builder request = EvaluateExerciseRequest.newBuilder();

  public ExerciseQuery(String symbol) {
    request.setSymbol(symbol);
  }

  /** Settles a one-digit year. Default: the current trade date. */
  @CanIgnoreReturnValue
  public ExerciseQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** Unless the symbol has it. */
  @CanIgnoreReturnValue
  public ExerciseQuery strike(BigDecimal strike) {
    request.setStrike(Wire.decimal(strike));
    return this;
  }

  /** Default: the symbol's, or else both. */
  @CanIgnoreReturnValue
  public ExerciseQuery right(Right right) {
    request.setRight(right);
    return this;
  }

  /** The Fixing Price or, for a quarterly, the underlying's settlement. */
  @CanIgnoreReturnValue
  public ExerciseQuery price(BigDecimal price) {
    request.setPrice(Wire.decimal(price));
    return this;
  }

  /** Default: one. */
  @CanIgnoreReturnValue
  public ExerciseQuery quantity(long options) {
    request.setQuantity(options);
    return this;
  }

  /** The holder's own choice. */
  @CanIgnoreReturnValue
  public ExerciseQuery instruction(Instruction instruction) {
    request.setInstruction(instruction);
    return this;
  }

  /** Default: in time, on the expiry day. */
  @CanIgnoreReturnValue
  public ExerciseQuery instructionTime(Instant time) {
    request.setInstructionTime(Wire.time(time));
    return this;
  }

  /** The underlying's settlement, to mark to. Default: the recorded one. */
  @CanIgnoreReturnValue
  public ExerciseQuery settlementPrice(BigDecimal price) {
    request.setSettlementPrice(Wire.decimal(price));
    return this;
  }
}
