package dev.almanac.sdk;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Checks Globex orders in memory, with CheckOrder's verdict and reasons. It holds the server's data
 * for this trade date and the next, and no rules, so the clock alone moves it across an expiry, a
 * close or a scheduled change of limit.
 *
 * <p>Thread-safe. A check takes no lock, does no I/O and, with the price as a {@code long},
 * allocates nothing. It reads {@code NQH7}, {@code NQH7-NQM7}, {@code Q3AZ6} and {@code Q3AZ6
 * C25000}, with a year of one, two or four digits. Any other text, or another product, is {@code
 * NOT_LISTED}.
 */
public final class OrderGate implements AutoCloseable {
  /** A price as a {@code long} counts billionths of an index point, as CME's own feed does. */
  public static final int PRICE_DECIMALS = 9;

  /** Three missed heartbeats. */
  private static final Duration USUAL_SILENCE = Duration.ofSeconds(15);

  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long NOW = Long.MIN_VALUE;
  private static final int MAX_STRIKE_DIGITS = 9;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "almanac-gate");
            thread.setDaemon(true);
            return thread;
          });
  private final List<GateFeed> feeds = new CopyOnWriteArrayList<>();
  private final List<Watch> watches = new CopyOnWriteArrayList<>();
  private volatile LongTable<GateFeed> feedsByCode = new LongTable<>(0);

  private OrderGate() {}

  /**
   * Returns once it holds every product, and throws if no server can give one. Stale after 15 s of
   * silence.
   */
  public static OrderGate start(Almanac almanac, String... products) {
    return start(almanac, USUAL_SILENCE, products);
  }

  /** The server sends a heartbeat every five seconds, so allow more silence than that. */
  public static OrderGate start(Almanac almanac, Duration silence, String... products) {
    if (products.length == 0 || silence.isNegative() || silence.isZero()) {
      throw new IllegalArgumentException("A gate needs a product, and a silence above zero.");
    }
    OrderGate gate = new OrderGate();
    try {
      for (String product : products) {
        gate.follow(almanac, product, new GateFeed(silence, gate.timer));
      }
    } catch (RuntimeException e) {
      gate.close();
      throw e;
    }
    return gate;
  }

  /**
   * By this machine's clock. The price is in billionths: 25000.25 is {@code 25_000_250_000_000L}.
   */
  public GateVerdict check(String symbol, long price) {
    return check(symbol, price, NOW);
  }

  /**
   * At an instant of this trade date or the next, in nanoseconds since 1970. Any other is stale.
   */
  public GateVerdict check(String symbol, long price, long epochNanos) {
    long name = 0;
    long code = 0;
    int end = 0;
    for (int value;
        end < symbol.length() && (value = PackedNames.value(symbol.charAt(end))) != 0;
        end++) {
      // The code is all that comes before the last letter, which is the month's.
      code = value > PackedNames.LAST_DIGIT ? name : code;
      name = name * PackedNames.BASE + value;
    }

    GateFeed feed = end > PackedNames.MAX_LENGTH || code == 0 ? null : feedsByCode.get(code);
    if (feed == null) {
      return unreadable();
    }
    // Read before the state, so that a gate which has just caught up never vouches for the old one.
    long millis = System.currentTimeMillis();
    boolean stale = feed.isStale(millis);
    long time = epochNanos == NOW ? millis * NANOS_PER_MILLI : epochNanos;
    GateDay day = feed.dayAt(time);
    if (day == null) {
      return GateVerdict.of(GateVerdict.STALE);
    }
    int reasons;
    if (end == symbol.length()) {
      reasons = day.checkContract(name, code, price, time);
    } else if (symbol.charAt(end) == '-') {
      reasons = day.checkSpread(name, PackedNames.pack(symbol, end + 1), price, time);
    } else {
      long strike = strike(symbol, end);
      reasons = strike == 0 ? GateListing.NOT_LISTED : day.checkOption(name, strike, price, time);
    }
    return GateVerdict.of(stale ? reasons | GateVerdict.STALE : reasons);
  }

  public GateVerdict check(String symbol, BigDecimal price) {
    return check(symbol, scaled(price));
  }

  public GateVerdict check(String symbol, BigDecimal price, Instant time) {
    long seconds = Math.max(0, Math.min(time.getEpochSecond(), Long.MAX_VALUE / 1_000_000_000 - 1));
    return check(symbol, scaled(price), TimeUnit.SECONDS.toNanos(seconds) + time.getNano());
  }

  /** The journal revision that every product has reached, as of its last message. */
  public long revision() {
    return feeds.stream().mapToLong(GateFeed::revision).min().orElseThrow();
  }

  /** The longest time since a server last vouched for one of the products. */
  public Duration staleness() {
    return feeds.stream().map(GateFeed::staleness).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** Says when each product's stream is lost, and when it has resumed. */
  public void onOutage(Consumer<AlmanacException> begins, Runnable ends) {
    watches.forEach(watch -> watch.onOutage(begins, ends));
  }

  /** Every later verdict is stale. */
  @Override
  public void close() {
    watches.forEach(Watch::close);
    timer.shutdownNow();
    feeds.forEach(GateFeed::expire);
  }

  private void follow(Almanac almanac, String product, GateFeed feed) {
    feeds.add(feed);
    watches.add(
        almanac.watchTradableState(
            product,
            message -> {
              Set<String> codes = feed.codes();
              feed.apply(message);
              if (!feed.codes().equals(codes)) {
                indexCodes();
              }
            }));
  }

  private synchronized void indexCodes() {
    Map<String, GateFeed> all = new HashMap<>();
    feeds.forEach(feed -> feed.codes().forEach(code -> all.put(code, feed)));
    LongTable<GateFeed> table = new LongTable<>(all.size());
    all.forEach((code, feed) -> table.put(PackedNames.pack(code, 0), feed));
    feedsByCode = table;
  }

  private GateVerdict unreadable() {
    return GateVerdict.of(
        GateListing.NOT_LISTED
            | (feeds.stream().anyMatch(feed -> feed.isStale(System.currentTimeMillis()))
                ? GateVerdict.STALE
                : 0));
  }

  /** Reads " C25000" or " P612.5", to hundredths. Zero if the text is not of that form. */
  private static long strike(String symbol, int from) {
    int length = symbol.length();
    int right = from + 1 < length ? symbol.charAt(from + 1) | 0x20 : 0;
    if (symbol.charAt(from) != ' ' || (right != 'c' && right != 'p')) {
      return 0;
    }
    long strike = 0;
    int point = -1;
    for (int i = from + 2; i < length; i++) {
      char c = symbol.charAt(i);
      if (c >= '0' && c <= '9') {
        strike = strike * 10 + (c - '0');
      } else if (c == '.' && point < 0) {
        point = i;
      } else {
        return 0;
      }
    }
    int digits = (point < 0 ? length : point) - from - 2;
    int decimals = point < 0 ? 0 : length - point - 1;
    boolean wellFormed =
        digits >= 1 && digits <= MAX_STRIKE_DIGITS && decimals <= 2 && point != length - 1;
    return wellFormed ? strike * (decimals == 0 ? 100 : decimals == 1 ? 10 : 1) : 0;
  }

  /**
   * A finer price becomes an odd number beside it, which is on no tick and on the same side of
   * every limit.
   */
  private static long scaled(BigDecimal price) {
    if (price.signum() != 0 && price.precision() - price.scale() > 9) {
      throw new IllegalArgumentException("A gate takes prices under a billion, not " + price + ".");
    }
    BigDecimal billionths = price.scaleByPowerOfTen(PRICE_DECIMALS);
    if (billionths.precision() - billionths.scale() <= 0) {
      return billionths.signum();
    }
    BigDecimal floor = billionths.setScale(0, RoundingMode.FLOOR);
    return floor.compareTo(billionths) == 0 ? floor.longValue() : floor.longValue() | 1;
  }
}
