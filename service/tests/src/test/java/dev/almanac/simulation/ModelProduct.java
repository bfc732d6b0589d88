package dev.almanac.simulation;

import java.util.Map;
import java.util.TreeMap;

/**
 * The terms of a model exchange's E-mini and its micro. Prices are in hundredths of a point.
 *
 * @param tuesdays the code of its Tuesday weeklies, and those of Wednesdays and Fridays after it
 * @param level where its index starts
 * @param step between the strikes of a morning's ladder
 * @param fineStep between the strikes that users may create
 * @param ticks each band's tick, by the highest premium in it
 */
record ModelProduct(
    String code,
    String micro,
    String index,
    String tuesdays,
    String wednesdays,
    String fridays,
    int tuesdaysListed,
    int fridaysListed,
    long level,
    int step,
    int fineStep,
    int tickTable,
    Map<Long, Integer> ticks) {
  static final ModelProduct NQ =
      new ModelProduct(
          "NQ",
          "MNQ",
          "NDX",
          "Q%dB",
          "Q%dC",
          "QN%d",
          2,
          4,
          2_500_000,
          100,
          10,
          18,
          Map.of(500L, 5, 10_000L, 25, 50_000L, 50, Long.MAX_VALUE, 100));
  static final ModelProduct ES =
      new ModelProduct(
          "ES",
          "MES",
          "SPX",
          "E%dB",
          "E%dC",
          "EW%d",
          5,
          6,
          700_000,
          25,
          5,
          17,
          Map.of(500L, 5, 2_000L, 10, 10_000L, 25, Long.MAX_VALUE, 50));

  boolean isOnOptionTick(long premium) {
    return premium % new TreeMap<>(ticks).ceilingEntry(Math.abs(premium)).getValue() == 0;
  }
}
