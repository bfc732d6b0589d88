package dev.almanac.sdk;

import dev.almanac.sheet.Findings;
import dev.almanac.sheet.LongTable;
import dev.almanac.sheet.OrderRules;
import dev.almanac.sheet.PackedNames;
import dev.almanac.sheet.Policy;
import dev.almanac.sheet.Prices;
import dev.almanac.sheet.Sheet;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks Globex orders in memory, with CheckOrder's verdict, reasons and doubts. It holds the
 * server's data for this trade date and the next, and runs the server's own check on it, so the
 * clock alone moves it across an expiry, a close or a scheduled change of limit.
 *
 * <p>Thread-safe. A check takes no lock, does no I/O and, with the price as a {@code long},
 * allocates nothing. It reads {@code NQH7}, {@code NQH7-NQM7}, {@code Q3AZ6} and {@code Q3AZ6
 * C25000}, with a year of one, two or four digits. Any other text, or another product, is {@code
 * NOT_LISTED}.
 */
public final class OrderGate implements AutoCloseable {
  /** A price as a {@code long} counts billionths of an index point, as CME's own feed does. */
  public static final int PRICE_DECIMALS = 9;

  /** In place of an order's time: now, by the gate's clock. */
  public static final long NOW = Long.MIN_VALUE;

  private static final System.Logger LOG = System.getLogger(OrderGate.class.getName());

  private static final long NANOS_PER_MILLI = 1_000_000;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "almanac-gate");
            thread.setDaemon(true);
            return thread;
          });
  private final GateFeed[] feeds;
  private final @Nullable Clock clock;
  private final Policy policy;
  private final List<Watch> watches = new CopyOnWriteArrayList<>();
  private volatile LongTable<GateFeed> feedsByCode = new LongTable<>(0);

  private volatile GateIdIndex idIndex = GateIdIndex.EMPTY;

  private OrderGate(GateBuilder setup) {
    clock = setup.clock;
    policy = new Policy(setup.rejectedDoubts, setup.provisionalLimits, setup.preOpen);
    feeds =
        Stream.generate(() -> new GateFeed(setup.silence, timer))
            .limit(setup.products.size())
            .toArray(GateFeed[]::new);
  }

  /** For a gate with a policy on doubts, provisional limits, or a clock of its own. */
  public static GateBuilder builder(Almanac almanac, String... products) {
    return new GateBuilder(almanac, List.of(products));
  }

  /**
   * Returns once it holds every product, and throws if no server can give one. Stale after 15 s of
   * silence.
   */
  public static OrderGate start(Almanac almanac, String... products) {
    return builder(almanac, products).start();
  }

  /** The server sends a heartbeat every five seconds, so allow more silence than that. */
  public static OrderGate start(Almanac almanac, Duration silence, String... products) {
    return builder(almanac, products).silence(silence).start();
  }

  static OrderGate start(GateBuilder setup) {
    if (setup.products.isEmpty() || setup.silence.isNegative() || setup.silence.isZero()) {
      throw new IllegalArgumentException("A gate needs a product, and a silence above zero.");
    }
    OrderGate gate = new OrderGate(setup);
    try {
      for (int i = 0; i < gate.feeds.length; i++) {
        gate.follow(setup.almanac, setup.products.get(i), gate.feeds[i]);
      }
    } catch (RuntimeException e) {
      gate.close();
      throw e;
    }
    return gate;
  }

  /**
   * Checks one contract, by the gate's clock. The price is in billionths: 25000.25 is {@code
   * 25_000_250_000_000L}.
   */
  public GateVerdict check(String symbol, long price) {
    return checkAt(symbol, price, NOW);
  }

  /**
   * Checks one contract at an instant.
   *
   * @param epochNanos nanoseconds since 1970; outside this trade date and the next, the verdict is
   *     stale
   */
  public GateVerdict checkAt(String symbol, long price, long epochNanos) {
    return check(symbol, price, 1, epochNanos);
  }

  /**
   * Checks one contract at an instant.
   *
   * @deprecated The last argument is easily taken for a quantity. Use {@link #checkAt}, or {@link
   *     #check(String, long, long, long)}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the SDK does not depend on that annotation
  public GateVerdict check(String symbol, long price, long epochNanos) {
    return checkAt(symbol, price, epochNanos);
  }

  /** Holds the quantity to the instrument's largest order too. The time may be {@link #NOW}. */
  public GateVerdict check(String symbol, long price, long quantity, long epochNanos) {
    return bySymbol(symbol, limitPrice(price), quantity, epochNanos);
  }

  /** Checks a market order, which is held to no tick or limit. */
  public GateVerdict checkMarket(String symbol, long quantity, long epochNanos) {
    return bySymbol(symbol, OrderRules.MARKET, quantity, epochNanos);
  }

  private GateVerdict bySymbol(String symbol, long price, long quantity, long epochNanos) {
    requireQuantity(quantity);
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
    long time = timeOf(epochNanos);
    boolean stale = isStale(feed, time);
    Sheet day = feed.dayAt(time);
    if (day == null) {
      return GateVerdict.of(Findings.STALE);
    }
    return verdict(day.check(symbol, end, name, code, price, quantity, time, policy), feed, stale);
  }

  /**
   * Checks a future, a calendar spread or an option by the security id that an imported definition
   * gave it. An id that is unknown, or that two instruments share, is {@code NOT_LISTED}, and one
   * whose instrument ended in the last week is {@code EXPIRED}.
   */
  public GateVerdict checkById(long securityId, long price, long quantity, long epochNanos) {
    return byId(securityId, limitPrice(price), quantity, epochNanos);
  }

  /** Checks a market order by its security id. */
  public GateVerdict checkMarketById(long securityId, long quantity, long epochNanos) {
    return byId(securityId, OrderRules.MARKET, quantity, epochNanos);
  }

  private GateVerdict byId(long securityId, long price, long quantity, long epochNanos) {
    requireQuantity(quantity);
    long time = timeOf(epochNanos);
    GateIdIndex.Hit hit = idIndex.find(securityId);
    if (hit != null) {
      boolean stale = isStale(hit.feed(), time);
      Sheet day = hit.feed().dayAt(time);
      if (day != null && day.ids().equals(hit.ids())) {
        return verdict(
            day.checkById(securityId, hit.instrument(), price, quantity, time, policy),
            hit.feed(),
            stale);
      }
    }
    return searchProducts(securityId, price, quantity, time);
  }

  /** For an id that is unknown, or of the next trade date, or not in the index yet. */
  private GateVerdict searchProducts(long securityId, long price, long quantity, long time) {
    int unknown = Findings.NOT_LISTED;
    for (GateFeed feed : feeds) {
      boolean stale = isStale(feed, time);
      Sheet day = feed.dayAt(time);
      if (day != null && day.hasId(securityId)) {
        return verdict(
            day.checkById(securityId, day.ids().get(securityId), price, quantity, time, policy),
            feed,
            stale);
      }
      unknown |= day == null || stale ? Findings.STALE : day.unknownId() | feed.doubts();
    }
    return GateVerdict.of(OrderRules.withDoubts(unknown, 0, policy));
  }

  /**
   * Checks 2 to 40 different options of one product as one order. Anything else is {@code
   * NOT_LISTED}.
   *
   * @param ratios how many of each option one spread buys; negative for one that it sells
   * @param netPrice positive for a debit and negative for a credit, in billionths
   */
  public GateVerdict checkSpread(
      String[] options, int[] ratios, long netPrice, long quantity, long epochNanos) {
    requireQuantity(quantity);
    boolean wellFormed =
        options.length >= 2
            && options.length <= OrderRules.MAX_LEGS
            && ratios.length == options.length;
    GateFeed feed = wellFormed ? feedOf(options[0]) : null;
    for (int leg = 0; feed != null && leg < options.length; leg++) {
      boolean fits = OrderRules.isRatio(ratios[leg]) && feed.equals(feedOf(options[leg]));
      feed = fits ? feed : null;
    }
    if (feed == null) {
      return unreadable();
    }
    long time = timeOf(epochNanos);
    boolean stale = isStale(feed, time);
    Sheet day = feed.dayAt(time);
    if (day == null) {
      return GateVerdict.of(Findings.STALE);
    }
    return verdict(
        day.checkSpread(options, ratios, limitPrice(netPrice), quantity, time, policy),
        feed,
        stale);
  }

  public GateVerdict check(String symbol, BigDecimal price) {
    return check(symbol, scaled(price));
  }

  public GateVerdict check(String symbol, BigDecimal price, Instant time) {
    long seconds = Math.max(0, Math.min(time.getEpochSecond(), Long.MAX_VALUE / 1_000_000_000 - 1));
    return checkAt(symbol, scaled(price), TimeUnit.SECONDS.toNanos(seconds) + time.getNano());
  }

  /**
   * Returns an instrument's terms for the current trade date, unless its contract is not listed.
   */
  public Optional<GateTerms> terms(String symbol) {
    GateFeed feed = feedsByCode.get(PackedNames.code(symbol, PackedNames.endOfName(symbol)));
    Sheet day = feed == null ? null : feed.dayAt(timeOf(NOW));
    return day == null ? Optional.empty() : GateTerms.of(day, day.instrument(symbol));
  }

  /** Returns the {@link #terms} of the instrument that has a security id. */
  public Optional<GateTerms> termsById(long securityId) {
    return Stream.of(feeds)
        .flatMap(feed -> Stream.ofNullable(feed.dayAt(timeOf(NOW))))
        .flatMap(day -> GateTerms.of(day, day.ids().get(securityId)).stream())
        .findFirst();
  }

  /** The journal revision that every product has reached, as of its last message. */
  public long revision() {
    return Stream.of(feeds).mapToLong(GateFeed::revision).min().orElseThrow();
  }

  /** The longest time since a server last vouched for one of the products. */
  public Duration staleness() {
    return Stream.of(feeds).map(GateFeed::staleness).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** Says when each product's stream is lost, even for good, and when it has resumed. */
  public void onOutage(Consumer<AlmanacException> begins, Runnable ends) {
    watches.forEach(watch -> watch.onOutage(begins, ends));
  }

  /**
   * Tells the listener of each product's stream that has stopped for good, as when its product is
   * withdrawn, or does so later.
   */
  public void onFailure(Consumer<RuntimeException> listener) {
    watches.forEach(watch -> watch.onFailure(listener));
  }

  /**
   * Returns what has stopped a product's stream for good. That product's verdicts are then stale;
   * start another gate.
   */
  public Optional<RuntimeException> failure() {
    return watches.stream().flatMap(watch -> watch.failure().stream()).findFirst();
  }

  /** Every later verdict is stale. */
  @Override
  public void close() {
    watches.forEach(Watch::close);
    timer.shutdownNow();
    Stream.of(feeds).forEach(GateFeed::expire);
  }

  private void follow(Almanac almanac, String product, GateFeed feed) {

    Watch watch =
        almanac.watchTradableState(
            product,
            true,
            message -> {
              Set<String> codes = feed.codes();
              feed.apply(message);
              if (!feed.codes().equals(codes)) {
                indexCodes();
              }
              indexIds();
            });
    watches.add(watch);
    watch.onFailure(
        failure -> {
          feed.expire();
          LOG.log(
              System.Logger.Level.ERROR,
              "The gate has stopped following "
                  + product
                  + " for good, and its verdicts are stale.",
              failure);
        });
  }

  /** Null unless the text is an option of a product that the gate follows. */
  private @Nullable GateFeed feedOf(String option) {
    int end = PackedNames.endOfName(option);
    return PackedNames.optionKey(option, end) == 0
        ? null
        : feedsByCode.get(PackedNames.code(option, end));
  }

  private long timeOf(long epochNanos) {
    return epochNanos != NOW
        ? epochNanos
        : (clock == null ? System.currentTimeMillis() : clock.millis()) * NANOS_PER_MILLI;
  }

  /** A time by a clock of the gate's own says nothing of how long the machine has waited. */
  private boolean isStale(GateFeed feed, long time) {
    return feed.isStale(clock == null ? time : NOW);
  }

  private static void requireQuantity(long quantity) {
    if (quantity < 1 || quantity > OrderRules.MAX_QUANTITY) {
      throw new IllegalArgumentException(
          "A quantity must be from 1 to " + OrderRules.MAX_QUANTITY + ", not " + quantity + ".");
    }
  }

  private synchronized void indexCodes() {
    Map<String, GateFeed> all = new HashMap<>();
    Stream.of(feeds).forEach(feed -> feed.codes().forEach(code -> all.put(code, feed)));
    LongTable<GateFeed> table = new LongTable<>(all.size());
    all.forEach((code, feed) -> table.put(PackedNames.pack(code, 0), feed));
    feedsByCode = table;
  }

  private synchronized void indexIds() {
    if (!idIndex.isOf(List.of(feeds))) {
      idIndex = new GateIdIndex(List.of(feeds));
    }
  }

  private GateVerdict unreadable() {
    return GateVerdict.of(
        Findings.NOT_LISTED
            | (Stream.of(feeds).anyMatch(feed -> feed.isStale(NOW)) ? Findings.STALE : 0));
  }

  private GateVerdict verdict(int findings, GateFeed feed, boolean stale) {
    return GateVerdict.of(
        OrderRules.withDoubts(findings, feed.doubts(), policy) | (stale ? Findings.STALE : 0));
  }

  /** Some feeds write a missing price as the least long, which must not pass for a market order. */
  private static long limitPrice(long price) {
    return Math.max(price, OrderRules.MARKET + 1);
  }

  private static long scaled(BigDecimal price) {
    if (price.signum() != 0 && price.precision() - price.scale() > Prices.WHOLE_DIGITS) {
      throw new IllegalArgumentException("A gate takes prices under a billion, not " + price + ".");
    }
    return Prices.scaled(price);
  }
}
