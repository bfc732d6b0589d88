package dev.almanac.listings;

import static dev.almanac.answer.Refusal.Reason.TOO_LARGE;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some strikes of one series. Immutable. */
public final class StrikeSet {
  public static final int MAX_SIZE = 50_000;
  public static final StrikeSet EMPTY = new StrikeSet(LongStream.empty());

  private static final Pattern RUN = Pattern.compile("([\\d.]+)(?:-([\\d.]+)/([\\d.]+))?");

  private final long[] cents;

  StrikeSet(LongStream cents) {
    this.cents = cents.sorted().distinct().toArray();
  }

  /** Each strike must be a whole number of cents. */
  public static StrikeSet of(Collection<BigDecimal> strikes) {
    return bounded(strikes.stream().mapToLong(StrikeSet::cents));
  }

  /** Reads what {@link #toString} writes. */
  public static StrikeSet parse(String text) {
    return bounded(
        Stream.of(text.split(" "))
            .flatMapToLong(
                run -> {
                  Matcher parts = RUN.matcher(run);
                  if (!parts.matches()) {
                    throw new IllegalArgumentException("not a run of strikes: " + run);
                  }
                  long first = cents(new BigDecimal(parts.group(1)));
                  if (parts.group(2) == null) {
                    return LongStream.of(first);
                  }
                  long last = cents(new BigDecimal(parts.group(2)));
                  long step = cents(new BigDecimal(parts.group(3)));
                  return LongStream.iterate(
                      first, strike -> strike <= last, strike -> strike + step);
                }));
  }

  public boolean contains(BigDecimal strike) {
    return Arrays.binarySearch(cents, cents(strike)) >= 0;
  }

  public int size() {
    return cents.length;
  }

  public LongStream inCents() {
    return LongStream.of(cents);
  }

  /** Ascending, with no trailing zeros. */
  public Stream<BigDecimal> stream() {
    return LongStream.of(cents).mapToObj(StrikeSet::points);
  }

  /** Evenly spaced strikes as one run: "6000-6500/5 6600". */
  @Override
  public String toString() {
    StringJoiner runs = new StringJoiner(" ");
    int first = 0;
    while (first < cents.length) {
      int last = endOfRun(first);
      runs.add(
          last == first
              ? points(cents[first]).toPlainString()
              : points(cents[first])
                  + "-"
                  + points(cents[last])
                  + "/"
                  + points(cents[first + 1] - cents[first]));
      first = last + 1;
    }
    return runs.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StrikeSet set && Arrays.equals(cents, set.cents);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cents);
  }

  /** A run has at least three strikes. */
  private int endOfRun(int first) {
    int last = first + 1;
    while (last + 1 < cents.length
        && cents[last + 1] - cents[last] == cents[first + 1] - cents[first]) {
      last++;
    }
    return last - first >= 2 ? last : first;
  }

  static long cents(BigDecimal points) {
    return points.movePointRight(2).longValueExact();
  }

  static BigDecimal points(long cents) {
    return cents % 100 == 0
        ? BigDecimal.valueOf(cents / 100)
        : BigDecimal.valueOf(cents, 2).stripTrailingZeros();
  }

  private static StrikeSet bounded(LongStream cents) {
    long[] first = cents.limit(MAX_SIZE + 1).toArray();
    if (first.length > MAX_SIZE) {
      throw TOO_LARGE.because("A series can have at most %s strikes.", MAX_SIZE);
    }
    return new StrikeSet(LongStream.of(first));
  }
}
