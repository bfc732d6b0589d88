package dev.almanac.bench;

import static dev.almanac.bench.MadeMarket.LEVEL;
import static dev.almanac.bench.MadeMarket.points;

import com.google.protobuf.Timestamp;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.FutureContract;
import dev.almanac.sdk.Series;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.Product;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes what the command line sends for a day's secdef.dat: every future, calendar spread and
 * option, each with all the fields of a real line. A thinner one would cost the server less.
 */
final class MadeDefinitions {
  private static final int BAND = LEVEL * 7 / 100;
  private static final int LADDER = 200;
  private static final int LONGEST_LADDER = 400;
  private static final int INTERVAL = 10;

  /** When each strike of a series was activated. */
  private final Map<String, List<Timestamp>> ladders = new HashMap<>();

  private final Map<String, Long> securityIds = new HashMap<>();

  DefinitionFile file(Almanac client, List<Product> products, LocalDate day, LocalDate settled) {
    var file =
        DefinitionFile.newBuilder().setLayout("secdef").setSettlementDate(Wire.date(settled));
    Timestamp afterTheClose =
        Wire.time(settled.atTime(15, 25).atZone(ZoneId.of("America/Chicago")).toInstant());
    for (Product product : products) {
      Definition shared =
          Definition.newBuilder()
              .setSeenTime(afterTheClose)
              .setMultiplier(product.getDollarsPerPoint())
              .setMaxQuantity(3000)
              .setPriceBand(points(6))
              .build();
      List<FutureContract> futures = client.listedFutures(product.getCode(), day).toList();
      for (int near = 0; near < futures.size(); near++) {
        FutureContract future = futures.get(near);
        file.addDefinitions(
            define(shared, future.id(), future.lastTradeTime())
                .setTick(product.getTick().getPoints())
                .setSettlement(points(LEVEL))
                .setSettlementDate(Wire.date(settled))
                .setLowerLimit(points(LEVEL - BAND))
                .setUpperLimit(points(LEVEL + BAND)));
        for (FutureContract far : futures.subList(near + 1, futures.size())) {
          file.addDefinitions(
              define(shared, future.id() + "-" + far.id(), future.lastTradeTime())
                  .setTick(product.getSpreadTick().getPoints()));
        }
      }
      if (product.getFamiliesCount() > 0) {
        client
            .listedSeries(product.getCode(), day)
            .forEach(series -> addLadder(file, series, shared));
      }
    }
    return file.build();
  }

  /** A ladder gains a strike a day. */
  private void addLadder(DefinitionFile.Builder file, Series series, Definition shared) {
    List<Timestamp> ladder = ladders.computeIfAbsent(series.id(), unused -> new ArrayList<>());
    int strikes = Math.min(LONGEST_LADDER, Math.max(LADDER, ladder.size() + 1));
    while (ladder.size() < strikes) {
      ladder.add(shared.getSeenTime());
    }
    for (int i = 0; i < strikes; i++) {
      for (String right : List.of(" C", " P")) {
        String symbol = series.id() + right + (LEVEL + INTERVAL * (i - LADDER / 2));
        file.addDefinitions(
            define(shared, symbol, series.lastTradeTime())
                .setActivationTime(ladder.get(i))
                .setUnderlying(series.underlying())
                .setTickTable(4));
      }
    }
  }

  /**
   * CME's ids are scattered over a range and reused, so these are too, and are as costly to store.
   */
  private Definition.Builder define(Definition shared, String symbol, Instant lastTrade) {
    return shared.toBuilder()
        .setSymbol(symbol)
        .setLastTradeTime(Wire.time(lastTrade))
        .setSecurityId(
            securityIds.computeIfAbsent(
                symbol, unused -> 42_000_000 + securityIds.size() * 1_236_067L % 2_000_003));
  }
}
