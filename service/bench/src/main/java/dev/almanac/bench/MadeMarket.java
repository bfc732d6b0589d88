package dev.almanac.bench;

import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Fact;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Records what each day's definitions would: prices, new series with their strikes, and new
 * strikes.
 */
final class MadeMarket {
  static final int LEVEL = 10_000;

  private static final int LADDER = 200;
  private static final int INTERVAL = 10;

  private final Almanac client;
  private final List<Product> products;
  private final Map<String, Integer> strikesBySeries = new HashMap<>();

  MadeMarket(Almanac client) {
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

  /** One write for each of so many Business Days up to today. Gives the number of facts. */
  int record(int days) {
    LocalDate today = today();
    int facts = 0;
    for (int back = days - 1; back >= 0; back--) {
      LocalDate day = back == 0 ? today : client.addBusinessDays(today, -back);
      var request = RecordFactsRequest.newBuilder();
      products.stream()
          .map(Product::getIndex)
          .distinct()
          .forEach(index -> request.addFacts(price(day, index, PriceKind.PRICE_KIND_INDEX_CLOSE)));
      for (Product product : products) {
        String code = product.getCode();
        client
            .futures(code, day.plusDays(1), day.plusMonths(15))
            .forEach(
                future ->
                    request.addFacts(price(day, future.id(), PriceKind.PRICE_KIND_REFERENCE)));
        if (product.getFamiliesCount() > 0) {
          (back == 0 ? client.listedSeries(code, day) : client.series(code, day, day.plusWeeks(8)))
              .forEach(series -> request.addFacts(newStrikes(series, day)));
        }
      }
      facts +=
          client
              .calls()
              .write(JournalServiceGrpc.getRecordFactsMethod(), request.build())
              .getResult()
              .getStored();
    }
    return facts;
  }

  /** All that is listed now. */
  List<Instrument> instruments() {
    return products.stream()
        .flatMap(
            product ->
                client
                    .calls()
                    .list(
                        ContractServiceGrpc.getListInstrumentsMethod(),
                        ListInstrumentsRequest.newBuilder().setProduct(product.getCode()).build(),
                        ListInstrumentsResponse::getInstrumentsList))
        .toList();
  }

  private Fact newStrikes(Series series, LocalDate day) {
    int had = strikesBySeries.getOrDefault(series.id(), 0);
    int has = Math.max(LADDER, had + 1);
    strikesBySeries.put(series.id(), has);
    var listing =
        ListingFact.newBuilder().setSymbol(series.id()).setSeries(true).setDate(Wire.date(day));
    IntStream.range(had, has)
        .forEach(
            i ->
                listing.addStrikes(
                    Wire.decimal(BigDecimal.valueOf(LEVEL + INTERVAL * (i - LADDER / 2)))));
    return Fact.newBuilder().setListing(listing).build();
  }

  private static Fact price(LocalDate day, String symbol, PriceKind kind) {
    return Fact.newBuilder()
        .setPrice(
            PriceFact.newBuilder()
                .setDate(Wire.date(day))
                .setSymbol(symbol)
                .setKind(kind)
                .setValue(Wire.decimal(BigDecimal.valueOf(LEVEL))))
        .build();
  }
}
