package dev.almanac.rpc.service;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.engine.DefinitionsDue;
import dev.almanac.engine.PricesDue;
import dev.almanac.engine.View;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetPriceLimitsResponse;
import dev.almanac.v1.LimitName;
import dev.almanac.v1.ListMissingPricesRequest;
import dev.almanac.v1.ListMissingPricesResponse;
import dev.almanac.v1.ListPriceLimitsRequest;
import dev.almanac.v1.ListPriceLimitsResponse;
import dev.almanac.v1.Regime;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** LimitService's calls on limit levels and the prices that they need. */
final class PriceLimitsRpc {
  private static final int MAX_PRODUCTS = 1000;

  private PriceLimitsRpc() {}

  static GetPriceLimitsResponse getPriceLimits(Read read, GetPriceLimitsRequest request) {
    View view = read.view();
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Trail trail = read.trail();
    Future future = view.resolver().futureOrLead(request.getSymbol(), date, Trail.OFF);
    PriceLimits limits = limits(view, future, date, request.getProvisionalLimits(), trail);
    return message(limits, trail, SharedNotices.NONE)
        .setBasis(read.basis(view.resolver().leadNotices(request.getSymbol(), date)))
        .build();
  }

  static ListPriceLimitsResponse listPriceLimits(Read read, ListPriceLimitsRequest request) {
    Product product = read.product(request.getProduct());
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    List<Future> futures = read.view().futures(product).listedOn(date);
    if (!request.getProvisionalLimits()) {
      new PricesDue(read.view()).missing(List.of(product), date).requireNone();
    }
    Map<PriceLimits, Trail> all = new LinkedHashMap<>();
    for (Future future : futures) {
      Trail trail = read.trail();
      all.put(limits(read.view(), future, date, request.getProvisionalLimits(), trail), trail);
    }
    SharedNotices shared =
        SharedNotices.of(product.notices(), all.keySet().stream().map(PriceLimits::notices));
    var response =
        ListPriceLimitsResponse.newBuilder().setBasis(read.basis(List.copyOf(shared.notices())));
    all.forEach((limits, trail) -> response.addLimits(message(limits, trail, shared)));
    return response.build();
  }

  static ListMissingPricesResponse listMissingPrices(Read read, ListMissingPricesRequest request) {
    if (request.getMonths() < 0) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "months must be 1 or more, not %s.", request.getMonths());
    }
    PricesDue due = new PricesDue(read.view());
    LocalDate date = request.hasDate() ? Fields.date(request.getDate(), "date") : due.tradeDate();
    List<Product> products =
        request.getProductsCount() == 0
            ? due.productsInUse()
            : Fields.sized(request.getProductsList(), 1, MAX_PRODUCTS, "products").stream()
                .map(read::product)
                .distinct()
                .toList();
    var response = ListMissingPricesResponse.newBuilder();
    boolean checkedAny = !products.isEmpty();
    if (request.getDefinitions()) {
      DefinitionsDue definitions = new DefinitionsDue(read.view());
      LocalDate wanted =
          read.view()
              .calendar()
              .tradeDates()
              .nextOrSame(read.dateOrToday(request.hasDate(), request.getDate()));
      for (Product product :
          request.getProductsCount() == 0 ? definitions.productsInUse() : products) {
        checkedAny = true;
        if (definitions.isMissing(product, wanted)) {
          var missing =
              response
                  .addDefinitionsBuilder()
                  .setProduct(product.code())
                  .setDate(Wire.date(wanted));
          definitions.asOf(product, wanted).map(Wire::date).ifPresent(missing::setAsOf);
        }
      }
    }
    return response
        .setTradeDate(Wire.date(date))
        .addAllProducts(products.stream().map(Product::code).toList())
        .addAllPrices(
            due
                .missing(
                    products,
                    date,
                    request.getMonths() == 0 ? Integer.MAX_VALUE : request.getMonths())
                .keys()
                .stream()
                .map(Messages::missingPrice)
                .toList())
        .setBasis(
            read.basis(
                !checkedAny
                    ? List.of(
                        NoticeCode.NO_PRICES.notice(
                            "No product has a price recorded, so none was checked; name the"
                                + " products to check."))
                    : List.of()))
        .build();
  }

  private static PriceLimits limits(
      View view, Future future, LocalDate date, boolean provisional, Trail trail) {
    Settlements settlements = view.settlements(future.product());
    return provisional
        ? LimitCalculator.known(settlements, future, date, trail).provisional()
        : LimitCalculator.limits(settlements, future, date, trail);
  }

  private static GetPriceLimitsResponse.Builder message(
      PriceLimits limits, Trail trail, SharedNotices shared) {
    var response =
        GetPriceLimitsResponse.newBuilder()
            .setSymbol(limits.future().symbol())
            .setTradeDate(Wire.date(limits.tradeDate()))
            .setRegime(Messages.constant(Regime.class, limits.regime()))
            .setBasePrice(Wire.decimal(limits.basePrice()))
            .addAllNotices(Messages.notices(shared.leftOn(limits.notices())))
            .addAllSteps(Messages.steps(trail));
    for (PriceLimits.Limit limit : limits.bestKnown()) {
      var level =
          response
              .addLevelsBuilder()
              .setLevel(Messages.constant(LimitName.class, limit.level()))
              .setPercent(Wire.decimal(limit.percent()))
              .setOffset(Wire.decimal(limit.offset()))
              .setPrice(Wire.decimal(limit.price()));
      limit.range().map(Messages::range).ifPresent(level::setRange);
    }
    for (PriceInput input : limits.inputs()) {
      response
          .addInputsBuilder()
          .setKind(input.kind())
          .setSymbol(input.symbol())
          .setDate(Wire.date(input.date()))
          .setValue(Wire.decimal(input.value()));
    }
    return response;
  }
}
