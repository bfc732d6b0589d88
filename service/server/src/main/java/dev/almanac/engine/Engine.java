package dev.almanac.engine;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.catalog.Catalog;
import dev.almanac.contracts.Deferral;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.futures.Futures;
import dev.almanac.journal.Caches;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.store.Journal;
import dev.almanac.layouts.Layouts;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Reading;
import dev.almanac.series.Contracts;
import dev.almanac.series.OptionChain;
import dev.almanac.series.OtherExpiry;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.trading.Deferrals;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Gives {@link View}s of the market. Thread-safe. Each cache is keyed by the version of all that
 * its values depend on, so nothing is ever stale or invalidated, and a new price evicts no series.
 */
public final class Engine {
  private static final Notice SANDBOX =
      NoticeCode.SANDBOX.notice(
          "This server is a sandbox, with a clock and a journal of its own; do not trade on its"
              + " answers.");
  private static final int MAX_CALENDARS = 16;
  private static final int MAX_DEFERRAL_LISTS = 256;
  private static final int MAX_LISTED_DAYS = 64;
  // Two trade dates under both readings, and two more that are asked for.
  private static final int MAX_ID_DAYS = 6;
  // Forty years of one product under one reading. Long ranges are cached again, as messages.
  private static final int MAX_SERIES = 10_000;

  /** All that a product's series depend on. */
  public record SeriesVersion(
      String product,
      Reading reading,
      long calendarVersion,
      long listingsVersion,
      List<Deferral> deferrals) {}

  private record DeferralsKey(
      String product, Reading reading, long calendarVersion, long eventsVersion) {}

  private record MonthKey(SeriesVersion version, YearMonth month) {}

  private record DayKey(SeriesVersion version, LocalDate day) {}

  private record IdsKey(
      Reading reading, LocalDate date, long calendarVersion, long listingsVersion) {}

  private final Catalog catalog;
  private final Layouts layouts;
  private final SymbolParser symbols;
  private final Journal journal;
  private final Caches caches;
  private final Clock clock;
  private final Reading defaultReading;
  private final boolean sandbox;
  private final Cache<Long, MarketCalendar> calendars;
  private final Cache<DeferralsKey, List<Deferral>> deferrals;
  private final Cache<MonthKey, List<OptionSeries>> months;
  private final Cache<DayKey, List<OptionSeries>> days;
  private final Cache<MonthKey, List<OtherExpiry>> otherExpiries;
  private final Cache<IdsKey, SecurityIds> securityIds;

  public Engine(
      Catalog catalog,
      Layouts layouts,
      Journal journal,
      Clock clock,
      Reading defaultReading,
      boolean sandbox,
      Caches caches) {
    this.caches = caches;
    this.sandbox = sandbox;
    this.catalog = catalog;
    this.layouts = layouts;
    this.journal = journal;
    this.clock = clock;
    this.defaultReading = defaultReading;
    symbols = new SymbolParser(catalog);
    calendars = caches.ofSize(MAX_CALENDARS);
    deferrals = caches.ofSize(MAX_DEFERRAL_LISTS);
    months = caches.ofWeight(MAX_SERIES, (key, series) -> 1 + series.size());
    days = caches.ofSize(MAX_LISTED_DAYS);
    otherExpiries = caches.ofWeight(MAX_SERIES, (key, expiries) -> 1 + expiries.size());
    securityIds = caches.ofSize(MAX_ID_DAYS, Duration.ofMinutes(10));
  }

  /** The newest revision, now. */
  public View view(Reading reading) {
    return view(journal.current(), reading, clock.instant());
  }

  public View view(Snapshot snapshot, Reading reading, Instant now) {
    MarketCalendar calendar =
        calendars.get(
            snapshot.version(Fact.Aspect.CALENDAR),
            version -> new MarketCalendar(snapshot.closures()));
    return new View(this, snapshot, calendar, reading, now);
  }

  public Catalog catalog() {
    return catalog;
  }

  public Layouts layouts() {
    return layouts;
  }

  public Journal journal() {
    return journal;
  }

  /** Returns the maker of the server's caches. */
  public Caches newCaches() {
    return caches;
  }

  public Clock clock() {
    return clock;
  }

  /** Returns what every answer should carry at present. */
  public List<Notice> notices() {
    return sandbox
        ? Stream.concat(journal.notices().stream(), Stream.of(SANDBOX)).toList()
        : journal.notices();
  }

  public Reading defaultReading() {
    return defaultReading;
  }

  /** Returns the caches by name, for their metrics. */
  public Map<String, Cache<?, ?>> caches() {
    return Map.of(
        "calendars",
        calendars,
        "deferrals",
        deferrals,
        "series",
        months,
        "listed_series",
        days,
        "other_expiries",
        otherExpiries,
        "security_ids",
        securityIds);
  }

  SymbolParser symbols() {
    return symbols;
  }

  List<Deferral> deferrals(Snapshot snapshot, Settlements settlements) {
    Futures futures = settlements.futures();
    DeferralsKey key =
        new DeferralsKey(
            futures.product().code(),
            futures.reading(),
            snapshot.version(Fact.Aspect.CALENDAR),
            snapshot.version(Fact.Aspect.EVENTS));
    return deferrals.get(key, unused -> Deferrals.find(settlements));
  }

  List<OptionSeries> month(SeriesVersion version, OptionChain chain, YearMonth month) {
    return months.get(new MonthKey(version, month), key -> chain.expiringIn(month));
  }

  List<OptionSeries> listedOn(SeriesVersion version, OptionChain chain, LocalDate day) {
    return days.get(new DayKey(version, day), key -> chain.listedOn(day));
  }

  List<OtherExpiry> otherExpiries(SeriesVersion version, Contracts contracts, YearMonth month) {
    return otherExpiries.get(
        new MonthKey(version, month), key -> contracts.chain().otherExpiriesIn(month));
  }

  SecurityIds securityIds(View view, LocalDate date) {
    Snapshot snapshot = view.snapshot();
    IdsKey key =
        new IdsKey(
            view.reading(),
            date,
            snapshot.version(Fact.Aspect.CALENDAR),
            snapshot.version(Fact.Aspect.LISTINGS));
    securityIds.asMap().keySet().removeIf(old -> old.listingsVersion() < key.listingsVersion());
    return securityIds.get(key, unused -> new SecurityIds(view, date));
  }
}
