package dev.almanac.rpc.service;

import dev.almanac.answer.Names;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.checks.HeldContract;
import dev.almanac.checks.PositionLimits;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.CheckPositionsResponse;
import dev.almanac.v1.Position;
import dev.almanac.v1.PositionCheck;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** LimitService's check of positions. */
final class PositionsRpc {
  private static final int MAX_POSITIONS = 10_000;
  private static final int MAX_PERSONS = 1000;

  private PositionsRpc() {}

  static CheckPositionsResponse checkPositions(Read read, CheckPositionsRequest request) {
    View view = read.view();
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Names accounts = new Names();
    Names people = new Names();
    List<PositionLimits.Position> positions =
        Fields.each(
            Fields.sized(request.getPositionsList(), 1, MAX_POSITIONS, "positions"),
            "positions",
            position ->
                new PositionLimits.Position(
                    Fields.requiredText(accounts.of(position.getAccount()), "account"),
                    contract(view, date, position),
                    Fields.signedQuantity(position.getQuantity(), "quantity"),
                    position.getExemptQuantity(),
                    people.of(position.getListedFor())));
    Map<String, Set<String>> persons = new HashMap<>();
    Fields.forEach(
        Fields.sized(request.getPersonsList(), 0, MAX_PERSONS, "persons"),
        "persons",
        person ->
            persons
                .computeIfAbsent(
                    people.of(Fields.requiredText(person.getName(), "name")),
                    name -> new HashSet<>())
                .addAll(person.getAccountsList().stream().map(accounts::of).toList()));
    var response = CheckPositionsResponse.newBuilder().setBasis(read.basis());
    new PositionLimits(view.catalog(), view.reading(), date)
        .check(positions, persons)
        .forEach(standing -> response.addChecks(message(standing, read.explain())));
    return response.build();
  }

  private static HeldContract contract(View view, LocalDate date, Position fields) {
    Optional<BigDecimal> delta =
        fields.hasDelta()
            ? Optional.of(Fields.decimal(fields.getDelta(), "delta"))
            : Optional.empty();
    Optional<Product> product = view.catalog().find(fields.getSymbol());
    if (fields.getOption() && product.isPresent()) {
      return HeldContract.option(product.get(), delta);
    }
    Symbol symbol = view.resolver().parse(fields.getSymbol(), date);
    // What is held exists, even if only the other reading lists it.
    Instrument named =
        symbol.isFuture()
            ? view.contracts(symbol.product()).future(symbol, Trail.OFF)
            : view.resolver().resolveUnderEither(symbol);
    if (!fields.getOption() && named instanceof OptionSeries) {
      throw Refusal.Reason.NOT_DEFINED.because(
          "%s is a whole series, and options count towards a limit one by one (359A01.F); add its"
              + " right and strike.",
          named.symbol());
    }
    if (fields.getOption() || !(named instanceof Future future)) {
      return HeldContract.option(named, delta);
    }
    if (delta.filter(value -> value.compareTo(BigDecimal.ONE) != 0).isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "%s is a future, whose delta is 1; leave it out, or set option.", future.symbol());
    }
    return HeldContract.future(future);
  }

  private static PositionCheck message(PositionLimits.Standing standing, boolean explain) {
    PositionCheck.Builder check =
        PositionCheck.newBuilder()
            .setPerson(standing.person())
            .setProduct(standing.product().code())
            .setNet(standing.net())
            .setCombinedProduct(standing.combinedProduct().code())
            .addAllNotices(Messages.notices(standing.notices()))
            .addAllSteps(Messages.steps(explain ? standing.steps() : List.of()));
    standing.combinedNet().map(Wire::decimal).ifPresent(check::setCombinedNet);
    standing.limit().map(PositionLimits.Level::contracts).ifPresent(check::setLimit);
    standing
        .limit()
        .flatMap(PositionLimits.Level::passed)
        .ifPresent(passed -> check.setWithinLimit(!passed));
    standing
        .headroom()
        .ifPresent(
            headroom ->
                check.setHeadroomLong(headroom.toBuy()).setHeadroomShort(headroom.toSell()));
    standing
        .accountability()
        .map(PositionLimits.Level::contracts)
        .ifPresent(check::setAccountabilityLevel);
    standing
        .accountability()
        .flatMap(PositionLimits.Level::passed)
        .ifPresent(check::setOverAccountability);
    standing.reportable().map(PositionLimits.Level::contracts).ifPresent(check::setReportableLevel);
    standing.reportable().flatMap(PositionLimits.Level::passed).ifPresent(check::setReportable);
    return check.build();
  }
}
