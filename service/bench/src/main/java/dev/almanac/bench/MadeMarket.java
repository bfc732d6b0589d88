package dev.almanac.bench;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Fact;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListInstrumentsRequest;
import dev.almanac.v1.ListInstrumentsResponse;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import dev.almanac.v1.ListingFact;
import dev.almanac.v1.PriceFact;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.Product;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Imports a made-up whole file of every product for each day, and the index closes. */
final class MadeMarket {
  static final int LEVEL = 10_000;

  private final Almanac client;
  private final List<Product> products;
  private final MadeDefinitions definitions;
  private final List<ListingFact> toGainStrikes = new ArrayList<>();
  private int nextStrike = 2 * LEVEL;

  MadeMarket(Almanac client) {
    this(client, new MadeDefinitions());
  }

  /** Goes on from the ladders and ids that the definitions have reached. */
  MadeMarket(Almanac client, MadeDefinitions definitions) {
    this.definitions = definitions;
    this.client = client.withReading(Reading.READING_EXCHANGE);
    products =
        this.client
            .calls()
            .list(
                ContractServiceGrpc.getListProductsMethod(),
                ListProductsRequest.getDefaultInstance(),
                ListProductsResponse::getProductsList)
            .toList();
  }

  String[] codes() {
    return products.stream().map(Product::getCode).toArray(String[]::new);
  }

  LocalDate today() {
    return client.status("NQ").tradeDate();
  }

  /** Ten in the morning, when every product trades. */
  Instant morning() {
    return today().atTime(10, 0).atZone(ZoneId.of("America/Chicago")).toInstant();
  }

  /** Records so many Business Days up to today, and returns the number of facts. */
  int record(int days) {
    LocalDate today = today();
    int facts = 0;
    for (int back = days - 1; back >= 0; back--) {
      LocalDate day = client.addBusinessDays(today, -back);
      LocalDate before = client.addBusinessDays(day, -1);
      var closes = RecordFactsRequest.newBuilder();
      products.stream()
          .map(Product::getIndex)
          .distinct()
          .forEach(index -> closes.addFacts(indexClose(before, index)));
      facts +=
          client
              .calls()
              .write(JournalServiceGrpc.getRecordFactsMethod(), closes.build())
              .getResult()
              .getStored();
      facts +=
          client
              .calls()
              .write(
                  JournalServiceGrpc.getImportFileMethod(),
                  ImportFileRequest.newBuilder()
                      .setDefinitions(definitions.file(client, products, day, before))
                      .build())
              .getResult()
              .getStored();
    }
    return facts;
  }

  /** Records one more strike by hand, for each of NQ's and ES's series in turn. */
  void addStrike() {
    if (toGainStrikes.isEmpty()) {
      LocalDate today = today();
      Stream.of("NQ", "ES")
          .flatMap(product -> client.listedSeries(product, today))
          .forEach(
              series ->
                  toGainStrikes.add(
                      ListingFact.newBuilder()
                          .setSymbol(series.id())
                          .setSeries(true)
                          .setDate(Wire.date(today))
                          .build()));
    }
    var strike =
        toGainStrikes.get(nextStrike % toGainStrikes.size()).toBuilder()
            .addStrikes(points(nextStrike++));
    client
        .calls()
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            RecordFactsRequest.newBuilder().addFacts(Fact.newBuilder().setListing(strike)).build());
  }

  /** All that is listed now. */
  List<Instrument> instruments() {
    return Stream.of(codes()).flatMap(this::instruments).toList();
  }

  Stream<Instrument> instruments(String product) {
    return client
        .calls()
        .list(
            ContractServiceGrpc.getListInstrumentsMethod(),
            ListInstrumentsRequest.newBuilder().setProduct(product).build(),
            ListInstrumentsResponse::getInstrumentsList);
  }

  static Decimal points(int value) {
    return Wire.decimal(BigDecimal.valueOf(value));
  }

  private static Fact indexClose(LocalDate day, String index) {
    return Fact.newBuilder()
        .setPrice(
            PriceFact.newBuilder()
                .setDate(Wire.date(day))
                .setSymbol(index)
                .setKind(PriceKind.PRICE_KIND_INDEX_CLOSE)
                .setValue(points(LEVEL)))
        .build();
  }
}
