package dev.almanac.catalog;

import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Dated;
import dev.almanac.product.Reading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a term: a plain value for all time, or a list of entries with no overlap and no gap. */
final class DatedReader {
  private static final int MAX_WRITTEN = 120;

  /** An entry, with what only its neighbours need to know of it. */
  private record Line<T>(Yaml yaml, DateRange days, Dated.Entry<T> entry) {
    boolean holdsUnder(Reading reading) {
      return yaml.find("reading").map(only -> only.choice(Reading.class) == reading).orElse(true);
    }

    boolean hasEnd() {
      return days.last().isBefore(LocalDate.MAX);
    }
  }

  private DatedReader() {}

  /** The source is the file's, for an entry that names none. */
  static <T> Dated<T> read(Yaml term, String name, String source, Function<Yaml, T> reader) {
    if (term.isMapping() && term.find("value").isPresent()) {
      throw term.fault(
          "the entries of " + term.key() + " must be in a list; put this one in square brackets");
    }
    List<Yaml> entries =
        term.isListOfMappings() ? term.items() : List.of(term.asMapping(Map.of("value", term)));
    List<Line<T>> lines = entries.stream().map(entry -> line(entry, source, reader)).toList();
    Map<Reading, List<Dated.Entry<T>>> timelines = new EnumMap<>(Reading.class);
    for (Reading reading : Reading.values()) {
      timelines.put(
          reading, timeline(lines.stream().filter(line -> line.holdsUnder(reading)).toList()));
    }
    return new Dated<>(name, timelines);
  }

  /** Refuses a term that lacks a value on any day, under either reading. */
  static void requireEveryDay(Dated<?> term, Yaml yaml) {
    for (Reading reading : Reading.values()) {
      Stream.concat(
              Stream.of(LocalDate.MIN), term.timeline(reading).stream().map(Dated.Entry::from))
          .filter(day -> term.on(day, reading).isEmpty())
          .findFirst()
          .ifPresent(
              day -> {
                throw yaml.fault(
                    yaml.key()
                        + " has a gap: it needs a value on every day, and under the "
                        + Words.of(reading)
                        + " reading has none "
                        + (day.equals(LocalDate.MIN)
                            ? "to begin with; add a first entry with no from"
                            : "from " + day + "; add an entry that starts then"));
              });
    }
  }

  static DateRange days(Yaml yaml) {
    LocalDate from = yaml.find("from").map(Yaml::date).orElse(LocalDate.MIN);
    LocalDate until = yaml.find("until").map(Yaml::date).orElse(LocalDate.MAX);
    if (until.isBefore(from)) {
      throw yaml.fault("until is before from");
    }
    return new DateRange(from, until);
  }

  private static <T> Line<T> line(Yaml yaml, String source, Function<Yaml, T> reader) {
    yaml.allowOnly("value", "from", "until", "reading", "source", "unconfirmed");
    Yaml value = yaml.get("value").named(yaml.key());
    DateRange days = days(yaml);
    return new Line<>(
        yaml,
        days,
        new Dated.Entry<>(
            days.first(),
            value.isNone() ? Optional.empty() : Optional.of(reader.apply(value)),
            Optional.of(value.inline()).filter(text -> text.length() <= MAX_WRITTEN),
            yaml.find("source").map(Yaml::text).orElse(source),
            yaml.place(),
            yaml.find("unconfirmed").map(DatedReader::doubts).orElse(List.of())));
  }

  private static List<Dated.UnconfirmedPeriod> doubts(Yaml yaml) {
    if (yaml.isScalar()) {
      return yaml.flag()
          ? List.of(
              new Dated.UnconfirmedPeriod(
                  new DateRange(LocalDate.MIN, LocalDate.MAX), Optional.empty()))
          : List.of();
    }
    return yaml.isMapping() ? List.of(doubt(yaml)) : yaml.items(DatedReader::doubt);
  }

  private static Dated.UnconfirmedPeriod doubt(Yaml yaml) {
    yaml.allowOnly("from", "until", "text");
    return new Dated.UnconfirmedPeriod(days(yaml), yaml.find("text").map(Yaml::text));
  }

  private static <T> List<Dated.Entry<T>> timeline(List<Line<T>> lines) {
    List<Dated.Entry<T>> timeline = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line<T> line = lines.get(i);
      timeline.add(line.entry());
      if (i + 1 < lines.size()) {
        requireAdjacent(line, lines.get(i + 1));
      } else if (line.hasEnd()) {
        timeline.add(
            new Dated.Entry<>(
                line.days().last().plusDays(1),
                Optional.empty(),
                Optional.of("none"),
                line.entry().source(),
                line.entry().place(),
                List.of()));
      }
    }
    return List.copyOf(timeline);
  }

  private static void requireAdjacent(Line<?> earlier, Line<?> later) {
    LocalDate start = later.days().first();
    LocalDate taken = earlier.hasEnd() ? earlier.days().last() : earlier.days().first();
    String other = "the one on line " + earlier.yaml().line();
    if (!start.isAfter(taken)) {
      throw later
          .yaml()
          .fault(
              "this entry of "
                  + later.yaml().key()
                  + " overlaps "
                  + other
                  + "; give it a later from, or give each its own reading");
    }
    if (earlier.hasEnd() && start.isAfter(taken.plusDays(1))) {
      throw later
          .yaml()
          .fault(
              "there is a gap from "
                  + taken.plusDays(1)
                  + " to "
                  + start.minusDays(1)
                  + " between this entry of "
                  + later.yaml().key()
                  + " and "
                  + other
                  + "; fill it, with the value none if the term did not exist");
    }
  }
}
