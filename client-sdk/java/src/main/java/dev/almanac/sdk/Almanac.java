package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.AddBusinessDaysRequest;
import dev.almanac.v1.AdjustDateRequest;
import dev.almanac.v1.Adjustment;
import dev.almanac.v1.Basis;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.CountBusinessDaysRequest;
import dev.almanac.v1.Fact;
import dev.almanac.v1.Family;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.GetLastBusinessDayRequest;
import dev.almanac.v1.GetOptionSeriesRequest;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetTradingStatusRequest;
import dev.almanac.v1.GetUnderlyingRequest;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListFuturesRequest;
import dev.almanac.v1.ListFuturesResponse;
import dev.almanac.v1.ListHolidaysRequest;
import dev.almanac.v1.ListHolidaysResponse;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.Order;
import dev.almanac.v1.PriceFact;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.WatchOptionSeriesRequest;
import dev.almanac.v1.WatchOptionSeriesResponse;
import dev.almanac.v1.WatchTradableStateRequest;
import dev.almanac.v1.WatchTradableStateResponse;
import dev.almanac.v1.WatchTradingStatusRequest;
import dev.almanac.v1.WatchTradingStatusResponse;
import dev.almanac.v1.WriteOptions;
import dev.almanac.v1.WriteResult;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A client. It is thread-safe, and meant to be shared and kept.
 *
 * <p>Every call has a deadline, is retried across the client's servers while they are unavailable,
 * and fails with an {@link AlmanacException}. The methods here cover the common questions in Java's
 * own types; {@link #calls} reaches all the others. The {@code with} methods give a client on the
 * same connections, so closing any one closes them all.
 */
public final class Almanac implements AutoCloseable {
  private final Servers servers;
  private final ReadOptions options;
  private final Consumer<Basis> onBasis;
  private final Calls calls;

  Almanac(Servers servers, ReadOptions options, Consumer<Basis> onBasis) {
    this.servers = servers;
    this.options = options;
    this.onBasis = onBasis;
    calls = new Calls(servers, options, onBasis);
  }

  /** Plain text and no token. Further addresses are replicas to fail over to. */
  public static Almanac connect(String... targets) {
    return builder(targets).build();
  }

  public static AlmanacBuilder builder(String... targets) {
    return new AlmanacBuilder(List.of(targets));
  }

  public Almanac withReading(Reading reading) {
    return withOptions(options.toBuilder().setReading(reading).build());
  }

  public Almanac withRevision(long revision) {
    return withOptions(options.toBuilder().setRevision(revision).build());
  }

  /** Sets the reading, revision, minimum revision and explanation of every read. */
  public Almanac withOptions(ReadOptions readOptions) {
    return new Almanac(servers, readOptions, onBasis);
  }

  /** Tells the listener the revision, reading and notices of each response. */
  public Almanac withBasisListener(Consumer<Basis> listener) {
    return new Almanac(servers, options, listener);
  }

  public Calls calls() {
    return calls;
  }

  public boolean isBusinessDay(LocalDate date) {
    return calls
        .read(
            CalendarServiceGrpc.getGetDayMethod(),
            GetDayRequest.newBuilder().setDate(Wire.date(date)).build())
        .getBusinessDay();
  }

  public Stream<MarketHoliday> holidays(LocalDate first, LocalDate last) {
    var request =
        ListHolidaysRequest.newBuilder()
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last));
    return calls
        .list(
            CalendarServiceGrpc.getListHolidaysMethod(),
            request.build(),
            ListHolidaysResponse::getHolidaysList)
        .map(MarketHoliday::from);
  }

  public LocalDate lastBusinessDay(YearMonth month) {
    var request =
        GetLastBusinessDayRequest.newBuilder()
            .setYear(month.getYear())
            .setMonth(month.getMonthValue());
    return Wire.date(
        calls.read(CalendarServiceGrpc.getGetLastBusinessDayMethod(), request.build()).getDate());
  }

  public LocalDate adjust(LocalDate date, Adjustment adjustment) {
    var request = AdjustDateRequest.newBuilder().setDate(Wire.date(date)).setAdjustment(adjustment);
    return Wire.date(
        calls.read(CalendarServiceGrpc.getAdjustDateMethod(), request.build()).getDate());
  }

  public LocalDate addBusinessDays(LocalDate date, int days) {
    var request = AddBusinessDaysRequest.newBuilder().setDate(Wire.date(date)).setDays(days);
    return Wire.date(
        calls.read(CalendarServiceGrpc.getAddBusinessDaysMethod(), request.build()).getDate());
  }

  /** Both ends count. */
  public int countBusinessDays(LocalDate first, LocalDate last) {
    var request =
        CountBusinessDaysRequest.newBuilder()
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last));
    return calls.read(CalendarServiceGrpc.getCountBusinessDaysMethod(), request.build()).getCount();
  }

  /** The futures whose final settlement day is in the range. */
  public Stream<FutureContract> futures(String product, LocalDate first, LocalDate last) {
    var request =
        ListFuturesRequest.newBuilder()
            .setProduct(product)
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last));
    return calls
        .list(
            ContractServiceGrpc.getListFuturesMethod(),
            request.build(),
            ListFuturesResponse::getFuturesList)
        .map(FutureContract::from);
  }

  /** The series whose actual expiry is in the range; of every family unless some are named. */
  public Stream<Series> series(
      String product, LocalDate first, LocalDate last, Family... families) {
    return series(
        seriesOf(product, families).setFirstDate(Wire.date(first)).setLastDate(Wire.date(last)));
  }

  public Stream<Series> listedSeries(String product, LocalDate day, Family... families) {
    return series(seriesOf(product, families).setListedOn(Wire.date(day)));
  }

  /** The series listed now. */
  public Stream<Series> listedSeries(String product, Family... families) {
    return series(seriesOf(product, families));
  }

  /** A one-digit year is settled by today's date; write Q3AZ26 or Q3AZ2026 to fix it. */
  public Series getSeries(String symbol) {
    return Series.from(
        calls
            .read(
                ContractServiceGrpc.getGetOptionSeriesMethod(),
                GetOptionSeriesRequest.newBuilder().setSymbol(symbol).build())
            .getSeries());
  }

  /** The future that a series delivers. */
  public FutureContract underlying(String seriesSymbol) {
    return FutureContract.from(
        calls
            .read(
                ContractServiceGrpc.getGetUnderlyingMethod(),
                GetUnderlyingRequest.newBuilder().setSymbol(seriesSymbol).build())
            .getFuture());
  }

  /** For the current trade date. A product's code means its lead month. */
  public PriceLimits priceLimits(String symbol) {
    return priceLimits(GetPriceLimitsRequest.newBuilder().setSymbol(symbol));
  }

  public PriceLimits priceLimits(String symbol, LocalDate tradeDate) {
    return priceLimits(
        GetPriceLimitsRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(tradeDate)));
  }

  /** By the server's clock. */
  public MarketStatus status(String symbol) {
    return status(GetTradingStatusRequest.newBuilder().setSymbol(symbol));
  }

  public MarketStatus status(String symbol, Instant time) {
    return status(GetTradingStatusRequest.newBuilder().setSymbol(symbol).setTime(Wire.time(time)));
  }

  /** One contract on Globex. */
  public Verdict checkOrder(String symbol, BigDecimal price, Instant time) {
    return checkOrder(
        Order.newBuilder()
            .setSymbol(symbol)
            .setPrice(Wire.decimal(price))
            .setTime(Wire.time(time))
            .build());
  }

  public Verdict checkOrder(Order order) {
    return Verdict.from(
        calls
            .read(
                LimitServiceGrpc.getCheckOrderMethod(),
                CheckOrderRequest.newBuilder().setOrder(order).build())
            .getCheck());
  }

  /** Records a price; this needs the admin token. */
  @CanIgnoreReturnValue
  public WriteResult recordPrice(LocalDate date, String symbol, PriceKind kind, BigDecimal value) {
    return recordPrice(date, symbol, kind, value, WriteOptions.getDefaultInstance());
  }

  /**
   * With a request id of the caller's own to repeat, an expected revision, an author or a reason.
   */
  @CanIgnoreReturnValue
  public WriteResult recordPrice(
      LocalDate date, String symbol, PriceKind kind, BigDecimal value, WriteOptions how) {
    var price =
        PriceFact.newBuilder()
            .setDate(Wire.date(date))
            .setSymbol(symbol)
            .setKind(kind)
            .setValue(Wire.decimal(value));
    return calls
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            RecordFactsRequest.newBuilder()
                .addFacts(Fact.newBuilder().setPrice(price))
                .setOptions(how)
                .build())
        .getResult();
  }

  /** Gives the listener the status now, then each change of it. */
  public Watch watchStatus(String symbol, Consumer<MarketStatus> listener) {
    return Watch.start(
        servers,
        new Watch.Subscription<>(
            LimitServiceGrpc.getWatchTradingStatusMethod(),
            token ->
                WatchTradingStatusRequest.newBuilder()
                    .setSymbol(symbol)
                    .setResumeToken(token)
                    .setOptions(options)
                    .build(),
            WatchTradingStatusResponse::getResumeToken,
            message -> {
              onBasis.accept(message.getBasis());
              if (message.hasStatus()) {
                listener.accept(MarketStatus.from(message.getStatus()));
              }
            }));
  }

  /** Gives the listener every message of the series stream, heartbeats included. */
  public Watch watchSeries(String product, Consumer<WatchOptionSeriesResponse> listener) {
    return Watch.start(
        servers,
        new Watch.Subscription<>(
            ContractServiceGrpc.getWatchOptionSeriesMethod(),
            token ->
                WatchOptionSeriesRequest.newBuilder()
                    .setProduct(product)
                    .setResumeToken(token)
                    .setOptions(options)
                    .build(),
            WatchOptionSeriesResponse::getResumeToken,
            listener));
  }

  /** Gives the listener every message of the stream on which an {@link OrderGate} is built. */
  public Watch watchTradableState(String product, Consumer<WatchTradableStateResponse> listener) {
    return Watch.start(
        servers,
        new Watch.Subscription<>(
            GateServiceGrpc.getWatchTradableStateMethod(),
            token ->
                WatchTradableStateRequest.newBuilder()
                    .setProduct(product)
                    .setResumeToken(token)
                    .setOptions(options)
                    .build(),
            WatchTradableStateResponse::getResumeToken,
            listener));
  }

  @Override
  public void close() {
    servers.close();
  }

  private static ListOptionSeriesRequest.Builder seriesOf(String product, Family... families) {
    return ListOptionSeriesRequest.newBuilder()
        .setProduct(product)
        .addAllFamilies(List.of(families));
  }

  private Stream<Series> series(ListOptionSeriesRequest.Builder request) {
    return calls
        .list(
            ContractServiceGrpc.getListOptionSeriesMethod(),
            request.build(),
            ListOptionSeriesResponse::getSeriesList)
        .map(Series::from);
  }

  private PriceLimits priceLimits(GetPriceLimitsRequest.Builder request) {
    return PriceLimits.from(
        calls.read(LimitServiceGrpc.getGetPriceLimitsMethod(), request.build()));
  }

  private MarketStatus status(GetTradingStatusRequest.Builder request) {
    return MarketStatus.from(
        calls.read(LimitServiceGrpc.getGetTradingStatusMethod(), request.build()).getStatus());
  }
}
