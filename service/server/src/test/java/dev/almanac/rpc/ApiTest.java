package dev.almanac.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import com.google.rpc.ErrorInfo;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.FutureContract;
import dev.almanac.sdk.Series;
import dev.almanac.testing.Fixtures;
import dev.almanac.testing.Responses;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.Basis;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.ComputeFixingRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ErrorReason;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.Family;
import dev.almanac.v1.GetProductRequest;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitName;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Order;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Reading;
import dev.almanac.v1.Trade;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.StatusProto;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client in any language sees through the generated stubs. */
class ApiTest {
  private static final ListOptionSeriesRequest JANUARY =
      ListOptionSeriesRequest.newBuilder()
          .setProduct("NQ")
          .setFirstDate(Wire.date(LocalDate.of(2027, 1, 11)))
          .setLastDate(Wire.date(LocalDate.of(2027, 1, 15)))
          .build();

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @AutoClose("shutdownNow")
  private ManagedChannel channel;

  @BeforeEach
  void start() {
    server = new TestServer(directory, TestServer.ON_A_PORT);
    channel = server.newChannel();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          GetDay             | date {year: 2026 month: 2 day: 30}            | INVALID_ARGUMENT    | INVALID_FIELD     | 2026-02-30
          GetDay             | date {year: 2026 month: 2}                    | INVALID_ARGUMENT    | INVALID_FIELD     | 2026-02-00
          GetDay             | date {}                                       | INVALID_ARGUMENT    | INVALID_FIELD     | date is missing
          GetDay             | date {year: 1999 month: 12 day: 31}           | OUT_OF_RANGE        | DATE_OUT_OF_RANGE | 2000-01-01 to 2099-12-31
          GetDay             | options {revision: 1}                         | OUT_OF_RANGE        | UNKNOWN_REVISION  | the newest is 0
          GetDay             | options {revision: -1}                        | OUT_OF_RANGE        | UNKNOWN_REVISION  | no revision -1
          GetDay             | options {min_revision: 1}                     | OUT_OF_RANGE        | UNKNOWN_REVISION  | the newest is 0
          GetDay             | options {reading: 9}                          | INVALID_ARGUMENT    | INVALID_FIELD     | rulebook, exchange
          GetLastBusinessDay | year: 2026 month: 13                          | INVALID_ARGUMENT    | INVALID_FIELD     | 1 to 12
          AddBusinessDays    | date {year: 2099 month: 12 day: 31} days: 1   | OUT_OF_RANGE        | DATE_OUT_OF_RANGE | 2100-01-04
          CountBusinessDays  | first_date {year: 2026 month: 2 day: 2} last_date {year: 2026 month: 2 day: 1} | INVALID_ARGUMENT | INVALID_FIELD | swap
          GetSession         | product: 'NQ' time {seconds: -9223372036854775808} | INVALID_ARGUMENT | INVALID_FIELD   | timestamp
          ListOptionSeries   | product: 'CL'                                 | NOT_FOUND           | UNKNOWN_PRODUCT   | NNQ, NQ, QCN, RTY
          ListOptionSeries   | product: 'NQ' page_token: 'nonsense'          | INVALID_ARGUMENT    | INVALID_TOKEN     | start again
          ListOptionSeries   | product: 'NQ' page_size: -1                   | INVALID_ARGUMENT    | INVALID_FIELD     | page_size
          ListOptionSeries   | product: 'NQ' first_date {year: 2026 month: 1 day: 1} | INVALID_ARGUMENT | INVALID_FIELD | last_date is missing
          ListOptionSeries   | product: 'BIO'                                | FAILED_PRECONDITION | NOT_DEFINED       | no option series
          GetOptionSeries    | symbol: 'QN4G6'                               | NOT_FOUND           | NOT_LISTED        | 359A01.D.2
          GetPriceLimits     | symbol: 'NQH7'                                | FAILED_PRECONDITION | MISSING_PRICE     | index_close of NDX for 2026-12-18
          GetPriceLimits     | symbol: 'Q3AZ6'                               | INVALID_ARGUMENT    | INVALID_SYMBOL    | its underlying is NQH7
          CheckOrder         | order {symbol: 'NQH7' price {value: '1e999999999'}} | INVALID_ARGUMENT | INVALID_FIELD  | at most 15 digits
          CheckOrder         | order {symbol: 'NQH7' price {value: 'NaN'}}   | INVALID_ARGUMENT    | INVALID_FIELD     | 'NaN'
          BatchCheckOrders   |                                               | INVALID_ARGUMENT    | INVALID_FIELD     | orders is empty
          CheckPositions     | positions {account: 'A' symbol: 'Q3AZ6'}      | FAILED_PRECONDITION | NOT_DEFINED       | 359A01.F
          ComputeFixing      | symbol: 'Q3AZ6'                               | FAILED_PRECONDITION | INSUFFICIENT_DATA | No trade
          ComputeFixing      | symbol: 'Q3AZ6' trades {time {seconds: 1797886770} price {value: '-1'} size: 1} | INVALID_ARGUMENT | INVALID_FIELD | above zero
          EvaluateExercise   | symbol: 'Q3AZ6 C25000' strike {value: '1'}    | INVALID_ARGUMENT    | INVALID_FIELD     | contradicts
          AssignExercises    | symbol: 'Q3AZ6 C10' exercises {member: 'a' quantity: -1} | INVALID_ARGUMENT | INVALID_FIELD | quantity must be
          RetractFact        | fact_id: 1                                    | UNAUTHENTICATED     | BAD_TOKEN         | admin token
          """)
  void refusesWithACodeAReasonAndASentence(
      String call, String request, Status.Code code, String reason, String words) throws Exception {
    StatusRuntimeException failure =
        catchThrowableOfType(
            StatusRuntimeException.class,
            () -> call(call, Objects.requireNonNullElse(request, "")));
    assertThat(failure.getStatus().getCode()).isEqualTo(code);
    assertThat(failure.getStatus().getDescription()).contains(words).endsWith(".");
    assertThat(StatusProto.fromThrowable(failure).getDetails(0).unpack(ErrorInfo.class))
        .extracting(ErrorInfo::getDomain, ErrorInfo::getReason)
        .containsExactly("almanac", reason);
  }

  @Test
  void everyReasonIsInTheApi() {
    assertThat(Stream.of(ErrorReason.values()).map(Wire::shortName))
        .containsAll(Stream.of(Refusal.Reason.values()).map(Enum::name).toList());
  }

  @Test
  void aPageTokenPinsItsRevisionAndItsRequest() {
    var stub = ContractServiceGrpc.newBlockingStub(channel);
    ListOptionSeriesResponse first =
        stub.listOptionSeries(JANUARY.toBuilder().setPageSize(3).build());
    server.write("closure add 2027-01-14 --reason Storm");
    ListOptionSeriesRequest next =
        JANUARY.toBuilder().setPageToken(first.getNextPageToken()).build();
    ListOptionSeriesResponse second = stub.listOptionSeries(next);

    assertThat(first.getSeriesList())
        .extracting(OptionSeries::getSymbol)
        .containsExactly("Q2AF7", "Q2BF7", "Q2CF7");
    assertThat(second.getSeriesList())
        .extracting(series -> series.getExpiryDate().getDay())
        .containsExactly(14, 15);
    assertThat(second.getBasis().getRevision()).isZero();
    assertThat(second.getNextPageToken()).isEmpty();
    assertThatThrownBy(() -> stub.listOptionSeries(next.toBuilder().setProduct("ES").build()))
        .hasMessageContaining("another request");
  }

  @Test
  void aRangeHasTheSameSeriesWithAndWithoutItsSteps() {
    var stub = ContractServiceGrpc.newBlockingStub(channel);
    var request =
        JANUARY.toBuilder()
            .setLastDate(Wire.date(LocalDate.of(2027, 4, 1)))
            .addFamilies(Family.FAMILY_THURSDAY)
            .addFamilies(Family.FAMILY_QUARTERLY);
    List<OptionSeries> plain = stub.listOptionSeries(request.build()).getSeriesList();
    List<OptionSeries> explained =
        stub.listOptionSeries(request.setOptions(ReadOptions.newBuilder().setExplain(true)).build())
            .getSeriesList();
    assertThat(explained).hasSize(13).allMatch(series -> series.getStepsCount() > 0);
    assertThat(explained.stream().map(series -> series.toBuilder().clearSteps().build()))
        .isEqualTo(plain);
  }

  @Test
  void aCachedAnswerNeverOutlivesARevisionOrTheClock() {
    assertThat(server.client.listedSeries("NQ", Family.FAMILY_MONDAY))
        .extracting(Series::symbol)
        .containsExactly("Q3AZ6", "Q4AZ6", "Q1AF7");
    server.clock.set("2026-12-21 15:00");
    assertThat(server.client.listedSeries("NQ", Family.FAMILY_MONDAY))
        .extracting(Series::symbol)
        .containsExactly("Q4AZ6", "Q1AF7");
    assertThat(server.client.getSeries("Q2DF7").expiryDate()).isEqualTo("2027-01-14");
    server.write("closure add 2027-01-14 --reason Storm");
    assertThat(server.client.getSeries("Q2DF7").expiryDate()).isEqualTo("2027-01-13");
    assertThat(server.client.withRevision(0).getSeries("Q2DF7").expiryDate())
        .isEqualTo("2027-01-14");
  }

  @Test
  void hitRatesAreInTheMetricsAndANewPriceEvictsNoSeries() {
    var stub = ContractServiceGrpc.newBlockingStub(channel);
    assertThat(stub.listOptionSeries(JANUARY)).isEqualTo(stub.listOptionSeries(JANUARY));
    assertThat(gets("responses", "hit")).isEqualTo(1);
    server.write("price 2026-12-18 NDX index_close 25000");
    assertThat(stub.listOptionSeries(JANUARY).getBasis().getRevision()).isEqualTo(1);
    assertThat(gets("series", "miss")).isEqualTo(1);
  }

  @Test
  void theDefaultReadingIsAServerSettingAndEveryResponseNamesIt(@TempDir Path other) {
    List<Basis> seen = new ArrayList<>();
    try (TestServer exchange = new TestServer(other, "ALMANAC_READING=exchange")) {
      Almanac client = exchange.client.withBasisListener(seen::add);
      assertThat(client.series("NQ", LocalDate.of(2026, 12, 28), LocalDate.of(2026, 12, 28)))
          .hasSize(1);
      assertThat(
              client
                  .withReading(Reading.READING_RULEBOOK)
                  .series("NQ", LocalDate.of(2026, 12, 28), LocalDate.of(2026, 12, 28)))
          .hasSize(2);
    }
    assertThat(seen)
        .extracting(Basis::getReading)
        .containsExactly(Reading.READING_EXCHANGE, Reading.READING_RULEBOOK);
    assertThat(seen.get(0).getCatalogVersion()).isEqualTo(Fixtures.CATALOG.version());
  }

  @Test
  void theSdkSpeaksJavasOwnTypes() {
    Almanac client = server.client;
    assertThat(client.series("nq", LocalDate.of(2023, 1, 1), LocalDate.of(2032, 12, 31)))
        .hasSize(2644);
    assertThat(client.futures("NQ", LocalDate.of(2026, 6, 1), LocalDate.of(2026, 6, 30)))
        .extracting(FutureContract::lastTradeTime)
        .containsExactly(Instant.parse("2026-06-18T13:30:00Z"));
    assertThat(client.underlying("QNEZ99").id()).isEqualTo("NQH2100");
    assertThat(client.lastBusinessDay(YearMonth.of(2027, 5))).isEqualTo("2027-05-28");
    assertThat(
            client.adjust(
                LocalDate.of(2026, 12, 25), dev.almanac.v1.Adjustment.ADJUSTMENT_PRECEDING))
        .isEqualTo("2026-12-24");
    assertThat(client.addBusinessDays(LocalDate.of(2026, 12, 24), 1)).isEqualTo("2026-12-28");
    assertThat(client.countBusinessDays(LocalDate.of(2026, 12, 21), LocalDate.of(2026, 12, 31)))
        .isEqualTo(8);

    LocalDate friday = LocalDate.of(2025, 4, 4);
    client.recordPrice(friday, "NDX", PriceKind.PRICE_KIND_INDEX_CLOSE, new BigDecimal("17397.70"));
    AlmanacException.MissingPrice missing =
        catchThrowableOfType(
            AlmanacException.MissingPrice.class,
            () -> client.priceLimits("NQM5", friday.plusDays(3)));
    assertThat(List.of(missing.symbol(), missing.kind(), missing.date()))
        .isEqualTo(List.of("NQM2025", "reference", friday));
    client.recordPrice(
        friday, missing.symbol(), PriceKind.PRICE_KIND_REFERENCE, new BigDecimal("17539"));
    assertThat(client.priceLimits("NQM5", friday.plusDays(3)).price(LimitName.LIMIT_NAME_LEVEL_1))
        .isEqualTo("16321.25");
    assertThat(
            client
                .checkOrder(
                    "NQM5", new BigDecimal("16321.00"), Instant.parse("2025-04-07T14:00:00Z"))
                .validPriceAbove())
        .contains(new BigDecimal("16321.25"));
  }

  @Test
  void aBatchGivesAResultOrAnErrorForEachItemUpToItsLimit() {
    var stub = LimitServiceGrpc.newBlockingStub(channel);
    Order good =
        Order.newBuilder().setSymbol("Q3AZ6 C25000").setPrice(Wire.decimal(BigDecimal.TEN)).build();
    var results =
        stub.batchCheckOrders(
                BatchCheckOrdersRequest.newBuilder()
                    .addOrders(good.toBuilder().setSymbol("?"))
                    .addOrders(good)
                    .build())
            .getResultsList();
    assertThat(AlmanacException.of(results.get(0).getError()).reason())
        .isEqualTo(ErrorReason.ERROR_REASON_INVALID_SYMBOL);
    assertThat(results.get(1).getCheck().getAccepted()).isTrue();
    assertThatThrownBy(
            () ->
                stub.batchCheckOrders(
                    BatchCheckOrdersRequest.newBuilder()
                        .addAllOrders(Collections.nCopies(1001, good))
                        .build()))
        .hasMessageContaining("the most in one call is 1000");
  }

  @Test
  void refusesOversizedRequestsAndCapsAPage() {
    var contracts = ContractServiceGrpc.newBlockingStub(channel);
    assertThatThrownBy(
            () ->
                contracts.getProduct(
                    GetProductRequest.newBuilder().setProduct("N".repeat(2 << 20)).build()))
        .hasMessageContaining("RESOURCE_EXHAUSTED")
        .hasMessageContaining("1 MiB");
    ImportFileRequest file =
        ImportFileRequest.newBuilder()
            .setContent(ByteString.copyFrom(new byte[(16 << 20) + 1]))
            .build();
    assertThatThrownBy(
            () -> server.client.calls().write(JournalServiceGrpc.getImportFileMethod(), file))
        .hasMessageContaining("16 MiB");
    var trades =
        ComputeFixingRequest.newBuilder()
            .setSymbol("Q3AZ6")
            .addAllTrades(Collections.nCopies(50_001, Trade.getDefaultInstance()))
            .build();
    assertThatThrownBy(() -> ExpiryServiceGrpc.newBlockingStub(channel).computeFixing(trades))
        .hasMessageContaining("50000");
    assertThat(
            contracts
                .listOptionSeries(
                    JANUARY.toBuilder()
                        .setLastDate(Wire.date(LocalDate.of(2099, 1, 1)))
                        .setPageSize(Integer.MAX_VALUE)
                        .build())
                .getSeriesCount())
        .isEqualTo(1000);
  }

  @Test
  void servesHealthAndReflection() throws Exception {
    assertThat(
            HealthGrpc.newBlockingStub(channel)
                .check(
                    HealthCheckRequest.newBuilder()
                        .setService(LimitServiceGrpc.SERVICE_NAME)
                        .build())
                .getStatus())
        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
    var responses = new Responses<ServerReflectionResponse>();
    var requests = ServerReflectionGrpc.newStub(channel).serverReflectionInfo(responses);
    requests.onNext(
        ServerReflectionRequest.newBuilder()
            .setFileContainingSymbol("almanac.v1.ContractService.ListOptionSeries")
            .build());
    assertThat(responses.first.get().getFileDescriptorResponse().getFileDescriptorProtoCount())
        .isPositive();
  }

  @SuppressWarnings("unchecked")
  private void call(String name, String request) throws IOException {
    var method =
        (MethodDescriptor<Message, Message>)
            Stream.of(
                    CalendarServiceGrpc.getServiceDescriptor(),
                    ContractServiceGrpc.getServiceDescriptor(),
                    LimitServiceGrpc.getServiceDescriptor(),
                    ExpiryServiceGrpc.getServiceDescriptor(),
                    JournalServiceGrpc.getServiceDescriptor())
                .flatMap(service -> service.getMethods().stream())
                .filter(candidate -> candidate.getBareMethodName().equals(name))
                .findAny()
                .orElseThrow();
    Message.Builder builder = method.parseRequest(InputStream.nullInputStream()).toBuilder();
    TextFormat.merge(request, builder);
    ClientCalls.blockingUnaryCall(channel, method, CallOptions.DEFAULT, builder.build());
  }

  private double gets(String cache, String result) {
    return server
        .metrics
        .get("cache.gets")
        .tags("cache", cache, "result", result)
        .functionCounter()
        .count();
  }
}
