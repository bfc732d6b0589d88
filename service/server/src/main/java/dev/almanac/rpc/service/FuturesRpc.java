package dev.almanac.rpc.service;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.messages.ProductMessages;
import dev.almanac.prices.LeadMonths;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.v1.GetFutureRequest;
import dev.almanac.v1.GetFutureResponse;
import dev.almanac.v1.GetProductRequest;
import dev.almanac.v1.GetProductResponse;
import dev.almanac.v1.ListFuturesRequest;
import dev.almanac.v1.ListFuturesResponse;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import dev.almanac.v1.ListRollsRequest;
import dev.almanac.v1.ListRollsResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** ContractService's calls on products and their futures. */
final class FuturesRpc {
  // A quarter has about 62, and a roll must come after the one before it.
  private static final int MAX_DAYS_BEFORE = 50;

  private FuturesRpc() {}

  static ListProductsResponse listProducts(Read read, ListProductsRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Read.Page<Product> page = read.page(read.view().catalog().products().stream());
    return ListProductsResponse.newBuilder()
        .addAllProducts(
            page.map(product -> ProductMessages.product(read.view(), product, date, read.trail())))
        .setNextPageToken(page.nextToken())
        .setBasis(read.basis())
        .build();
  }

  static GetProductResponse getProduct(Read read, GetProductRequest request) {
    return GetProductResponse.newBuilder()
        .setProduct(
            ProductMessages.product(
                read.view(),
                read.product(request.getProduct()),
                read.dateOrToday(request.hasDate(), request.getDate()),
                read.trail()))
        .setBasis(read.basis())
        .build();
  }

  static ListFuturesResponse listFutures(Read read, ListFuturesRequest request) {
    View view = read.view();
    Futures futures = view.futures(read.product(request.getProduct()));
    Stream<Future> found;
    List<Notice> notices = List.of();
    if (ContractRpc.asksForRange(
        request.hasFirstDate() || request.hasLastDate(), request.hasListedOn())) {
      found = futures.settlingIn(Fields.range(request.getFirstDate(), request.getLastDate()));
    } else {
      LocalDate day =
          request.hasListedOn() ? Fields.date(request.getListedOn(), "listed_on") : view.today();
      found =
          request.hasListedOn()
              ? futures.listedOn(day).stream()
              : view.futuresNow(futures.product());
      notices = futures.listingNotices(day);
    }
    Read.Page<Future> page = read.page(found);
    SharedNotices shared =
        SharedNotices.of(
            Stream.concat(futures.product().notices().stream(), notices.stream()).toList(),
            page.items().stream().map(Future::notices));
    return ListFuturesResponse.newBuilder()
        .addAllFutures(
            page.map(
                future -> {
                  Trail trail = read.trail();
                  return Messages.future(
                      read.explain() ? futures.get(future.code().month(), trail) : future,
                      trail,
                      shared);
                }))
        .setNextPageToken(page.nextToken())
        .setBasis(read.basis(List.copyOf(shared.notices())))
        .build();
  }

  static GetFutureResponse getFuture(Read read, GetFutureRequest request) {
    Trail trail = read.trail();
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Future future = read.view().resolver().futureOrLead(request.getSymbol(), date, trail);
    return GetFutureResponse.newBuilder()
        .setFuture(Messages.future(future, trail))
        .setBasis(read.basis(read.view().resolver().leadNotices(request.getSymbol(), date)))
        .build();
  }

  static ListRollsResponse listRolls(Read read, ListRollsRequest request) {
    Product product = read.product(request.getProduct());
    DateRange range = Fields.range(request.getFirstDate(), request.getLastDate());
    LeadMonths leads = read.view().settlements(product).leadMonths();
    if (request.hasBusinessDaysBefore()) {
      int days = request.getBusinessDaysBefore();
      if (days < 0 || days > MAX_DAYS_BEFORE) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "business_days_before must be from 0 to %s, not %s.", MAX_DAYS_BEFORE, days);
      }
      leads = leads.rollingBefore(days);
    }
    Trail trail = read.trail();
    List<Notice> notices = new ArrayList<>(product.notices());
    var response = ListRollsResponse.newBuilder();
    for (LeadMonths.Roll roll : leads.rolls(range)) {
      response.addRolls(Messages.roll(roll));
      notices.addAll(roll.notices());
      leads.explain(roll.date(), trail);
    }
    for (LeadMonths.Period period : leads.periods(range)) {
      response
          .addPeriodsBuilder()
          .setFirstDate(Wire.date(period.days().first()))
          .setLastDate(Wire.date(period.days().last()))
          .setLead(period.lead().symbol())
          .setLeadId(period.lead().id())
          .setFront(period.front().symbol())
          .setFrontId(period.front().id());
    }
    return response.addAllSteps(Messages.steps(trail)).setBasis(read.basis(notices)).build();
  }
}
