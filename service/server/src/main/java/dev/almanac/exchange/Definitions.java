package dev.almanac.exchange;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.engine.View;
import dev.almanac.exchange.InstrumentDefinition.Place;
import dev.almanac.listings.Completeness;
import dev.almanac.messages.Fields;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.tables.Bounds;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** All that one file says, and the contracts that it names. Not thread-safe. */
public final class Definitions {

  /** The layout of a feed's records, of which one that cannot be used stops no other. */
  public static final String FEED = "feed";

  private static final Set<BigDecimal> SHORTENINGS =
      Set.of(BigDecimal.TEN.stripTrailingZeros(), new BigDecimal("1E+2"));

  private final DefinitionFile file;
  private final Map<ContractId, List<InstrumentDefinition>> byContract = new LinkedHashMap<>();
  private final List<Notice> notices = new ArrayList<>();
  private final FileScope scope;
  private final LocalDate date;
  private int leftOut;

  public Definitions(DefinitionFile file, FileScope scope, View view) {
    this.file = file;
    this.scope = scope;
    List<Definition> records =
        Fields.sized(file.getDefinitionsList(), 0, Bounds.MAX_INSTRUMENTS, "definitions");
    BusinessDays tradeDates = view.calendar().tradeDates();
    List<Optional<LocalDate>> ownDates = new ArrayList<>();
    Interner<Optional<LocalDate>> days = Interners.newStrongInterner();
    forEach(
        isFeed() ? List.of() : records,
        (fields, place) -> ownDates.add(days.intern(InstrumentDefinition.ownDate(fields, view))));
    // A midweek secdef.dat has Sunday's times, so its settlements are what date it.
    Optional<LocalDate> own =
        Wire.optional(file.hasSettlementDate(), file.getSettlementDate())
            .map(day -> tradeDates.next(Fields.date(day, "settlement_date")))
            .or(() -> ownDates.stream().flatMap(Optional::stream).max(Comparator.naturalOrder()));
    Optional<LocalDate> given = scope.date().map(tradeDates::nextOrSame);
    date = (isSecdef() ? given.or(() -> own) : own.or(() -> given)).orElseGet(view::today);

    Iterator<Optional<LocalDate>> dates = ownDates.iterator();
    Interner<Object> parts = Interners.newStrongInterner();
    forEach(
        records,
        (fields, place) -> {
          InstrumentDefinition one =
              InstrumentDefinition.of(
                  fields,
                  place,
                  isSecdef() || isFeed() ? Optional.of(date) : dates.next(),
                  scope.date().orElseGet(view::today),
                  view);
          if (scope.includes(one.symbol().product()) && isStrikeUsable(fields, one, view)) {
            byContract
                .computeIfAbsent(one.symbol().contractId(), unused -> new ArrayList<>())
                .add(one.sharing(parts));
          } else {
            leftOut++;
          }
        });
    boolean empty =
        byContract.isEmpty()
            && file.getStatusesCount() + file.getBarsCount() + file.getFixingsCount() == 0;
    if (scope.fresh() && empty) {
      throw INVALID_FILE.because("The file has no future or option of the products asked for.");
    }
    LocalDate nextDay = tradeDates.next(view.today());
    scope.requireFresh(own, given, List.of(view.today(), nextDay));
    noteDates(own, given, view.today(), nextDay);
    if (empty && !isFeed()) {
      notices.add(
          NoticeCode.NO_INSTRUMENTS.notice(
              "The file has no future or option of the products asked for."));
    }
    if (isSecdef()
        && records.stream().anyMatch(one -> one.getSymbol().contains(" ") && !one.hasStrike())) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "An option's strike was taken from its symbol, which has not been tested on real"
                  + " option lines of secdef.dat."));
    }
  }

  /**
   * A symbol may drop a strike's last digits. Any other difference in secdef.dat leaves the strike
   * unknown.
   */
  private boolean isStrikeUsable(Definition fields, InstrumentDefinition one, View view) {
    Optional<BigDecimal> given =
        one.symbol()
            .leg()
            .map(Symbol.Leg::strike)
            .filter(strike -> fields.hasStrike() && isSecdef());
    Optional<BigDecimal> written =
        given
            .flatMap(unused -> view.resolver().parse(fields.getSymbol(), one.seenOn()).leg())
            .map(Symbol.Leg::strike)
            .filter(strike -> strike.compareTo(given.orElseThrow()) != 0);
    if (written.isEmpty()) {
      return true;
    }
    boolean shortened =
        SHORTENINGS.contains(
            given.orElseThrow().divide(written.get(), MathContext.DECIMAL64).stripTrailingZeros());
    notices.add(
        NoticeCode.STRIKE_DIFFERS.notice(
            "%s: %s has the strike %s in tag 202, %s.",
            one.place(),
            Refusal.quote(fields.getSymbol()),
            given.get().toPlainString(),
            shortened ? "and is recorded at that strike" : "so it is left out"));
    return shortened;
  }

  private void noteDates(
      Optional<LocalDate> own, Optional<LocalDate> given, LocalDate today, LocalDate nextDay) {
    if (own.isPresent() && given.isPresent() && !own.equals(given)) {
      notices.add(
          isSecdef()
              ? NoticeCode.DATE_OVERRIDDEN.notice(
                  "The file's own date is %s, and the one given is used in its place.", own.get())
              : NoticeCode.DATE_IGNORED.notice(
                  "The file's own date, %s, is used in place of the one given.", date));
    }
    if (date.isBefore(today) && !given.equals(Optional.of(date))) {
      notices.add(
          NoticeCode.OLD_FILE.notice(
              "The file is of %s, and the trade date is %s; --fresh refuses such a file.",
              date, today));
    }
    if (date.isAfter(nextDay)) {
      notices.add(
          NoticeCode.FUTURE_DATE.notice(
              "The file is taken to be of %s, but the trade date is %s, and no file comes so far"
                  + " ahead; check the date.",
              date, today));
    }
  }

  private void forEach(List<Definition> records, BiConsumer<Definition, Place> reader) {
    String unit = file.getLayout().equals("dbn") ? "Record" : "Line";
    for (int i = 0; i < records.size(); i++) {
      Bounds.requireCaller();
      Definition fields = records.get(i);
      Place place =
          new Place(
              isFeed() ? Refusal.quote(fields.getSymbol()) + ", record" : unit,
              fields.getPosition() > 0 ? fields.getPosition() : i + 1);
      use(place, () -> reader.accept(fields, place));
    }
  }

  /** How far the whole file reaches; absent where each series' own size decides. */
  Optional<Completeness> completeness() {
    return scope
        .completeness()
        .or(() -> Optional.of(Completeness.COMPLETE).filter(unused -> isSecdef()));
  }

  /**
   * Does the work of one record. A refusal refuses a whole file, but of a feed only that record.
   */
  void use(Object place, Runnable work) {
    try {
      at(place, work);
    } catch (Refusal refusal) {
      if (!isFeed()) {
        throw refusal;
      }
      leftOut++;
      notices.add(NoticeCode.RECORD_UNUSED.notice("%s", refusal.sentence()));
    }
  }

  /** Returns the instant from before which no status or trade is still to come. */
  Instant completeTime() {
    return file.hasCompleteTime()
        ? Fields.time(file.getCompleteTime(), "complete_time")
        : Instant.EPOCH;
  }

  DefinitionFile records() {
    return file;
  }

  boolean includes(Product product) {
    return scope.includes(product);
  }

  boolean isFeed() {
    return file.getLayout().equals(FEED);
  }

  boolean isSecdef() {
    return file.getLayout().equals("secdef");
  }

  public String layout() {
    return file.getLayout();
  }

  public int skipped() {
    return file.getSkipped() + leftOut;
  }

  /** The latest trade date that it speaks of. */
  public LocalDate date() {
    return date;
  }

  public List<Notice> notices() {
    return notices;
  }

  /**
   * Returns the definitions by future or series, in the file's order, so that each is derived once.
   */
  Map<ContractId, List<InstrumentDefinition>> byContract() {
    return byContract;
  }

  private boolean anyMatch(Predicate<InstrumentDefinition> test) {
    return byContract.values().stream().flatMap(List::stream).anyMatch(test);
  }

  /** Refuses the file for whatever the work refuses, naming the place by its text. */
  public static void at(Object place, Runnable work) {
    try {
      work.run();
    } catch (Refusal refusal) {
      throw INVALID_FILE.because("%s: %s", place, refusal.sentence());
    }
  }

  /** Names what the file gives to compare, of any instrument. */
  public List<String> fieldsGiven() {
    return ImmutableMap.<String, Predicate<InstrumentDefinition>>of(
            "listing",
            one -> true,
            "expiry",
            one -> one.lastTrade().isPresent() || one.expiry().isPresent(),
            "underlying",
            one -> !one.symbol().isFuture() && one.underlying().isPresent(),
            "tick",
            one -> one.tick().isPresent() || one.terms().tickTable().isPresent(),
            "multiplier",
            one -> one.multiplier().isPresent(),
            "limit",
            one -> one.band().isPresent())
        .entrySet()
        .stream()
        .filter(field -> anyMatch(field.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
