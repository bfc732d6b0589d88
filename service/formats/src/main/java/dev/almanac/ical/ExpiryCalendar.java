package dev.almanac.ical;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Future;
import dev.almanac.v1.Notice;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Roll;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.fortuna.ical4j.data.CalendarOutputter;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.ComponentList;
import net.fortuna.ical4j.model.ParameterList;
import net.fortuna.ical4j.model.PropertyList;
import net.fortuna.ical4j.model.component.CalendarComponent;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.parameter.Value;
import net.fortuna.ical4j.model.property.Description;
import net.fortuna.ical4j.model.property.DtStamp;
import net.fortuna.ical4j.model.property.DtStart;
import net.fortuna.ical4j.model.property.ProdId;
import net.fortuna.ical4j.model.property.Sequence;
import net.fortuna.ical4j.model.property.Summary;
import net.fortuna.ical4j.model.property.Uid;
import net.fortuna.ical4j.model.property.XProperty;
import net.fortuna.ical4j.model.property.immutable.ImmutableStatus;
import net.fortuna.ical4j.model.property.immutable.ImmutableTransp;
import net.fortuna.ical4j.model.property.immutable.ImmutableVersion;

/**
 * Writes series and futures as iCalendar events at their last trade times, and rolls as whole days.
 * An event's UID is the series' stable id and its sequence the revision that last moved it, so a
 * calendar moves it when a closure does, and leaves the others alone.
 */
public final class ExpiryCalendar {
  /** The stamp of an event that no revision has moved: the first day that Almanac knows. */
  private static final Stamp UNMOVED = new Stamp(0, Instant.parse("2000-01-01T00:00:00Z"));

  /** What a calendar shows at one revision. */
  public record Contents(List<OptionSeries> series, List<Future> futures, List<Roll> rolls) {
    public static Contents of(List<OptionSeries> series) {
      return new Contents(series, List.of(), List.of());
    }

    /** What a subscriber must hear of if it changes, by UID. */
    private Map<String, Object> terms() {
      Map<String, Object> terms = new HashMap<>();
      series.forEach(
          one ->
              terms.put(
                  uid(one),
                  List.of(one.getLastTradeTime(), one.getUnderlyingId(), isWithdrawn(one))));
      futures.forEach(one -> terms.put(uid(one), one.getLastTradeTime()));
      rolls.forEach(one -> terms.put(uid(one), one.getRollDate()));
      return terms;
    }
  }

  /** A revision, and when it was recorded. */
  public record Stamp(long revision, Instant time) {}

  private ExpiryCalendar() {}

  /**
   * Writes a whole calendar.
   *
   * @param writes those that may have moved an event: of closures, market events, lead months and
   *     listings
   * @param contentsAt the same calendar at an earlier revision
   */
  public static void write(
      String product,
      Contents contents,
      Collection<Stamp> writes,
      LongFunction<Contents> contentsAt,
      Writer out)
      throws IOException {
    Map<String, Stamp> moved = lastMoves(contents, writes, contentsAt);
    Function<String, Stamp> stamp = uid -> moved.getOrDefault(uid, UNMOVED);
    List<CalendarComponent> events = new ArrayList<>();
    contents.series().forEach(one -> events.add(event(one, stamp.apply(uid(one)))));
    contents.futures().forEach(one -> events.add(event(one, stamp.apply(uid(one)))));
    contents.rolls().forEach(one -> events.add(event(one, stamp.apply(uid(one)))));
    PropertyList properties =
        new PropertyList(
            List.of(
                ImmutableVersion.VERSION_2_0,
                new ProdId("-//Almanac//Expiries//EN"),
                new XProperty(
                    "X-WR-CALNAME",
                    product
                        + (contents.futures().isEmpty()
                            ? " option expiries"
                            : " expiries and rolls"))));
    StringWriter text = new StringWriter();
    // The outputter closes its writer, and its validator refuses a calendar with no events.
    new CalendarOutputter(false)
        .output(new Calendar(properties, new ComponentList<>(events)), text);
    for (String line :
        Splitter.on("\r\n").omitEmptyStrings().split(text.toString().replace("\r\n ", ""))) {
      out.write(folded(line));
    }
  }

  private static Map<String, Stamp> lastMoves(
      Contents contents, Collection<Stamp> writes, LongFunction<Contents> contentsAt) {
    Map<String, Object> present = contents.terms();
    Map<String, Stamp> moved = new HashMap<>();
    for (Stamp write :
        writes.stream()
            .distinct()
            .sorted(Comparator.comparingLong(Stamp::revision).reversed())
            .toList()) {
      Map<String, Object> before = contentsAt.apply(write.revision() - 1).terms();
      present.forEach(
          (uid, terms) -> {
            if (!terms.equals(before.get(uid))) {
              moved.putIfAbsent(uid, write);
            }
          });
    }
    return moved;
  }

  /** RFC 5545 limits a line to 75 octets, where the library counts characters. */
  private static String folded(String line) {
    StringBuilder folded = new StringBuilder();
    int octets = 0;
    for (int character : line.codePoints().toArray()) {
      int size = Character.toString(character).getBytes(UTF_8).length;
      if (octets + size > 75) {
        folded.append("\r\n ");
        octets = 1;
      }
      folded.appendCodePoint(character);
      octets += size;
    }
    return folded.append("\r\n").toString();
  }

  private static boolean isWithdrawn(OptionSeries series) {
    return series.getNoticesList().stream().anyMatch(notice -> notice.getCode().equals("DELISTED"));
  }

  private static String uid(Roll roll) {
    return roll.getFromId() + "-" + roll.getToId() + "@almanac";
  }

  private static String uid(OptionSeries series) {
    return series.getId() + "@almanac";
  }

  /** A quarterly series has the same id as its future. */
  private static String uid(Future future) {
    return future.getId() + "-future@almanac";
  }

  private static VEvent event(Future future, Stamp stamp) {
    return new VEvent(
        new PropertyList(
            List.of(
                new Uid(uid(future)),
                new DtStamp(stamp.time()),
                new Sequence(Math.toIntExact(stamp.revision())),
                new DtStart<>(Wire.time(future.getLastTradeTime())),
                new Summary("The future " + future.getSymbol() + " expires"),
                new Description(
                    "Its final settlement is on "
                        + Wire.date(future.getFinalSettlementDate())
                        + "."),
                ImmutableTransp.TRANSPARENT)));
  }

  private static VEvent event(Roll roll, Stamp stamp) {
    return new VEvent(
        new PropertyList(
            List.of(
                new Uid(uid(roll)),
                new DtStamp(stamp.time()),
                new Sequence(Math.toIntExact(stamp.revision())),
                new DtStart<>(
                    new ParameterList(List.of(Value.DATE)), Wire.date(roll.getRollDate())),
                new Summary(roll.getTo() + " takes the lead from " + roll.getFrom()),
                ImmutableTransp.TRANSPARENT)));
  }

  private static VEvent event(OptionSeries series, Stamp stamp) {
    String family = Wire.shortName(series.getFamily()).toLowerCase(Locale.ROOT).replace('_', ' ');
    String description =
        Stream.concat(
                Stream.of(
                    series.getProduct()
                        + " "
                        + family
                        + (series.getCashSettled()
                            ? " options; they are settled in cash, on "
                            : " options; they deliver ")
                        + series.getUnderlying()
                        + "."),
                series.getNoticesList().stream().map(Notice::getMessage))
            .collect(Collectors.joining("\n"));
    return new VEvent(
        new PropertyList(
            List.of(
                new Uid(uid(series)),
                new DtStamp(stamp.time()),
                new Sequence(Math.toIntExact(stamp.revision())),
                new DtStart<>(Wire.time(series.getLastTradeTime())),
                new Summary(series.getSymbol() + " expires"),
                new Description(description),
                isWithdrawn(series)
                    ? ImmutableStatus.VEVENT_CANCELLED
                    : ImmutableStatus.VEVENT_CONFIRMED,
                ImmutableTransp.TRANSPARENT)));
  }
}
