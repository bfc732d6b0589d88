package dev.almanac.definitions;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import com.google.protobuf.Timestamp;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Bounds;
import dev.almanac.tables.TableException;
import dev.almanac.v1.ContractStatus;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FixingStatistic;
import dev.almanac.v1.ObservationKind;
import dev.almanac.v1.TradeBar;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Gathers DBN's statuses and trades by contract. A series has the state of most of its options, and
 * a future's trades in regular hours are summed by the half minute. Times are in nanoseconds since
 * 1970. Not thread-safe.
 */
final class MarketCollector {
  static final int TRADE = 0;
  static final int STATUS = 18;

  private static final int TRADE_LENGTH = 48;
  private static final int STATUS_LENGTH = 40;
  private static final long BAR_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long BILLIONTHS_IN_A_CENT = 10_000_000;
  private static final long MOST_CENTS = 1_000_000_000;
  private static final int MOST_CONTRACTS = 1_000_000;
  private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");
  private static final LocalTime STOCK_OPEN = LocalTime.of(8, 30);
  private static final LocalTime STOCK_CLOSE = LocalTime.of(15, 0);

  /** A future or a series. */
  private static final class Contract {
    final String symbol;
    final Multiset<ObservationKind> states = EnumMultiset.create(ObservationKind.class);
    ObservationKind state = ObservationKind.OBSERVATION_KIND_UNSPECIFIED;
    long since;
    long lastTrade;
    Bar bar = new Bar(0);

    /** The bar of the day's lowest trade. */
    Bar lowest = bar;

    Contract(String symbol) {
      this.symbol = symbol;
    }
  }

  /** A future or an option. */
  private static final class Instrument {
    final Contract contract;
    final boolean future;
    ObservationKind state = ObservationKind.OBSERVATION_KIND_UNSPECIFIED;
    long since;

    Instrument(Contract contract, boolean future) {
      this.contract = contract;
      this.future = future;
    }
  }

  /** Half a minute of one future's trades, with prices in cents. */
  private static final class Bar {
    final long start;
    long low = Long.MAX_VALUE;
    long lowTime;
    long value;
    long volume;

    Bar(long start) {
      this.start = start;
    }
  }

  private final DefinitionCollector collector;
  private final Map<Integer, Instrument> byId = new HashMap<>();
  private final Map<String, Contract> contracts = new LinkedHashMap<>();
  private final Set<ContractStatus> changes = new LinkedHashSet<>();
  private final Set<TradeBar> bars = new LinkedHashSet<>();
  private final List<FixingStatistic> fixings = new ArrayList<>();
  private boolean urgent;
  private long latest;
  private long latestTrade;
  private long horizon = Long.MAX_VALUE;

  MarketCollector(DefinitionCollector collector) {
    this.collector = collector;
  }

  /** Gives an id to a symbol. Any text that is no wanted future or option takes the id away. */
  void name(int id, String symbol) {
    int space = symbol.indexOf(' ');
    Contract contract =
        !collector.wants(symbol) || symbol.indexOf('-') >= 0
            ? null
            : contracts.computeIfAbsent(
                space < 0 ? symbol : "./" + symbol.substring(0, space), Contract::new);
    Instrument old = byId.get(id);
    if (old != null && old.contract.equals(contract)) {
      return;
    }
    if (old != null) {
      byId.remove(id);
      old.contract.states.remove(old.state);
    }
    if (contract != null) {
      byId.put(id, new Instrument(contract, space < 0));
      contract.states.add(ObservationKind.OBSERVATION_KIND_UNSPECIFIED);
    }
    if (byId.size() + contracts.size() > Bounds.MAX_INSTRUMENTS) {
      throw Bounds.tooManyInstruments();
    }
  }

  /** Takes a record of any type but a definition, a statistic or a mapping. */
  void accept(ByteBuffer record, int length) {
    int type = Byte.toUnsignedInt(record.get(1));
    long time = record.getLong(8);
    if (type != TRADE && type != STATUS) {
      collector.leaveOut("records of other types");
      return;
    }
    if (length < (type == TRADE ? TRADE_LENGTH : STATUS_LENGTH) || time <= 0 || time >= horizon) {
      collector.leaveOut("damaged statuses or trades");
      return;
    }
    Instrument instrument = byId.get(record.getInt(4));
    if (instrument == null || (type == TRADE && !instrument.future)) {
      collector.skip();
      return;
    }
    latest = Math.max(latest, time);
    if (type == TRADE) {
      trade(
          instrument.contract, time, record.getLong(16), Integer.toUnsignedLong(record.getInt(24)));
    } else {
      status(instrument, time, record.get(30), record.get(31));
    }
  }

  void add(FixingStatistic fixing) {
    fixings.add(fixing);
  }

  /** Notes that the source has sent all that it has from before a time. */
  void heardUpTo(long time) {
    latest = time < horizon ? Math.max(latest, time) : latest;
  }

  /** From now on, a record of this time or later is taken to be damaged. */
  void setHorizon(long time) {
    horizon = time;
  }

  /** Whether a future's state has changed since the last {@link #moveTo}. */
  boolean isUrgent() {
    return urgent;
  }

  int size() {
    return changes.size() + bars.size() + fixings.size();
  }

  boolean isEmpty() {
    return size() == 0 && latest == 0;
  }

  long latestTrade() {
    return latestTrade;
  }

  /**
   * Moves what has come into a file, with each contract's present status, its present bar and its
   * lowest.
   *
   * @param inOrder whether records of different types have come in order of time, as they need not
   *     in a replay
   */
  void moveTo(DefinitionFile.Builder file, boolean inOrder) {
    for (Contract contract : contracts.values()) {
      if (contract.since > 0) {
        changes.remove(statusOf(contract).build());
        changes.add(
            (contract.lastTrade > 0
                    ? statusOf(contract).setTradeTime(time(contract.lastTrade))
                    : statusOf(contract))
                .build());
      }
      keep(contract, contract.lowest);
      keep(contract, contract.bar);
    }
    file.addAllStatuses(changes)
        .addAllFixings(fixings)
        .addAllBars(
            bars.stream()
                .sorted(Comparator.comparing(bar -> Wire.time(bar.getLowTime())))
                .toList());
    long complete = inOrder ? latest : latestTrade;
    if (complete > 0) {
      file.setCompleteTime(time(complete));
    }
    changes.clear();
    bars.clear();
    fixings.clear();
    urgent = false;
  }

  /** The action and the reason are no guide: trading resumes under "new price indication". */
  private void status(Instrument instrument, long time, byte trading, byte quoting) {
    if (trading != 'Y' && trading != 'N') {
      collector.leaveOut("statuses that do not say whether it trades");
      return;
    }
    if (time < instrument.since) {
      return;
    }
    Contract contract = instrument.contract;
    contract.states.remove(instrument.state);
    instrument.since = time;
    instrument.state =
        trading == 'Y'
            ? ObservationKind.OBSERVATION_KIND_MATCHING
            : quoting == 'Y'
                ? ObservationKind.OBSERVATION_KIND_ORDERS_ONLY
                : ObservationKind.OBSERVATION_KIND_SHUT;
    contract.states.add(instrument.state);
    if (instrument.state != contract.state
        && 2 * contract.states.count(instrument.state) > contract.states.size()) {
      contract.state = instrument.state;
      contract.since = Math.max(time, contract.since + 1);
      changes.add(statusOf(contract).build());
      urgent |= instrument.future;
    }
  }

  private void trade(Contract future, long time, long price, long size) {
    long cents = price / BILLIONTHS_IN_A_CENT;
    if (cents <= 0 || cents > MOST_CENTS || size == 0 || size > MOST_CONTRACTS) {
      collector.leaveOut("trades with no usable price or size");
      return;
    }
    latestTrade = Math.max(latestTrade, time);
    future.lastTrade = Math.max(future.lastTrade, time);
    if (time < future.bar.start) {
      collector.leaveOut("trades out of order");
      return;
    }
    if (time >= future.bar.start + BAR_NANOS) {
      keep(future, future.bar);
      future.bar = new Bar(time - time % BAR_NANOS);
      if (!isInRegularHours(future.lowest)
          || !chicago(future.lowest).toLocalDate().equals(chicago(future.bar).toLocalDate())) {
        future.lowest = future.bar;
      }
    }
    Bar bar = future.bar;
    bar.value += cents * size;
    bar.volume += size;
    if (cents < bar.low) {
      bar.low = cents;
      bar.lowTime = time;
      future.lowest = cents < future.lowest.low && isInRegularHours(bar) ? bar : future.lowest;
    }
  }

  private void keep(Contract future, Bar bar) {
    if (bar.volume > 0 && isInRegularHours(bar)) {
      bars.add(
          TradeBar.newBuilder()
              .setSymbol(future.symbol)
              .setLowTime(time(bar.lowTime))
              .setLow(Wire.decimal(BigDecimal.valueOf(bar.low, 2)))
              .setValue(Wire.decimal(BigDecimal.valueOf(bar.value, 2)))
              .setVolume(bar.volume)
              .build());
    }
    if (size() > Bounds.MAX_INSTRUMENTS) {
      throw new TableException("The file has too many days of trades; split it.");
    }
  }

  private static ContractStatus.Builder statusOf(Contract contract) {
    return ContractStatus.newBuilder()
        .setSymbol(contract.symbol)
        .setTime(time(contract.since))
        .setState(contract.state);
  }

  private static boolean isInRegularHours(Bar bar) {
    LocalTime start = chicago(bar).toLocalTime();
    return !start.isBefore(STOCK_OPEN) && start.isBefore(STOCK_CLOSE);
  }

  private static LocalDateTime chicago(Bar bar) {
    return LocalDateTime.ofInstant(Instant.ofEpochSecond(0, bar.start), CHICAGO);
  }

  private static Timestamp time(long nanos) {
    return Wire.time(Instant.ofEpochSecond(0, nanos));
  }
}
