package dev.almanac.journal;

import dev.almanac.answer.Refusal;
import dev.almanac.facts.MarketEvent;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The whole journal in memory. Each identity leads to its newest entry and from there back through
 * the older ones, so every revision is readable from the one structure: a write copies nothing, and
 * a past snapshot costs nothing to keep.
 *
 * <p>Appends are serialized. Readers never lock: a revision's entries are all in place before its
 * snapshot is published, and until then every snapshot looks past them.
 */
public final class History {
  private static final Pattern CONTRACT_ID = Pattern.compile(".+[A-Z]\\d{4}");
  private static final Comparator<MarketEvent> EVENT_ORDER =
      Comparator.comparing(MarketEvent::time)
          .thenComparing(MarketEvent::product)
          .thenComparing(MarketEvent::type);

  final ConcurrentMap<Object, Entry> prices = new ConcurrentHashMap<>();
  final ConcurrentMap<Object, Entry> closures = new ConcurrentHashMap<>();
  final ConcurrentMap<Object, Entry> leadMonths = new ConcurrentHashMap<>();
  final ConcurrentMap<ContractCode, ConcurrentMap<Object, Entry>> futureListings =
      new ConcurrentHashMap<>();
  final ConcurrentMap<ContractCode, ConcurrentMap<Object, Entry>> seriesListings =
      new ConcurrentHashMap<>();
  final ConcurrentMap<ContractCode, ConcurrentMap<Object, Entry>> strikes =
      new ConcurrentHashMap<>();
  final ConcurrentNavigableMap<MarketEvent, Entry> events =
      new ConcurrentSkipListMap<>(EVENT_ORDER);

  /** By {@link #ownerOf}. */
  final ConcurrentMap<String, AppendLog<Entry>> pricesByOwner = new ConcurrentHashMap<>();

  /** The days that have had a halt recorded at any revision. */
  final NavigableSet<LocalDate> haltDays = new ConcurrentSkipListSet<>();

  final AppendLog<Entry> entries = new AppendLog<>();
  private final AppendLog<Snapshot> snapshots = new AppendLog<>();

  public History() {
    snapshots.add(new Snapshot(this, Revision.EMPTY_JOURNAL, 0, 0, 0, 0, 0));
  }

  public Snapshot current() {
    return snapshots.get(snapshots.size() - 1);
  }

  public Snapshot at(long revision) {
    return snapshots.get(Math.toIntExact(revision));
  }

  public Snapshot asOf(Instant time) {
    int low = 0;
    int high = snapshots.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (snapshots.get(middle).revision().recordedAt().isAfter(time)) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return snapshots.get(low);
  }

  /** Does nothing with a revision that is here already, as a writer and a follower may race. */
  public synchronized void append(Revision revision, List<Change> changes) {
    Snapshot before = current();
    if (revision.number() <= before.number()) {
      return;
    }
    if (revision.number() != before.number() + 1) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The journal lacks revision %s; restore it from a backup.", before.number() + 1);
    }
    long calendarVersion = before.calendarVersion();
    long eventsVersion = before.eventsVersion();
    long listingsVersion = before.listingsVersion();
    long strikesVersion = before.strikesVersion();
    for (Change change : changes) {
      Fact fact = change.fact();
      Entry entry = new Entry(entries.size() + 1, revision, change, newest(fact));
      entries.add(entry);
      if (fact instanceof Fact.Price price) {
        pricesByOwner
            .computeIfAbsent(ownerOf(price.key().symbol()), owner -> new AppendLog<>())
            .add(entry);
      }
      if (fact instanceof Fact.Event event) {
        events.put(event.identity(), entry);
        eventsVersion = revision.number();
        if (event.event().type().haltLevel() > 0) {
          haltDays.add(event.date());
        }
      } else {
        unorderedIndexOf(fact, true).put(fact.identity(), entry);
        listingsVersion = fact instanceof Fact.Listed ? revision.number() : listingsVersion;
        strikesVersion = fact instanceof Fact.Strikes ? revision.number() : strikesVersion;
        calendarVersion = fact instanceof Fact.Closed ? revision.number() : calendarVersion;
      }
    }
    snapshots.add(
        new Snapshot(
            this,
            revision,
            entries.size(),
            calendarVersion,
            eventsVersion,
            listingsVersion,
            strikesVersion));
  }

  /** The newest entry about the same thing as the fact. */
  @Nullable Entry newest(Fact fact) {
    return fact instanceof Fact.Event event
        ? events.get(event.identity())
        : unorderedIndexOf(fact, false).get(fact.identity());
  }

  ConcurrentMap<ContractCode, ConcurrentMap<Object, Entry>> listings(ContractId.Kind kind) {
    return kind == ContractId.Kind.FUTURE ? futureListings : seriesListings;
  }

  /** A contract's id without its month and year; a product or index as it is. */
  private static String ownerOf(String symbol) {
    return CONTRACT_ID.matcher(symbol).matches()
        ? symbol.substring(0, symbol.length() - 5)
        : symbol;
  }

  private static Map<Object, Entry> indexOf(
      ContractCode code,
      ConcurrentMap<ContractCode, ConcurrentMap<Object, Entry>> byContract,
      boolean toWrite) {
    Map<Object, Entry> index =
        toWrite
            ? byContract.computeIfAbsent(code, unused -> new ConcurrentHashMap<>())
            : byContract.get(code);
    return index == null ? Map.of() : index;
  }

  private Map<Object, Entry> unorderedIndexOf(Fact fact, boolean toWrite) {
    if (fact instanceof Fact.Listed listed) {
      return indexOf(listed.contract().code(), listings(listed.contract().kind()), toWrite);
    }
    if (fact instanceof Fact.Strikes some) {
      return indexOf(some.series(), strikes, toWrite);
    }
    return fact instanceof Fact.Price
        ? prices
        : fact instanceof Fact.Closed ? closures : leadMonths;
  }
}
