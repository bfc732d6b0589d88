package dev.almanac.bench;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Imports a made-up whole file of every product for each day, with ids, terms and bands, and the
 * index closes.
 */
final class MadeMarket {
  static final int LEVEL = 10_000;

  private static final int BAND = LEVEL * 7 / 100;
  private static final int LADDER = 200;
  private static final int LONGEST_LADDER = 400;
  private static final int INTERVAL = 10;

  private final Almanac client;
  private final List<Product> products;
  private final Map<String, Integer> strikesBySeries = new HashMap<>();
  private final Map<String, Long> securityIds = new HashMap<>();
  private final List<ListingFact> toGainStrikes = new ArrayList<>();
  private int nextStrike = 2 * LEVEL;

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
                  ImportFileRequest.newBuilder().setDefinitions(file(day, before)).build())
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

  private DefinitionFile file(LocalDate day, LocalDate settled) {
    var file =
        DefinitionFile.newBuilder().setLayout("secdef").setSettlementDate(Wire.date(settled));
    for (Product product : products) {
      client
          .listedFutures(product.getCode(), day)
          .forEach(
              future ->
                  file.addDefinitions(
                      define(future.id())
                          .setSettlement(points(LEVEL))
                          .setSettlementDate(Wire.date(settled))
                          .setLowerLimit(points(LEVEL - BAND))
                          .setUpperLimit(points(LEVEL + BAND))));
      if (product.getFamiliesCount() > 0) {
        client.listedSeries(product.getCode(), day).forEach(series -> addLadder(file, series));
      }
    }
    return file.build();
  }

  /** A ladder gains a strike a day. */
  private void addLadder(DefinitionFile.Builder file, Series series) {
    int strikes =
        strikesBySeries.merge(
            series.id(), LADDER, (had, unused) -> Math.min(LONGEST_LADDER, had + 1));
    for (int i = 0; i < strikes; i++) {
      for (String right : List.of(" C", " P")) {
        file.addDefinitions(
            define(series.id() + right + (LEVEL + INTERVAL * (i - LADDER / 2))).setTickTable(4));
      }
    }
  }

  /**
   * CME's ids are scattered over a range and reused, so these are too, and are as costly to store.
   */
  private Definition.Builder define(String symbol) {
    return Definition.newBuilder()
        .setSymbol(symbol)
        .setMaxQuantity(3000)
        .setPriceBand(points(6))
        .setSecurityId(
            securityIds.computeIfAbsent(
                symbol, unused -> 42_000_000 + securityIds.size() * 1_236_067L % 2_000_003));
  }

  private static Decimal points(int value) {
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
