package dev.almanac.ical;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Notice;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Roll;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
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
import net.fortuna.ical4j.model.property.immutable.ImmutableTransp;
import net.fortuna.ical4j.model.property.immutable.ImmutableVersion;

/**
 * Writes series as iCalendar events at their last trade times, and rolls as whole days. An event's
 * UID is the series' stable id and its sequence the journal's revision, so a calendar moves it when
 * a closure does.
 */
public final class ExpiryCalendar {
  private ExpiryCalendar() {}

  public static void write(
      String product,
      List<OptionSeries> series,
      List<Roll> rolls,
      long revision,
      Instant now,
      Writer out)
      throws IOException {
    List<CalendarComponent> events =
        Stream.<CalendarComponent>concat(
                series.stream().map(one -> event(one, revision, now)),
                rolls.stream().map(one -> event(one, revision, now)))
            .toList();
    PropertyList properties =
        new PropertyList(
            List.of(
                ImmutableVersion.VERSION_2_0,
                new ProdId("-//Almanac//Expiries//EN"),
                new XProperty(
                    "X-WR-CALNAME",
                    product
                        + (rolls.isEmpty()
                            ? " option expiries"
                            : series.isEmpty() ? " rolls" : " option expiries and rolls"))));
    StringWriter text = new StringWriter();
    // The outputter closes its writer, and its validator refuses a calendar with no events.
    new CalendarOutputter(false)
        .output(new Calendar(properties, new ComponentList<>(events)), text);
    out.write(text.toString());
  }

  private static VEvent event(Roll roll, long revision, Instant now) {
    return new VEvent(
        new PropertyList(
            List.of(
                new Uid(roll.getFromId() + "-" + roll.getToId() + "@almanac"),
                new DtStamp(now),
                new Sequence(Math.toIntExact(revision)),
                new DtStart<>(
                    new ParameterList(List.of(Value.DATE)), Wire.date(roll.getRollDate())),
                new Summary(roll.getTo() + " takes the lead from " + roll.getFrom()),
                ImmutableTransp.TRANSPARENT)));
  }

  private static VEvent event(OptionSeries series, long revision, Instant now) {
    String family = Wire.shortName(series.getFamily()).toLowerCase(Locale.ROOT).replace('_', ' ');
    String description =
        Stream.concat(
                Stream.of(
                    series.getProduct()
                        + " "
                        + family
                        + " options; they deliver "
                        + series.getUnderlying()
                        + "."),
                series.getNoticesList().stream().map(Notice::getMessage))
            .collect(Collectors.joining("\n"));
    return new VEvent(
        new PropertyList(
            List.of(
                new Uid(series.getId() + "@almanac"),
                new DtStamp(now),
                new Sequence(Math.toIntExact(revision)),
                new DtStart<>(Wire.time(series.getLastTradeTime())),
                new Summary(series.getSymbol() + " expires"),
                new Description(description),
                ImmutableTransp.TRANSPARENT)));
  }
}
