package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.GetReferenceIntervalRequest;
import java.time.LocalDate;

/** The fixing, exercise, assignment and final settlement. None of these stores anything. */
public sealed interface ExpiryQuestions permits Almanac {
  Calls calls();

  default ReferenceWindow referenceInterval(String symbol) {
    return referenceInterval(GetReferenceIntervalRequest.newBuilder().setSymbol(symbol));
  }

  default ReferenceWindow referenceInterval(String symbol, LocalDate on) {
    return referenceInterval(
        GetReferenceIntervalRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(on)));
  }

  private ReferenceWindow referenceInterval(GetReferenceIntervalRequest.Builder request) {
    return MessageRecords.read(
        ReferenceWindow.class,
        calls().read(ExpiryServiceGrpc.getGetReferenceIntervalMethod(), request.build()));
  }

  default FixingPrice fixing(FixingQuery query) {
    return MessageRecords.read(
        FixingPrice.class,
        calls().read(ExpiryServiceGrpc.getComputeFixingMethod(), query.request.build()));
  }

  default ExerciseDecision exercise(ExerciseQuery query) {
    return MessageRecords.read(
        ExerciseDecision.class,
        calls().read(ExpiryServiceGrpc.getEvaluateExerciseMethod(), query.request.build()));
  }

  default AssignmentDraw assign(AssignmentQuery query) {
    return MessageRecords.read(
        AssignmentDraw.class,
        calls().read(ExpiryServiceGrpc.getAssignExercisesMethod(), query.request.build()));
  }

  default FinalPrice finalSettlement(SettlementQuery query) {
    return MessageRecords.read(
        FinalPrice.class,
        calls().read(ExpiryServiceGrpc.getComputeFinalSettlementMethod(), query.request.build()));
  }
}
