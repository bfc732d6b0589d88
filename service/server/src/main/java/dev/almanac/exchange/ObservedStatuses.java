package dev.almanac.exchange;

import com.google.common.collect.Comparators;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Session;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.facts.Observation;
import dev.almanac.facts.Observation.Kind;
import dev.almanac.messages.Fields;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.ObservedStates;
import dev.almanac.v1.ContractStatus;
import dev.almanac.writes.FactBatch;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Turns the statuses of futures and series into observations. The lead month's status is its
 * product's, and another contract's is recorded only while it differs, so a halt of everything is
 * one fact. A status that repeats what is on record is dropped.
 */
final class ObservedStatuses {
  // The statuses of one change, and a scheduled change and its status, lie within this of each
  // other.
  private static final Duration TOGETHER = Duration.ofSeconds(1);
  // Trading that no trade shows is carried over a scheduled close only this long before its stop.
  private static final Duration LONGEST_OVERRUN = Duration.ofHours(4);
  // A long weekend.
  private static final Duration LONGEST_STOP = Duration.ofDays(5);

  /** The statuses of a contract, or of a product. */
  private static final class Statuses {
    final NavigableMap<Instant, Kind> states = new TreeMap<>();
    Instant lastTrade = Instant.EPOCH;
  }

  private final FactBatch batch;
  private final View view;
  private final Definitions file;
  private final Map<String, Statuses> ofProducts = new LinkedHashMap<>();
  private final Map<Instrument, Statuses> ofContracts = new LinkedHashMap<>();
  private final Map<Map.Entry<String, LocalDate>, Session> sessions = new HashMap<>();

  ObservedStatuses(FactBatch batch, View view, Definitions file) {
    this.batch = batch;
    this.view = view;
    this.file = file;
  }

  void add() {
    for (ContractStatus status : file.records().getStatusesList()) {
      file.use("The status of " + Refusal.quote(status.getSymbol()), () -> sort(status));
    }
    ofProducts.forEach(
        (code, statuses) -> {
          Product product = view.catalog().product(code);
          carried(product, statuses)
              .forEach((time, state) -> observe(product, Optional.empty(), time, state));
        });
    ofContracts.forEach(this::addOwn);
  }

  private void sort(ContractStatus status) {
    Instant time = Fields.time(status.getTime(), "time");
    LocalDate date = view.tradeDateAt(time);
    Kind state = Fields.choice(status.getState(), Kind.class, "state");
    if (state.isOfFloor()) {
      throw Refusal.Reason.INVALID_FIELD.because("state must be matching, orders_only or shut.");
    }
    Optional<Product> whole = view.catalog().find(status.getSymbol());
    Optional<Instrument> contract =
        whole.isPresent()
            ? Optional.empty()
            : view.resolver().find(view.resolver().parse(status.getSymbol(), date).contractId());
    // A contract that no rule has is reported once, with its definition.
    Optional<Product> product =
        whole.or(() -> contract.map(Instrument::product)).filter(file::includes);
    if (product.isEmpty()
        || contract.filter(one -> !time.plus(TOGETHER).isBefore(one.lastTradeTime())).isPresent()) {
      return;
    }
    List<Statuses> lines = new ArrayList<>();
    if (contract.isEmpty()
        || (contract.get() instanceof Future future
            && future
                .code()
                .month()
                .equals(view.settlements(product.get()).leadMonths().leadMonth(date)))) {
      lines.add(ofProducts.computeIfAbsent(product.get().code(), unused -> new Statuses()));
    }
    contract.ifPresent(
        one -> lines.add(ofContracts.computeIfAbsent(one, unused -> new Statuses())));
    for (Statuses line : lines) {
      line.states.put(time, state);
      if (status.hasTradeTime()) {
        line.lastTrade =
            Comparators.max(line.lastTrade, Fields.time(status.getTradeTime(), "trade_time"));
      }
    }
  }

  /**
   * An observation lapses when the schedule opens or stops the market, so a state that outlasts
   * that is observed again then.
   */
  private NavigableMap<Instant, Kind> carried(Product product, Statuses statuses) {
    NavigableMap<Instant, Kind> all = new TreeMap<>(statuses.states);
    statuses.states.forEach(
        (start, state) -> {
          Optional<Instant> next = Optional.ofNullable(statuses.states.higherKey(start));
          Instant end =
              next.orElse(
                      state.isStop()
                          ? file.completeTime()
                          : Comparators.min(statuses.lastTrade, file.completeTime()))
                  .minus(TOGETHER);
          Instant earliest =
              Comparators.max(
                  start,
                  end.minus(state.isStop() || next.isEmpty() ? LONGEST_STOP : LONGEST_OVERRUN));
          for (Instant time = earliest; time.isBefore(end); ) {
            time = session(product, time).nextOpenOrStop(time);
            if (time.isBefore(end) && isScheduledOpen(product, time) == state.isStop()) {
              all.put(time, state);
            }
          }
        });
    return all;
  }

  /**
   * A contract is stopped on its own if its product trades, both just after the change and once the
   * other statuses are in.
   */
  private void addOwn(Instrument contract, Statuses statuses) {
    Product product = contract.product();
    NavigableMap<Instant, Kind> own = carried(product, statuses);
    NavigableMap<Instant, Kind> shared =
        ofProducts.getOrDefault(product.code(), new Statuses()).states;
    NavigableSet<Instant> times = new TreeSet<>(own.keySet());
    shared.tailMap(own.firstKey()).keySet().stream()
        .filter(time -> !time.plus(TOGETHER).isAfter(file.completeTime()))
        .forEach(times::add);
    for (Instant time : times.headSet(contract.lastTradeTime())) {
      Instant settled = time.plus(TOGETHER);
      Kind state = own.floorEntry(own.containsKey(time) ? time : settled).getValue();
      boolean withProduct =
          Stream.concat(
                  Stream.ofNullable(shared.floorEntry(time)).map(Map.Entry::getValue),
                  shared.subMap(time, settled).values().stream())
              .anyMatch(Kind::isStop);
      boolean listed = contract.listing().holdsAt(time, view.tradeDateAt(time));
      if (!state.isStop()
          || (listed && !withProduct && (shared.isEmpty() || isScheduledOpen(product, time)))) {
        observe(product, Optional.of(contract.contractId()), time, state);
      }
    }
  }

  private void observe(Product product, Optional<ContractId> contract, Instant time, Kind state) {
    Session session = session(product, time);
    List<Observation> seen =
        batch.observations(product.code(), session.tradeDate()).stream()
            .filter(one -> one.contract().equals(contract))
            .toList();
    Optional<Observation> last =
        new ObservedStates(session, seen, List.of()).last(time, contract.isPresent());
    Optional<Kind> before = last.map(Observation::kind);
    if (before.equals(Optional.of(state))
        || (before.isEmpty() && contract.isPresent() && !state.isStop())) {
      return;
    }
    // Within one instant a stop wins, so a late report of the opening must come after a carried
    // stop.
    boolean tied = !state.isStop() && last.filter(one -> one.time().equals(time)).isPresent();
    batch.addObservation(
        new Observation(tied ? time.plusNanos(1) : time, product.code(), contract, state, 0));
    boolean open = isScheduledOpen(product, time);
    if (contract.isEmpty() && (open ? state == Kind.SHUT : state == Kind.MATCHING)) {
      batch
          .warnings()
          .add(
              NoticeCode.FEED_CONTRADICTS_RULES,
              "At %s Chicago time the schedule has %s %s, and the exchange has it %s.",
              Chicago.format(time),
              product.code(),
              open ? "open" : "shut",
              open ? "shut" : "trading");
    }
  }

  private boolean isScheduledOpen(Product product, Instant time) {
    return session(product, time).phaseAt(time).isOpen();
  }

  private Session session(Product product, Instant time) {
    return sessions.computeIfAbsent(
        Map.entry(product.code(), view.tradeDateAt(time)),
        key -> view.session(product, key.getValue()));
  }
}
