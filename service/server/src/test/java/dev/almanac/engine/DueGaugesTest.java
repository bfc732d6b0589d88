package dev.almanac.engine;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Fixtures;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gauges that the alerts watch, under the shipped timers. Prices are illustrative. */
class DueGaugesTest {
  private static final Map<String, String> INDEXES = Map.of("YM", "DJI", "RTY", "RUT");

  @AutoClose private TestServer server;

  @BeforeEach
  void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @Test
  void giveTheSeriesThatTheAlertsAreTestedOn() throws IOException {
    List<String> read = new ArrayList<>();
    server.clock.set("2026-11-19 21:45");
    for (String product : INDEXES.keySet()) {
      loadPrices(product, LocalDate.parse("2026-11-19"));
      loadDefinitions(product, LocalDate.parse("2026-11-19"));
    }
    LocalDate monday = LocalDate.parse("2026-11-23");
    for (LocalDateTime time : everyFiveMinutes("2026-11-20T00:00", "2026-11-30T12:00")) {
      runTimers("YM", time);
      if (time.equals(monday.atTime(18, 0))) {
        loadPrices("RTY", monday);
      } else if (time.equals(monday.plusDays(1).atTime(9, 0))) {
        loadDefinitions("RTY", monday);
      } else if (!time.toLocalDate().equals(monday)) {
        runTimers("RTY", time);
      }
      for (String product : INDEXES.keySet()) {
        read.add("definitions_age " + product + " " + gauge("definitions.age", product));
        read.add("prices_missing " + product + " " + gauge("prices.missing", product));
      }
    }

    List<String> stated = new ArrayList<>();
    Pattern.compile("almanac_(\\w+)\\{product=\"(\\w+)\"}\\s+values: (.*)")
        .matcher(Files.readString(Path.of("../../.ci/alerts/week.yml")))
        .results()
        .forEach(
            series -> {
              String name = series.group(1) + " " + series.group(2) + " ";
              List<String> values = expand(series.group(3)).map(value -> name + value).toList();
              assertThat(read).filteredOn(one -> one.startsWith(name)).isEqualTo(values);
              stated.addAll(values);
            });
    assertThat(stated).hasSameSizeAs(read);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-04-01, 2026-04-07", // Good Friday, with Globex open until 08:15
    "2026-12-17, 2027-01-05", // an expiry, Christmas and New Year's Day
    "2027-01-14, 2027-01-20", // a Monday holiday
    "2027-03-24, 2027-03-30", // Good Friday, with Globex shut
  })
  void riseOnlyFromTheCloseToTheLoadWhenEveryLoadIsOnTime(LocalDate first, LocalDate last) {
    server.clock.set(first + " 21:45");
    loadPrices("YM", first);
    loadDefinitions("YM", first);
    for (LocalDateTime time : everyFiveMinutes(first + "T22:00", last + "T22:00")) {
      runTimers("YM", time);
      boolean awaited = closesAt(time) || closesAt(time.minusMinutes(5));
      assertThat(gauge("definitions.age", "YM")).as("age at %s", time).isZero();
      assertThat(gauge("prices.missing", "YM") > 0).as("prices at %s", time).isEqualTo(awaited);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-17, 2026-12-20 16:59, 0", // Friday's file stands until Sunday's open
    "2026-12-17, 2026-12-20 17:00, 1",
    "2026-12-16, 2026-12-19 12:00, 1", // a weekend does not hide that Friday had none
    "2026-12-23, 2026-12-25 12:00, 0",
    "2026-12-23, 2026-12-27 17:00, 1",
  })
  void definitionsAgeAsEachSessionOpens(LocalDate settled, String now, int age) {
    server.clock.set(settled + " 21:45");
    loadDefinitions("YM", settled);
    server.clock.set(now);

    assertThat(gauge("definitions.age", "YM")).isEqualTo(age);
  }

  private void runTimers(String product, LocalDateTime time) {
    LocalDate day = time.toLocalDate();
    server.clock.set(day + " " + time.toLocalTime());
    if (closesAt(time.minusMinutes(10))) {
      loadPrices(product, day);
    }
    if (time.toLocalTime().equals(LocalTime.of(15, 45))
        && !List.of(FRIDAY, SATURDAY).contains(day.getDayOfWeek())) {
      loadDefinitions(product, Fixtures.CALENDAR.tradeDates().previous(day.plusDays(1)));
    }
  }

  private static boolean closesAt(LocalDateTime time) {
    LocalDate day = time.toLocalDate();
    return Fixtures.CALENDAR.scheduled().contains(day)
        && Fixtures.CALENDAR
            .scheduledClose(day)
            .equals(Fixtures.chicago(day + " " + time.toLocalTime()));
  }

  private void loadPrices(String product, LocalDate day) {
    String settlements =
        server.rows("futures " + product + " --listed-on " + day, "id").stream()
            .map(id -> day + "," + id + ",settlement,5010")
            .collect(joining("\n"));
    String close = day + "," + INDEXES.get(product) + ",index_close,5000";
    server.write("import --fresh " + server.file("date,symbol,kind,value", close, settlements));
  }

  private void loadDefinitions(String product, LocalDate settled) {
    Secdef file = new Secdef(settled.toString()).add(product + "U7", "2027-09-17 08:30", "");
    server.cli("import --fresh --whole --format csv " + server.file(file.bytes())).rows("revision");
  }

  private int gauge(String name, String product) {
    double value = server.metrics.get("almanac." + name).tag("product", product).gauge().value();
    assertThat(value).isNotNaN();
    return (int) value;
  }

  private static List<LocalDateTime> everyFiveMinutes(String first, String last) {
    LocalDateTime end = LocalDateTime.parse(last);
    return Stream.iterate(LocalDateTime.parse(first), t -> !t.isAfter(end), t -> t.plusMinutes(5))
        .toList();
  }

  /** Promtool's notation, in which {@code 5x1} is a 5 and one more. */
  private static Stream<String> expand(String runs) {
    return Stream.of(runs.split(" ", -1))
        .map(run -> run.split("x", 2))
        .flatMap(run -> Collections.nCopies(Integer.parseInt(run[1]) + 1, run[0]).stream());
  }
}
