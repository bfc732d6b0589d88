package dev.almanac.sheet;

import static java.util.Objects.requireNonNull;

import com.google.type.Decimal;
import dev.almanac.v1.Schedule;
import dev.almanac.v1.TradableDay;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TradableDay} laid out for checks: one product, reading and trade date. It finds the rows
 * that an order names and hands them to {@link OrderRules}. Times are in nanoseconds since 1970,
 * and must be {@linkplain #covers covered}. Immutable.
 */
public final class Sheet {
  /** The same day under the exchange reading, if this is the rulebook's. */
  private final @Nullable Sheet exchange;

  private final long start;
  private final long end;
  private final SheetListing listing;

  /** Each contract's spans, by its place. */
  private final Span[][] schedules;

  /** A message with no listing is a change to the sheet that is held for its date. */
  public Sheet(TradableDay message, @Nullable Sheet held) {
    exchange =
        message.hasExchange()
            ? new Sheet(message.getExchange(), held == null ? null : held.exchange)
            : null;
    start = Span.nanos(message.getStartTime());
    end = Span.nanos(message.getEndTime());
    if (message.hasListing()) {
      listing = new SheetListing(message.getListing());
      schedules = new Span[listing.size()][0];
      schedules[SheetListing.EXPIRED] = new Span[] {Span.EXPIRED};
      schedules[SheetListing.UNLISTED] = new Span[] {Span.NOT_LISTED};
    } else {
      SheetListing old = requireNonNull(held).listing;
      listing =
          message.getChangedSeriesCount() == 0
              ? old
              : new SheetListing(old, message.getChangedSeriesList());
      schedules = held.schedules.clone();
    }
    for (Schedule schedule : message.getSchedulesList()) {
      int place = placeOf(schedule.getId(), schedule);
      int kept = schedule.getKeptStretches();
      Span[] spans = Arrays.copyOf(schedules[place], kept + schedule.getStretchesCount());
      for (int i = kept; i < spans.length; i++) {
        spans[i] = Span.of(schedule.getStretches(i - kept));
      }
      schedules[place] = spans;
      for (String id : schedule.getOtherIdsList()) {
        schedules[placeOf(id, schedule)] = spans;
      }
    }
  }

  public boolean covers(long time) {
    return time >= start && time < end;
  }

  /** Returns the instruments by security id. The table is the same for as long as they are. */
  public LongTable<SheetInstrument> ids() {
    return listing.bySecurityId;
  }

  /** Whether either reading has the security id. */
  public boolean hasId(long securityId) {
    return ids().get(securityId) != null || (exchange != null && exchange.hasId(securityId));
  }

  /** Returns the US dollars for one index point, which is empty from a server before 1.3.0. */
  public Decimal multiplier() {
    return listing.multiplier;
  }

  /** Returns what a symbol of this product names, or null if its text is no symbol. */
  public @Nullable SheetInstrument instrument(String symbol) {
    int end = PackedNames.endOfName(symbol);
    return instrument(symbol, end, PackedNames.pack(symbol, 0, end), PackedNames.code(symbol, end));
  }

  /** Returns the findings, before any policy, on an order by an id that no sheet has. */
  public int unknownId() {
    return Findings.NOT_LISTED | listing.unknownIdDoubts;
  }

  /**
   * Returns the verdict on a symbol whose first name the caller has read.
   *
   * @param end where that name ends
   * @param name the name, as {@link PackedNames} has it
   * @param code the Globex code within it
   */
  public int check(
      String symbol,
      int end,
      long name,
      long code,
      long price,
      long quantity,
      long time,
      Policy policy) {
    int own = find(symbol, end, name, code, price, quantity, time, policy);
    return OrderRules.decide(
        own,
        exchange == null
            ? own
            : exchange.find(symbol, end, name, code, price, quantity, time, policy),
        policy);
  }

  /**
   * Returns the verdict on a security id.
   *
   * @param instrument what {@link #ids} has for it
   */
  public int checkById(
      long securityId,
      @Nullable SheetInstrument instrument,
      long price,
      long quantity,
      long time,
      Policy policy) {
    int own = find(instrument, price, quantity, time, policy);
    return OrderRules.decide(
        own,
        exchange == null
            ? own
            : exchange.find(exchange.ids().get(securityId), price, quantity, time, policy),
        policy);
  }

  /** Returns the verdict on options of this product, each with a valid ratio. */
  public int checkSpread(
      String[] options, int[] ratios, long netPrice, long quantity, long time, Policy policy) {
    if (hasRepeatedLeg(options)) {
      return Findings.NOT_LISTED;
    }
    int own = find(options, ratios, netPrice, quantity, time, policy);
    return OrderRules.decide(
        own,
        exchange == null ? own : exchange.find(options, ratios, netPrice, quantity, time, policy),
        policy);
  }

  private int find(
      String symbol,
      int end,
      long name,
      long code,
      long price,
      long quantity,
      long time,
      Policy policy) {
    SheetInstrument instrument = instrument(symbol, end, name, code);
    if (instrument == null) {
      return Findings.NOT_LISTED;
    }
    Span span = at(instrument.place(), time);
    if (end == symbol.length() || symbol.charAt(end) != '-') {
      return OrderRules.check(instrument, span, price, false, quantity, policy);
    }
    SheetContract far = farLeg(symbol, end);
    return OrderRules.checkCalendarSpread(
        instrument, span, far, at(far.place, time), price, quantity, policy);
  }

  private @Nullable SheetInstrument instrument(String symbol, int end, long name, long code) {
    if (end == symbol.length()) {
      return listing.find(name, !listing.isFutureCode(code)).outright();
    }
    if (symbol.charAt(end) == '-') {
      return listing.find(name, false).spreadTo(farLeg(symbol, end));
    }
    long key = PackedNames.optionKey(symbol, end);
    return key == 0 ? null : listing.find(name, true).option(key);
  }

  private SheetContract farLeg(String spread, int end) {
    return listing.find(PackedNames.pack(spread, end + 1), false);
  }

  private int find(
      @Nullable SheetInstrument instrument, long price, long quantity, long time, Policy policy) {
    if (instrument == null) {
      return unknownId();
    }
    if (instrument.place() == SheetListing.EXPIRED) {
      return Findings.EXPIRED;
    }
    Span span = at(instrument.place(), time);
    int far = instrument.farPlace();
    return far == SheetInstrument.NO_FAR_LEG
        ? OrderRules.check(instrument, span, price, false, quantity, policy)
        : OrderRules.checkCalendarSpread(
            instrument, span, listing.future(far), at(far, time), price, quantity, policy);
  }

  private int find(
      String[] options, int[] ratios, long netPrice, long quantity, long time, Policy policy) {
    int findings = 0;
    for (int leg = 0; leg < options.length; leg++) {
      SheetInstrument option =
          listing.find(seriesOf(options[leg]), true).option(keyOf(options[leg]));
      findings |=
          OrderRules.checkLeg(
              option, at(option.place(), time), ratios[leg], netPrice, quantity, policy);
    }
    return findings;
  }

  /** A series has several spellings. One that is not listed rejects the spread in any case. */
  private boolean hasRepeatedLeg(String[] options) {
    for (int leg = 1; leg < options.length; leg++) {
      long key = keyOf(options[leg]);
      int place = listing.find(seriesOf(options[leg]), true).place;
      for (int earlier = 0; earlier < leg && place >= SheetListing.FIRST_PLACE; earlier++) {
        if (keyOf(options[earlier]) == key
            && listing.find(seriesOf(options[earlier]), true).place == place) {
          return true;
        }
      }
    }
    return false;
  }

  private static long seriesOf(String option) {
    return PackedNames.pack(option, 0, PackedNames.endOfName(option));
  }

  private static long keyOf(String option) {
    return PackedNames.optionKey(option, PackedNames.endOfName(option));
  }

  private int placeOf(String id, Schedule schedule) {
    return listing.find(PackedNames.pack(id, 0), schedule.getSeries()).place;
  }

  private Span at(int place, long time) {
    Span[] spans = schedules[place];
    int last = spans.length - 1;
    while (spans[last].start() > time) {
      last--;
    }
    return spans[last];
  }
}
