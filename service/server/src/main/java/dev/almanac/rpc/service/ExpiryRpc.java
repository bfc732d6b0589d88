package dev.almanac.rpc.service;

import dev.almanac.answer.Names;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.expiry.Assignment;
import dev.almanac.expiry.Component;
import dev.almanac.expiry.Exercise;
import dev.almanac.expiry.FinalSettlement;
import dev.almanac.expiry.FuturesPosition;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.CallKind;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Routes;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.AssignExercisesRequest;
import dev.almanac.v1.AssignExercisesResponse;
import dev.almanac.v1.ComputeFinalSettlementRequest;
import dev.almanac.v1.ComputeFinalSettlementResponse;
import dev.almanac.v1.EvaluateExerciseRequest;
import dev.almanac.v1.EvaluateExerciseResponse;
import dev.almanac.v1.ExerciseOutcome;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.Holding;
import dev.almanac.v1.PriceSource;
import io.grpc.ServerServiceDefinition;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** ExpiryService. */
public final class ExpiryRpc {
  private static final int MAX_ROWS = 10_000;

  private ExpiryRpc() {}

  public static ServerServiceDefinition bind(Routes.Shared shared) {
    return new Routes(ExpiryServiceGrpc.getServiceDescriptor(), shared)
        .direct(ExpiryServiceGrpc.getGetReferenceIntervalMethod(), FixingRpc::getReferenceInterval)
        .queued(
            CallKind.FIXING, ExpiryServiceGrpc.getComputeFixingMethod(), FixingRpc::computeFixing)
        .direct(ExpiryServiceGrpc.getEvaluateExerciseMethod(), ExpiryRpc::evaluateExercise)
        .lengthy(ExpiryServiceGrpc.getAssignExercisesMethod(), ExpiryRpc::assignExercises)
        .lengthy(
            ExpiryServiceGrpc.getComputeFinalSettlementMethod(), ExpiryRpc::computeFinalSettlement)
        .build();
  }

  private static EvaluateExerciseResponse evaluateExercise(
      Read read, EvaluateExerciseRequest request) {
    View view = read.view();
    Optional<Instant> instructionTime =
        Wire.optional(request.hasInstructionTime(), request.getInstructionTime())
            .map(time -> Fields.time(time, "instruction_time"));
    Symbol symbol =
        view.resolver()
            .parse(
                request.getSymbol(),
                instructionTime
                    .filter(unused -> !request.hasDate())
                    .map(Chicago::date)
                    .orElseGet(() -> read.dateOrToday(request.hasDate(), request.getDate())));
    OptionSeries series = view.contracts(symbol.product()).series(symbol, Trail.OFF);
    BigDecimal strike =
        agreed(
                symbol.leg().map(leg -> leg.strike().stripTrailingZeros()),
                Fields.positive(request.hasStrike(), request.getStrike(), "strike")
                    .map(BigDecimal::stripTrailingZeros),
                "strike")
            .map(value -> new BigDecimal(value.toPlainString()))
            .orElseThrow(
                () ->
                    Refusal.Reason.INVALID_FIELD.because(
                        "strike is missing; give it, or a symbol such as Q3AZ6 C25000."));
    List<Right> rights =
        agreed(
                symbol.leg().map(Symbol.Leg::right),
                Fields.optionalChoice(request.getRight(), Right.class, "right"),
                "right")
            .map(List::of)
            .orElse(List.of(Right.values()));
    long quantity = Fields.quantityOrOne(request.getQuantity());
    Trail trail = read.trail();
    Exercise exercise =
        Exercise.of(
            series,
            new Exercise.Request(
                Fields.optionalChoice(
                    request.getInstruction(), Exercise.Instruction.class, "instruction"),
                instructionTime,
                Fields.positive(request.hasPrice(), request.getPrice(), "price"),
                Fields.positive(
                    request.hasSettlementPrice(),
                    request.getSettlementPrice(),
                    "settlement_price")),
            view.settlements(series.product()),
            trail);
    Exercise.requirePossibleStrike(series, strike, view.futures(series.product()));
    Terms terms = view.terms(series.product(), exercise.date(), trail);
    var response =
        EvaluateExerciseResponse.newBuilder().setExerciseDate(Wire.date(exercise.date()));
    exercise.price().map(Wire::decimal).ifPresent(response::setPrice);
    for (Right right : rights) {
      Exercise.Outcome outcome = exercise.outcome(right, strike, trail);
      ExerciseOutcome.Builder message =
          response
              .addOutcomesBuilder()
              .setRight(Messages.constant(dev.almanac.v1.Right.class, right))
              .setInTheMoney(outcome.inTheMoney())
              .setExercised(outcome.exercised())
              .setAutomatic(exercise.instruction().isEmpty());
      if (outcome.exercised()) {
        message
            .setHolder(
                position(
                    FuturesPosition.ofHolder(
                        outcome.option(), quantity, exercise.settlement(), terms)))
            .setWriter(
                position(
                    FuturesPosition.ofWriter(
                        outcome.option(), quantity, exercise.settlement(), terms)));
      }
    }
    return response
        .addAllNotices(Messages.notices(exercise.notices()))
        .addAllSteps(Messages.steps(trail))
        .setBasis(read.basis())
        .build();
  }

  private static AssignExercisesResponse assignExercises(
      Read read, AssignExercisesRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    if (!(read.view().resolver().resolve(request.getSymbol(), date, Trail.OFF)
        instanceof Option option)) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "Assignment is of a single option; add its right and strike, as in Q3AZ6 C25000.");
    }

    SortedMap<String, Long> exercises = holdings(request.getExercisesList(), "exercises");
    // 53 bits, so that the seed survives a language whose numbers are doubles.
    long seed = request.hasSeed() ? request.getSeed() : new SecureRandom().nextLong(1L << 53);
    Trail trail = read.trail();
    Exercise exercise =
        Exercise.assigned(
            option,
            Wire.optional(request.hasDate(), date),
            Fields.positive(
                request.hasSettlementPrice(), request.getSettlementPrice(), "settlement_price"),
            read.view().settlements(option.product()),
            trail);
    Optional<BigDecimal> settlement = exercise.settlement();
    Terms terms = read.view().terms(option.product(), exercise.date(), trail);
    var response =
        AssignExercisesResponse.newBuilder()
            .setSeed(seed)
            .addAllNotices(Messages.notices(exercise.notices()))
            .setBasis(read.basis());
    Assignment.draw(
            holdings(request.getShortsList(), "shorts"),
            exercises.values().stream().mapToLong(Long::longValue).sum(),
            seed,
            trail)
        .forEach(
            (member, options) ->
                response
                    .addAssignedBuilder()
                    .setMember(member)
                    .setOptions(options)
                    .setPosition(
                        position(FuturesPosition.ofWriter(option, options, settlement, terms))));
    exercises.forEach(
        (member, options) ->
            response
                .addExercisedBuilder()
                .setMember(member)
                .setOptions(options)
                .setPosition(
                    position(FuturesPosition.ofHolder(option, options, settlement, terms))));
    return response.addAllSteps(Messages.steps(trail)).build();
  }

  private static ComputeFinalSettlementResponse computeFinalSettlement(
      Read read, ComputeFinalSettlementRequest request) {
    View view = read.view();
    Future future =
        view.resolver()
            .future(
                request.getSymbol(),
                read.dateOrToday(request.hasDate(), request.getDate()),
                Trail.OFF);
    List<Component> components =
        Fields.each(
            Fields.sized(request.getComponentsList(), 0, MAX_ROWS, "components"),
            "components",
            ExpiryRpc::component);
    Trail trail = read.trail();
    FinalSettlement settlement =
        FinalSettlement.of(
            future,
            components,
            Fields.positive(request.hasDivisor(), request.getDivisor(), "divisor"),
            view.settlements(future.product()),
            trail);
    Terms terms = view.terms(future.product(), future.finalSettlementDate(), trail);
    var response =
        ComputeFinalSettlementResponse.newBuilder()
            .setPrice(Wire.decimal(settlement.price()))
            .setPublished(settlement.published())
            .setFinalSettlementDate(Wire.date(future.finalSettlementDate()));
    for (Component component : settlement.components()) {
      response
          .addComponentsBuilder()
          .setSymbol(component.symbol())
          .setPrice(Wire.decimal(component.price()))
          .setSource(Messages.constant(PriceSource.class, component.source()));
    }
    if (request.getPosition() != 0) {
      BigDecimal previous =
          Fields.positive(
                  request.hasPreviousSettlement(),
                  request.getPreviousSettlement(),
                  "previous_settlement")
              .orElseGet(
                  () ->
                      view.settlements(future.product())
                          .requirePrevious(future, future.finalSettlementDate())
                          .value());
      response.setPayment(
          Wire.decimal(
              settlement.payment(
                  Fields.signedQuantity(request.getPosition(), "position"),
                  previous,
                  terms,
                  trail)));
    }
    return response
        .addAllNotices(Messages.notices(future.notices()))
        .addAllNotices(Messages.notices(settlement.notices()))
        .addAllNotices(Messages.notices(terms.notices()))
        .addAllSteps(Messages.steps(trail))
        .setBasis(read.basis())
        .build();
  }

  private static <T> Optional<T> agreed(Optional<T> inSymbol, Optional<T> inField, String name) {
    if (inSymbol.isPresent() && inField.isPresent() && !inSymbol.equals(inField)) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "%s contradicts the symbol's; give it once.", name);
    }
    return inSymbol.or(() -> inField);
  }

  private static SortedMap<String, Long> holdings(List<Holding> holdings, String name) {
    SortedMap<String, Long> byMember = new TreeMap<>();
    Names members = new Names();
    Fields.forEach(
        Fields.sized(holdings, 1, MAX_ROWS, name),
        name,
        holding ->
            byMember.merge(
                members.of(Fields.requiredText(holding.getMember(), "member")),
                Fields.quantity(holding.getQuantity(), 0, "quantity"),
                Long::sum));
    return byMember;
  }

  private static Component component(dev.almanac.v1.Component fields) {
    return new Component(
        Fields.requiredText(fields.getSymbol(), "symbol"),
        Fields.positive(fields.getIndexShares(), "index_shares"),
        Fields.positive(fields.hasOpeningPrice(), fields.getOpeningPrice(), "opening_price"),
        Fields.positive(fields.hasPreviousClose(), fields.getPreviousClose(), "previous_close"),
        Fields.positive(
            fields.hasNextOpeningPrice(), fields.getNextOpeningPrice(), "next_opening_price"),
        fields.getUseNextOpening());
  }

  private static dev.almanac.v1.FuturesPosition position(FuturesPosition position) {
    var message =
        dev.almanac.v1.FuturesPosition.newBuilder()
            .setSymbol(position.future().symbol())
            .setQuantity(position.quantity())
            .setPrice(Wire.decimal(position.price()));
    position.markToMarket().map(Wire::decimal).ifPresent(message::setMarkToMarket);
    return message.build();
  }
}
