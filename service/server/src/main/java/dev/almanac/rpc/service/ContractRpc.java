package dev.almanac.rpc.service;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.contracts.Symbology;
import dev.almanac.engine.SecurityIds;
import dev.almanac.engine.SecurityMaster;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.InstrumentMessages;
import dev.almanac.messages.Messages;
import dev.almanac.product.Family;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Errors;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.stream.SeriesTopic;
import dev.almanac.rpc.stream.Watches;
import dev.almanac.series.OtherExpiry;
import dev.almanac.series.SeriesLists;
import dev.almanac.v1.BatchResolveSymbolsRequest;
import dev.almanac.v1.BatchResolveSymbolsResponse;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.GetOptionSeriesRequest;
import dev.almanac.v1.GetOptionSeriesResponse;
import dev.almanac.v1.GetUnderlyingRequest;
import dev.almanac.v1.GetUnderlyingResponse;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.Resolution;
import io.grpc.ServerServiceDefinition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** ContractService. */
public final class ContractRpc {
  private static final int MAX_SYMBOLS = 1000;

  private ContractRpc() {}

  public static ServerServiceDefinition bind(
      Routes.Shared shared, Watches watches, SerializedSeries serialized) {
    return new Routes(ContractServiceGrpc.getServiceDescriptor(), shared)
            .cached(ContractServiceGrpc.getListProductsMethod(), FuturesRpc::listProducts)
            .cached(ContractServiceGrpc.getGetProductMethod(), FuturesRpc::getProduct)
            .cached(ContractServiceGrpc.getListFuturesMethod(), FuturesRpc::listFutures)
            .cached(ContractServiceGrpc.getGetFutureMethod(), FuturesRpc::getFuture)
            .cached(ContractServiceGrpc.getListRollsMethod(), FuturesRpc::listRolls)
            .cachedBytes(
                ContractServiceGrpc.getListOptionSeriesMethod(),
                (read, request) -> listOptionSeries(read, request, serialized))
            .cached(ContractServiceGrpc.getGetOptionSeriesMethod(), ContractRpc::getOptionSeries)
            .cached(ContractServiceGrpc.getGetUnderlyingMethod(), ContractRpc::getUnderlying)
            .lengthy(
                ContractServiceGrpc.getBatchResolveSymbolsMethod(),
                ContractRpc::batchResolveSymbols)
            .cached(ContractServiceGrpc.getListStrikesMethod(), InstrumentsRpc::listStrikes)
            .lengthy(
                ContractServiceGrpc.getListInstrumentsMethod(), InstrumentsRpc::listInstruments)
            .stream(
                ContractServiceGrpc.getWatchOptionSeriesMethod(),
                (request, observer) ->
                    watches.open(
                        new SeriesTopic(
                            Fields.code(request.getProduct(), "product"),
                            families(request.getFamiliesList())),
                        request.getOptions(),
                        request.getResumeToken(),
                        observer))
            .build();
  }

  private static byte[] listOptionSeries(
      Read read, ListOptionSeriesRequest request, SerializedSeries serialized) {
    View view = read.view();
    Product product = read.product(request.getProduct());
    Set<Family> families = families(request.getFamiliesList());
    if (!asksForRange(request.hasFirstDate() || request.hasLastDate(), request.hasListedOn())) {
      SeriesLists listings = view.listings(product);
      LocalDate day =
          request.hasListedOn() ? Fields.date(request.getListedOn(), "listed_on") : view.today();
      Stream<OptionSeries> listed =
          request.hasListedOn() ? listings.listedOn(day) : view.listedNow(product);
      return seriesPage(read, product, listed, families, view.listingNotices(product, day));
    }
    DateRange range = Fields.range(request.getFirstDate(), request.getLastDate());
    SerializedSeries.Page page = serialized.page(read, product, range, families);
    OtherExpiry.requireKnown(page.otherExpiries());
    List<Notice> notices = new ArrayList<>(product.noticesOnSeries(range, view.reading()));
    // Whoever asks what the exchange does has little use for what the chapter would add.
    if (view.reading() == Reading.RULEBOOK || read.explain()) {
      notices.addAll(OtherExpiry.notices(page.otherExpiries(), view.reading().other()));
    }
    if (read.explain() || page.mayShareADoubt()) {
      return seriesPage(read, product, view.listings(product).expiringIn(range), families, notices);
    }
    List<Notice> all = new ArrayList<>(product.notices());
    all.addAll(notices);
    return page.followedBy(
        ListOptionSeriesResponse.newBuilder()
            .setNextPageToken(page.hasMoreAfter(read) ? read.nextPageToken() : "")
            .setBasis(read.basis(all))
            .build());
  }

  private static byte[] seriesPage(
      Read read,
      Product product,
      Stream<OptionSeries> found,
      Set<Family> families,
      List<Notice> notices) {
    Read.Page<OptionSeries> page =
        read.page(found.filter(series -> families.contains(series.family())));
    SharedNotices shared =
        SharedNotices.of(
            Stream.concat(product.notices().stream(), notices.stream()).toList(),
            page.items().stream().map(OptionSeries::notices));
    var response =
        ListOptionSeriesResponse.newBuilder()
            .setNextPageToken(page.nextToken())
            .setBasis(read.basis(List.copyOf(shared.notices())));
    for (OptionSeries series : page.items()) {
      Trail trail = read.trail();
      response.addSeries(
          Messages.series(
              read.explain() ? read.view().explain(series, trail) : series, trail, shared));
    }
    return response.build().toByteArray();
  }

  private static GetOptionSeriesResponse getOptionSeries(
      Read read, GetOptionSeriesRequest request) {
    Trail trail = read.trail();
    OptionSeries series =
        read.view()
            .resolver()
            .series(
                request.getSymbol(), read.dateOrToday(request.hasDate(), request.getDate()), trail);
    return GetOptionSeriesResponse.newBuilder()
        .setSeries(Messages.series(series, trail))
        .setBasis(read.basis())
        .build();
  }

  private static GetUnderlyingResponse getUnderlying(Read read, GetUnderlyingRequest request) {
    Trail seriesTrail = read.trail();
    Trail futureTrail = read.trail();
    OptionSeries series =
        read.view()
            .resolver()
            .series(
                request.getSymbol(),
                read.dateOrToday(request.hasDate(), request.getDate()),
                seriesTrail);
    Future future = read.view().futures(series.product()).underlying(series, futureTrail);
    return GetUnderlyingResponse.newBuilder()
        .setFuture(Messages.future(future, futureTrail))
        .addAllNotices(Messages.notices(series.notices()))
        .addAllSteps(Messages.steps(seriesTrail))
        .setBasis(read.basis())
        .build();
  }

  private static BatchResolveSymbolsResponse batchResolveSymbols(
      Read read, BatchResolveSymbolsRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    View view = read.view();
    Symbology symbology = symbology(request.getSymbology());
    List<Notice> notices = new ArrayList<>();
    var response = BatchResolveSymbolsResponse.newBuilder();
    for (String symbol : Fields.sized(request.getSymbolsList(), 1, MAX_SYMBOLS, "symbols")) {
      Resolution.Builder resolution = response.addResolutionsBuilder().setInput(symbol);
      Trail trail = read.trail();
      try {
        Optional<SecurityMaster.Item> inMaster =
            SecurityIds.parse(symbol)
                .map(
                    id ->
                        view.securityIds(view.calendar().tradeDates().nextOrSame(date))
                            .findListed(id, view))
                .or(() -> view.resolver().spread(symbol, date));
        inMaster
            .flatMap(SecurityMaster.Item::defined)
            .ifPresent(defined -> resolution.setAsOf(Wire.date(defined.asOf())));
        if (inMaster.filter(item -> item.farLeg().isPresent()).isPresent()) {
          resolution
              .setSpread(
                  InstrumentMessages.instrument(
                      inMaster.get(),
                      symbology,
                      view.terms(inMaster.get().instrument().product(), date, trail),
                      view))
              .setWritten(resolution.getSpread().getSymbol());
          continue;
        }
        Instrument instrument =
            inMaster
                .map(SecurityMaster.Item::instrument)
                .orElseGet(
                    () ->
                        view.catalog().find(symbol).isPresent()
                            ? view.resolver().futureOrLead(symbol, date, trail)
                            : view.resolver().resolve(symbol, date, trail));
        notices.addAll(view.resolver().leadNotices(symbol, date));
        resolution.setWritten(
            symbology.write(instrument, view.terms(instrument.product(), date, Trail.OFF)));
        if (instrument instanceof Future future) {
          resolution.setFuture(Messages.future(future, trail));
        } else if (instrument instanceof Option option) {
          resolution
              .getOptionBuilder()
              .setSymbol(option.symbol())
              .setSeries(Messages.series(option.series(), trail))
              .setRight(Messages.constant(dev.almanac.v1.Right.class, option.right()))
              .setStrike(Wire.decimal(option.strike()));
        } else {
          resolution.setSeries(Messages.series((OptionSeries) instrument, trail));
        }
      } catch (Refusal refusal) {
        resolution.setError(Errors.status(refusal));
      }
    }
    return response.setBasis(read.basis(notices)).build();
  }

  static boolean asksForRange(boolean hasRange, boolean hasListedOn) {
    if (hasRange && hasListedOn) {
      throw Refusal.Reason.INVALID_FIELD.because("Give a range or a listing day, not both.");
    }
    return hasRange;
  }

  static Symbology symbology(dev.almanac.v1.Symbology field) {
    return Fields.optionalChoice(field, Symbology.class, "symbology").orElse(Symbology.GLOBEX);
  }

  private static Set<Family> families(List<dev.almanac.v1.Family> fields) {
    List<Family> chosen =
        Fields.each(fields, "families", field -> Fields.choice(field, Family.class, "family"));
    return chosen.isEmpty() ? EnumSet.allOf(Family.class) : EnumSet.copyOf(chosen);
  }
}
