package dev.almanac.series;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.futures.Futures;
import dev.almanac.futures.FuturesListing;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.ListingCycle;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractId;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * When a product's series are listed (359A01.A leaves that to the Exchange). A cycle counts only
 * the series that CME has, so one that the rulebook alone has is listed beside them and pushes none
 * out. Not thread-safe.
 */
final class SeriesListing {
  private static final YearMonth EARLIEST =
      YearMonth.from(DateRange.SUPPORTED.first()).minusMonths(1);

  /** A series that holds a place in a cycle until a day. */
  private record Holder(Slot slot, LocalDate expiry) {}

  private final Futures futures;
  private final OptionTerms terms;
  private final BusinessDays tradeDates;
  private final ExpiryRules ownRules;
  private final ExpiryRules exchangeRules;
  private final Map<Slot, Optional<Holder>> holders = new HashMap<>();
  private final Map<YearMonth, ListedPeriod> underlyings = new HashMap<>();

  SeriesListing(Futures futures) {
    this.futures = futures;
    terms = futures.product().requireOptions();
    tradeDates = futures.calendar().tradeDates();
    ownRules = new ExpiryRules(futures);
    exchangeRules = new ExpiryRules(futures.under(Reading.EXCHANGE));
  }

  ListedPeriod of(Slot slot, Placement.Listed placed, Trail trail) {
    ListedPeriod listing = byCycle(slot);
    Slot place = slot;
    Optional<Slot> friday = fridayReplacedBy(slot);
    if (friday.isPresent() && byCycle(friday.get()).startsBefore(listing)) {
      place = friday.get();
      listing = byCycle(place);
      trail.add(
          ListedPeriod.RULE,
          "The next day is a holiday, so it takes the place of %s.",
          place.code().symbol());
    }
    listing = launchDay(slot, placed).map(listing::notBefore).orElse(listing);
    // No option is listed before the future that it delivers.
    listing =
        underlyings
            .computeIfAbsent(
                placed.underlying(), month -> new FuturesListing(futures).of(month, Trail.OFF))
            .cycleDate()
            .filter(unused -> terms.listing().values().findAny().isPresent())
            .map(listing::notBefore)
            .orElse(listing);
    if (trail.isRecording() && listing.firstDate().isPresent()) {
      LocalDate day = listing.firstDate().get();
      String name = place.cycle().name();
      futures
          .terms(day, trail)
          .findAndCite(terms.listing())
          .ifPresent(
              table ->
                  trail.add(
                      ListedPeriod.RULE,
                      "With %s listed of the %s cycle, it is first listed on %s.",
                      requireNonNull(table.get(name)),
                      name,
                      day));
    }
    NavigableMap<LocalDate, Boolean> recorded =
        futures.listings().listing(ContractId.series(slot.code()));
    // No cycle lists a series that only a person's word places.
    if (futures.listings().expiry(slot.code()).isPresent()
        && !(ownRules.place(slot, Trail.OFF) instanceof Placement.Listed)) {
      listing = ListedPeriod.from(recorded.firstKey());
    }
    return listing
        .with(recorded, trail)
        .whileUnderlyingIsListed(
            futures.listings().listing(ContractId.future(futures.code(placed.underlying()))),
            trail);
  }

  /** What to know if the series is listed early, in place of a holiday's. */
  List<Notice> notices(Slot slot) {
    return fridayReplacedBy(slot)
        .map(
            friday -> {
              Terms used = futures.terms(friday.weekday(), Trail.OFF);
              used.findAndCite(friday.cycle().thursdayStandsIn());
              return used.notices();
            })
        .orElse(List.of());
  }

  /** The slots that the cycles have admitted by a day, from a month before it. */
  Stream<Slot> admittedBy(LocalDate date) {
    return terms.cycles().stream()
        .flatMap(cycle -> admittedBy(date, cycle))
        .flatMap(slot -> Stream.concat(Stream.of(slot), standIn(slot).stream()));
  }

  private Stream<Slot> admittedBy(LocalDate date, Cycle cycle) {
    Stream<Slot> slots =
        new DateRange(date.minusMonths(1), date.plusMonths(reach(cycle)))
            .supportedPart()
            .months()
            .flatMap(month -> Slot.allIn(month, List.of(cycle)))
            .filter(Slot::isInItsCycle);
    Predicate<Slot> admitted = slot -> byCycle(slot).holdsOn(date);
    boolean unbroken =
        terms
            .listing()
            .values()
            .allMatch(table -> requireNonNull(table.get(cycle.name())).isUnbroken());
    return unbroken ? slots.takeWhile(admitted) : slots.filter(admitted);
  }

  int reach() {
    return terms.cycles().stream().mapToInt(this::reach).max().orElseThrow();
  }

  private int reach(Cycle cycle) {
    return terms.listing().values().mapToInt(table -> reach(cycle, table)).max().orElse(0);
  }

  private static int reach(Cycle cycle, Map<String, ListingCycle> table) {
    return requireNonNull(table.get(cycle.name())).reach(cycle.weeks().size());
  }

  private ListedPeriod byCycle(Slot slot) {
    Cycle cycle = slot.cycle();
    return ListedPeriod.underDated(
        terms.listing().timeline(futures.reading()),
        slot.month(),
        table -> reach(cycle, table),
        table -> under(requireNonNull(table.get(cycle.name())), slot),
        tradeDates);
  }

  /**
   * A quarterly first trades on the day after the one that it replaces ends; the rest on that day.
   */
  private ListedPeriod under(ListingCycle cycle, Slot slot) {
    YearMonth furthest =
        Collections.max(
            List.of(EARLIEST, slot.month().minusMonths(cycle.reach(slot.cycle().weeks().size()))));
    Iterator<Holder> earlier =
        Stream.iterate(slot.previous(), one -> !one.month().isBefore(furthest), Slot::previous)
            .filter(Slot::isInItsCycle)
            .map(one -> holders.computeIfAbsent(one, this::holder))
            .filter(Optional::isPresent)
            .map(Optional::orElseThrow)
            .iterator();
    return cycle
        .makingRoomFor(slot.month(), earlier, holder -> holder.slot().month())
        .map(
            old ->
                ListedPeriod.from(
                    slot.family().isEuropean() ? old.expiry() : tradeDates.next(old.expiry())))
        .orElse(ListedPeriod.ALWAYS);
  }

  private Optional<Holder> holder(Slot slot) {
    // Before CME had the cycle at all, the rulebook's own series are all that there is to count.
    boolean launched =
        slot.cycle()
            .launch()
            .holdsOn(
                slot.family().isWeekly() ? slot.weekday() : slot.month().atEndOfMonth(),
                Reading.EXCHANGE);
    Placement placed =
        (launched ? exchangeRules : ownRules).place(standIn(slot).orElse(slot), Trail.OFF);
    return (placed instanceof Placement.Unknown unknown ? unknown.byChapter() : placed)
            instanceof Placement.Listed listed
        ? Optional.of(new Holder(slot, listed.expiry()))
        : Optional.empty();
  }

  /** The Thursday that CME lists in place of this Friday, which is a holiday. */
  private Optional<Slot> standIn(Slot slot) {
    if (slot.family() != Family.FRIDAY) {
      return Optional.empty();
    }
    LocalDate friday = slot.weekday();
    boolean replaced =
        !futures.calendar().scheduled().contains(friday)
            && slot.cycle().thursdayStandsIn().on(friday, futures.reading()).orElse(false)
            && exchangeRules.place(slot, Trail.OFF) instanceof Placement.Unlisted;
    return replaced ? Slot.weeklyOn(friday.minusDays(1), terms.cycles()) : Optional.empty();
  }

  private Optional<Slot> fridayReplacedBy(Slot slot) {
    if (slot.family() != Family.THURSDAY
        || futures.calendar().scheduled().contains(slot.weekday().plusDays(1))) {
      return Optional.empty();
    }
    return Slot.weeklyOn(slot.weekday().plusDays(1), terms.cycles())
        .filter(friday -> standIn(friday).isPresent());
  }

  /** A cycle is known by its first expiry, and is taken to start trading on the Monday before. */
  private Optional<LocalDate> launchDay(Slot slot, Placement.Listed placed) {
    return Optional.of(slot.cycle().launch())
        .flatMap(launch -> launch.since(placed.scheduled(), futures.reading()))
        .filter(
            first ->
                DateRange.SUPPORTED.contains(first)
                    && terms.listing().on(first, futures.reading()).isPresent())
        .map(first -> slot.family() == Family.MONDAY ? first.minusDays(1) : first)
        .map(
            day ->
                tradeDates.nextOrSame(
                    day.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY))));
  }
}
