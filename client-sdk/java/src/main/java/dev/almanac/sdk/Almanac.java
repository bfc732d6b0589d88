package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Basis;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Fact;
import dev.almanac.v1.Family;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListFactsResponse;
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
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A client. It is thread-safe, and meant to be shared and kept.
 *
 * <p>Every call has a deadline, is retried across the client's servers while they are unavailable,
 * and fails with an {@link AlmanacException}. The methods here and in its interfaces cover every
 * read in Java's own types; {@link #calls} reaches the other writes. The {@code with} methods give
 * a client on the same connections, so closing any one closes them all.
 */
public final class Almanac
    implements CalendarQuestions,
        ContractQuestions,
        LimitQuestions,
        ExpiryQuestions,
        AutoCloseable {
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

  @Override
  public Calls calls() {
    return calls;
  }

  /**
   * Returns a clock that runs on from the server's present time, which in a sandbox is not this
   * machine's.
   */
  public Clock serverClock() {
    Almanac plain = new Almanac(servers, ReadOptions.getDefaultInstance(), basis -> {});
    Instant there = plain.session(plain.products().findFirst().orElseThrow().code()).time();
    return Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), there));
  }

  public Stream<RecordedFact> facts(FactsQuery query) {
    return calls()
        .list(
            JournalServiceGrpc.getListFactsMethod(),
            query.request.build(),
            ListFactsResponse::getEntriesList)
        .map(item -> MessageRecords.read(RecordedFact.class, item));
  }

  /** Compares a file with Almanac's answers, and stores nothing. */
  public FileComparison reconcile(FileQuery query) {
    return MessageRecords.read(
        FileComparison.class,
        calls().read(JournalServiceGrpc.getReconcileMethod(), query.request.build()));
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
                listener.accept(MessageRecords.read(MarketStatus.class, message.getStatus()));
              }
            }));
  }

  /** Gives the listener every message of the series stream, heartbeats included. */
  public Watch watchSeries(String product, Consumer<WatchOptionSeriesResponse> listener) {
    return watchSeries(product, List.of(), listener);
  }

  /**
   * Gives the listener every message of the series stream, of only these families if any are named.
   */
  public Watch watchSeries(
      String product, List<Family> families, Consumer<WatchOptionSeriesResponse> listener) {
    return Watch.start(
        servers,
        new Watch.Subscription<>(
            ContractServiceGrpc.getWatchOptionSeriesMethod(),
            token ->
                WatchOptionSeriesRequest.newBuilder()
                    .setProduct(product)
                    .addAllFamilies(families)
                    .setResumeToken(token)
                    .setOptions(options)
                    .build(),
            WatchOptionSeriesResponse::getResumeToken,
            listener));
  }

  /** Gives the listener every message of the stream on which an {@link OrderGate} is built. */
  public Watch watchTradableState(String product, Consumer<WatchTradableStateResponse> listener) {
    return watchTradableState(product, false, listener);
  }

  Watch watchTradableState(
      String product, boolean compact, Consumer<WatchTradableStateResponse> listener) {
    return Watch.start(
        servers,
        new Watch.Subscription<>(
            GateServiceGrpc.getWatchTradableStateMethod(),
            token ->
                WatchTradableStateRequest.newBuilder()
                    .setProduct(product)
                    .setChangedSeriesOnly(compact)
                    .setCompactSchedules(compact)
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
}
