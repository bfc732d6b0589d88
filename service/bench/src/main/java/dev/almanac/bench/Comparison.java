package dev.almanac.bench;

import com.google.common.math.Quantiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** Two things measured in turn, so that both meet the same noise. Each figure is a median. */
record Comparison(String name, double ratio) {
  private static final int ROUNDS = 5;

  @CanIgnoreReturnValue
  static Comparison of(
      String name, String unit, Callable<Double> almanac, Callable<Double> baseline)
      throws Exception {
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    Steal steal = Steal.start();
    for (int round = 0; round < ROUNDS; round++) {
      ours.add(almanac.call());
      theirs.add(baseline.call());
      ratios.add(ours.get(round) / theirs.get(round));
    }
    Bench.report(
        "%-24s %,14.2f against %,14.2f %-10s ratio %.2f (rounds %.2f to %.2f; %s)",
        name,
        median(ours),
        median(theirs),
        unit,
        median(ratios),
        Collections.min(ratios),
        Collections.max(ratios),
        steal.describe());
    return new Comparison(name, median(ratios));
  }

  static double median(List<Double> values) {
    return Quantiles.median().compute(values);
  }
}
