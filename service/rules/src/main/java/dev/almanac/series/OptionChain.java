package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Deferral;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.futures.Futures;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Cycle;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.series.Placement.Listed;
import dev.almanac.series.Placement.Unlisted;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One product's option series under one reading, each compared with the other reading. Not
 * thread-safe.
 */
public final class OptionChain {

  private final Futures futures;
  private final Product product;
  private final OptionTerms terms;
  private final ExpiryRules rules;
  private final ExpiryRules otherRules;
  private final SeriesListing listing;
  private final List<Deferral> deferrals;

  public OptionChain(Futures futures, List<Deferral> deferrals) {
    this.futures = futures;
    this.deferrals = deferrals;
    product = futures.product();
    terms = product.requireOptions();
    rules = new ExpiryRules(futures);
    otherRules = new ExpiryRules(futures.under(futures.reading().other()));
    listing = new SeriesListing(futures);
  }

  /** The series, or a refusal that says why the rules do not list it. */
  public OptionSeries get(Cycle cycle, int week, YearMonth month, Trail trail) {
    Slot slot = new Slot(cycle, week, month);
    Placement placement = rules.placeAsRecorded(slot, trail);
    if (placement instanceof Placement.Unknown) {
      throw OtherExpiry.practiceNotOnFile(slot.code());
    }
    if (placement instanceof Unlisted unlisted) {
      String elsewhere =
          otherRules.placeAsRecorded(slot, Trail.OFF) instanceof Listed other
              ? " Under the " + otherReading() + " reading it expires on " + other.expiry() + "."
              : "";
      throw Refusal.Reason.NOT_LISTED.because(
          "%s (%s) is not listed: %s%s",
          slot.code().symbol(), month, unlisted.explanation(), elsewhere);
    }
    return series(slot, (Listed) placement, trail);
  }

  /** The series whose actual expiry is in the month, in order. */
  public List<OptionSeries> expiringIn(YearMonth month) {
    List<OptionSeries> found = new ArrayList<>();
    slotsNear(month)
        .forEach(
            slot -> {
              if (rules.placeAsRecorded(slot, Trail.OFF) instanceof Listed listed
                  && YearMonth.from(
                          deferral(slot, listed).map(Deferral::to).orElse(listed.expiry()))
                      .equals(month)) {
                found.add(series(slot, listed, Trail.OFF));
              }
            });
    found.sort(OptionSeries.BY_EXPIRY);
    return List.copyOf(found);
  }

  /**
   * The month's expiries under the other reading that this one does not share, and the days to
   * which a weekly with no practice on file could move, in order.
   */
  public List<OtherExpiry> otherExpiriesIn(YearMonth month) {
    BusinessDays days = futures.calendar().scheduled();
    return slotsNear(month)
        .<OtherExpiry>mapMulti(
            (slot, sink) -> {
              Placement own = rules.placeAsRecorded(slot, Trail.OFF);
              if (own instanceof Placement.Unknown) {
                for (LocalDate day :
                    List.of(days.previous(slot.weekday()), days.next(slot.weekday()))) {
                  sink.accept(new OtherExpiry(day, slot.code(), slot.family(), true));
                }
              } else if (otherRules.placeAsRecorded(slot, Trail.OFF) instanceof Listed other
                  && !(own instanceof Listed listed && listed.expiry().equals(other.expiry()))) {
                sink.accept(new OtherExpiry(other.expiry(), slot.code(), slot.family(), false));
              }
            })
        .filter(other -> YearMonth.from(other.date()).equals(month))
        .sorted(Comparator.comparing(OtherExpiry::date))
        .toList();
  }

  /** The series listed for any part of a day, in order, as far as the supported dates reach. */
  public List<OptionSeries> listedOn(LocalDate date) {
    futures.requireCycle(terms.listing(), date);
    return Stream.concat(listing.admittedBy(date), recordedSlots(date))
        .distinct()
        .<OptionSeries>mapMulti(
            (slot, sink) -> {
              if (rules.placeAsRecorded(slot, Trail.OFF) instanceof Listed listed) {
                sink.accept(series(slot, listed, Trail.OFF));
              }
            })
        .filter(series -> series.isListedBy(date) && !series.expiryDate().isBefore(date))
        .sorted(OptionSeries.BY_EXPIRY)
        .toList();
  }

  /**
   * The series named for a month. Far quicker than deriving them, for a caller that needs no more.
   */
  public Stream<ContractCode> codesOf(YearMonth month) {
    return Slot.allIn(month, terms.cycles())
        .filter(slot -> rules.placeAsRecorded(slot, Trail.OFF) instanceof Listed)
        .map(Slot::code);
  }

  /** Returns what to know about the list of a day, which the caller may have cached. */
  public List<Notice> listingNotices(LocalDate date, SeriesLists listed) {
    List<Notice> notices =
        new ArrayList<>(
            futures.listingNotices(
                terms.listing(), date, listing.reach(), () -> listed.listedOn(date)));
    // Only a product that lacks a practice pays for the search.
    if (futures.reading() == Reading.EXCHANGE
        && !terms.holidayPractice().covers(terms.families(), date)) {
      listing
          .admittedBy(date)
          .filter(slot -> rules.placeAsRecorded(slot, Trail.OFF) instanceof Placement.Unknown)
          .filter(slot -> !futures.calendar().scheduled().next(slot.weekday()).isBefore(date))
          .forEach(slot -> notices.add(OtherExpiry.leftOut(slot.code())));
    }
    return notices;
  }

  private Stream<Slot> recordedSlots(LocalDate date) {
    return futures
        .listings()
        .contractsRecordedBy(ContractId.Kind.SERIES, date)
        .flatMap(
            code ->
                Slot.allIn(code.month(), terms.cycles()).filter(slot -> slot.code().equals(code)));
  }

  /**
   * A series moves across closed days, by a recorded expiry, or by a deferral of a day or so, into
   * another month.
   */
  private Stream<Slot> slotsNear(YearMonth month) {
    BusinessDays tradeDates = futures.calendar().tradeDates();
    return new DateRange(
            tradeDates.shift(month.atDay(1), -10), tradeDates.next(month.atEndOfMonth()))
        .months()
        .flatMap(nominalMonth -> Slot.allIn(nominalMonth, terms.cycles()));
  }

  private OptionSeries series(Slot slot, Listed listed, Trail trail) {
    List<Notice> notices = new ArrayList<>(product.notices());
    notices.addAll(listed.notices());
    if (!futures.listings().listing(ContractId.series(slot.code())).containsValue(true)) {
      notices.addAll(listing.notices(slot));
    }
    difference(listed, otherRules.placeAsRecorded(slot, Trail.OFF)).ifPresent(notices::add);

    Instant lastTrade = listed.lastTrade();
    YearMonth underlying = listed.underlying();
    Optional<Deferral> deferral = deferral(slot, listed);
    if (deferral.isPresent()) {
      Notice deferred =
          NoticeCode.EXPIRY_DEFERRED.notice(
              "A Regulatory Halt with the lead month limit offered defers the expiry of %s to 08:31"
                  + " on %s.",
              deferral.get().from(), deferral.get().to());
      notices.add(deferred);
      trail.add("359A02.A.2", "%s", deferred.message());
      lastTrade = deferral.get().expiryTime();
      underlying = rules.underlyingAt(lastTrade, underlying, trail);
    }

    LocalDate expiry = Chicago.date(lastTrade);
    Instant deadline = lastTrade;
    if (slot.family().isEuropean()) {
      trail.add("359A02.A.2", "It is European: exercised at expiry alone, by the Fixing Price.");
      if (terms.isCashSettled(futures.terms(expiry, trail))) {
        trail.add(
            "terms",
            "It is settled in cash, so its future only gives the fixing, and is not delivered.");
      }
    } else {
      LocalTime time = futures.terms(expiry, trail).require(terms.exerciseDeadline());
      deadline = Chicago.at(expiry, time);
      trail.add("359A02.A.1", "It is American: it may be exercised until %s on %s.", time, expiry);
    }
    ListedPeriod when = listing.of(slot, listed, trail);
    when.notice().ifPresent(notices::add);
    return new OptionSeries(
        product,
        slot.code(),
        slot.cycle(),
        listed.nominal(),
        listed.scheduled(),
        expiry,
        lastTrade,
        deadline,
        futures.code(underlying),
        deferral,
        when,
        List.copyOf(notices));
  }

  private Optional<Deferral> deferral(Slot slot, Listed listed) {
    return deferrals.stream()
        .filter(deferral -> slot.family().isEuropean() && deferral.from().equals(listed.expiry()))
        .findAny();
  }

  private Optional<Notice> difference(Listed listed, Placement other) {
    if (other instanceof Unlisted unlisted) {
      return Optional.of(
          NoticeCode.READINGS_DIFFER.notice(
              "Not listed under the %s reading: %s", otherReading(), unlisted.explanation()));
    }
    if (!(other instanceof Listed elsewhere)
        || (elsewhere.lastTrade().equals(listed.lastTrade())
            && elsewhere.underlying().equals(listed.underlying()))) {
      return Optional.empty();
    }
    return Optional.of(
        NoticeCode.READINGS_DIFFER.notice(
            "Under the %s reading it expires on %s, into %s.",
            otherReading(), elsewhere.expiry(), futures.code(elsewhere.underlying()).symbol()));
  }

  private String otherReading() {
    return Words.of(futures.reading().other());
  }
}
