package dev.almanac.bench;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Fact;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetUnderlyingRequest;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.Order;
import dev.almanac.v1.PriceFact;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import io.grpc.MethodDescriptor;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The calls that the benchmarks make, and varied requests for them. */
record Requests(
    MethodDescriptor<? extends Message, ? extends Message> method, List<? extends Message> all) {
  private static final LocalDate FIRST = LocalDate.of(2000, 1, 1);
  private static final LocalDate PRICED = LocalDate.of(2025, 4, 7);

  /** Forty series. */
  static final Requests LIST =
      new Requests(
          ContractServiceGrpc.getListOptionSeriesMethod(),
          List.of(range(LocalDate.of(2027, 7, 6), 52)));

  static final Requests UNDERLYING =
      new Requests(
          ContractServiceGrpc.getGetUnderlyingMethod(),
          IntStream.range(0, 360)
              .mapToObj(
                  i ->
                      GetUnderlyingRequest.newBuilder()
                          .setSymbol("QNE" + "FGHJKMNQUVXZ".charAt(i % 12) + (2025 + i / 12))
                          .build())
              .toList());

  static final Requests LIMITS =
      new Requests(
          LimitServiceGrpc.getGetPriceLimitsMethod(),
          List.of(limits("NQM5", PRICED), limits("NQZ4", LocalDate.of(2014, 10, 23))));

  /** Ten thousand different orders through one morning: futures, and 5,000 different options. */
  static final Requests ORDERS = orders(Reading.READING_EXCHANGE);

  /** Each replaces the one before, and so makes a revision. */
  static final Requests PRICES =
      new Requests(
          JournalServiceGrpc.getRecordFactsMethod(),
          IntStream.range(0, 1000)
              .mapToObj(
                  i ->
                      RecordFactsRequest.newBuilder()
                          .addFacts(
                              Fact.newBuilder()
                                  .setPrice(
                                      PriceFact.newBuilder()
                                          .setDate(Wire.date(LocalDate.of(2026, 12, 18)))
                                          .setSymbol("NDX")
                                          .setKind(PriceKind.PRICE_KIND_INDEX_CLOSE)
                                          .setValue(
                                              Wire.decimal(BigDecimal.valueOf(2_500_000L + i, 2)))))
                          .build())
              .toList());

  static Requests orders(Reading reading) {
    return new Requests(
        LimitServiceGrpc.getCheckOrderMethod(),
        IntStream.range(0, 10_000)
            .mapToObj(
                i ->
                    CheckOrderRequest.newBuilder()
                        .setOrder(order(i))
                        .setOptions(ReadOptions.newBuilder().setReading(reading))
                        .build())
            .toList());
  }

  /** Ranges of about forty series from anywhere in the century, far too many to cache. */
  static Requests randomRanges() {
    Random random = new Random(1);
    return new Requests(
        LIST.method,
        Stream.generate(
                () -> range(FIRST.plusDays(random.nextInt(36_400)), 50 + random.nextInt(10)))
            .limit(200_000)
            .toList());
  }

  static ListOptionSeriesRequest range(LocalDate first, int days) {
    return ListOptionSeriesRequest.newBuilder()
        .setProduct("NQ")
        .setFirstDate(Wire.date(first))
        .setLastDate(Wire.date(first.plusDays(days)))
        .build();
  }

  static void importFile(Almanac client, String text) {
    client
        .calls()
        .write(
            JournalServiceGrpc.getImportFileMethod(),
            ImportFileRequest.newBuilder().setContent(ByteString.copyFromUtf8(text)).build());
  }

  /** A new revision each time, for a number that differs from the last. */
  static void recordPrice(Almanac client, int number) {
    client
        .calls()
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            (RecordFactsRequest) PRICES.all.get(number % PRICES.all.size()));
  }

  /** The answer to the first request. */
  @SuppressWarnings("unchecked") // the requests are of the method's own type
  Message answer(Almanac client) {
    return client.calls().read((MethodDescriptor<Message, Message>) method, all.get(0));
  }

  /** A message with gRPC's five bytes of framing. */
  static byte[] framed(Message message) {
    return ByteBuffer.allocate(5 + message.getSerializedSize())
        .put((byte) 0)
        .putInt(message.getSerializedSize())
        .put(message.toByteArray())
        .array();
  }

  private static Order order(int number) {
    int n = number / 2;
    boolean future = number % 2 == 0;
    String series = List.of("QN2J5", "QN3K5", "QNEJ5", "QNEK5", "NQM5").get(n % 5);
    return Order.newBuilder()
        .setSymbol(
            future ? "NQM5" : series + " " + "CP".charAt(n / 5 % 2) + (15_000 + 10 * (n / 10)))
        .setPrice(Wire.decimal(BigDecimal.valueOf((future ? 1_700_000 : 10_000) + 25L * n, 2)))
        .setTime(Wire.time(Instant.parse("2025-04-07T13:30:00Z").plusSeconds(2L * number)))
        .build();
  }

  private static GetPriceLimitsRequest limits(String symbol, LocalDate date) {
    return GetPriceLimitsRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(date)).build();
  }
}
