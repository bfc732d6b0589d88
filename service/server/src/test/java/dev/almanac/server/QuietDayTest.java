package dev.almanac.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.calendar.Chicago;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A notice that comes with every answer teaches people to ignore the one that matters. */
class QuietDayTest {
  @AutoClose private static TestServer server;

  @BeforeAll
  static void loadTheMorningsFile(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    // CME listed EW3M7 in its place, so a real file lacks it.
    server.write("listing remove E3DM27 --from 2026-07-01");
    Secdef file = new Secdef("2026-12-18");
    for (String product : List.of("NQ", "ES")) {
      server
          .client
          .listedFutures(product)
          .forEach(
              future ->
                  file.add(
                      future.symbol(),
                      chicago(future.lastTradeTime()),
                      "1148=930000,1149=1070000,1150=1000000"));
      server
          .client
          .listedSeries(product)
          .forEach(
              series ->
                  file.calls(
                      series.symbol(),
                      chicago(series.lastTradeTime()),
                      10000,
                      10100,
                      100,
                      "6350=" + (product.equals("NQ") ? 18 : 17)));
    }
    server.write("import " + server.file(file.bytes()));
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,10000",
                "2026-12-18,SPX,index_close,10000"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "series %s",
        "series %s --first 2026-12-21 --last 2027-01-08",
        "futures %s",
        "instruments %s",
        "rolls %s",
        "session %s",
        "limits %s",
        "limits %s --all",
        "status %s",
        "status %s --at 2026-12-21T07:00",
        "status %s --at 2026-12-21T14:40",
        "missing %s --definitions",
        "resolve %sH7",
        "strikes %sH7",
        "check %sH7 --price 10000",
        "check %sH7 --price 10000 --at 2026-12-21T08:26",
        "check %sH7-%<sM7 --price 5",
        "check '%s 2026-12-28 C10000' --price 100.50",
        "check --leg '1 %sH7 C10000' --leg '-1 %<sH7 C10100' --price 4"
      })
  void anOrdinaryCommandPrintsNoNotice(String command) {
    for (String product : List.of("NQ", "ES")) {
      Cli run = server.cli(String.format(Locale.ROOT, command, product));

      assertThat(run.err()).as(product).isEmpty();
      assertThat(run.exitCode()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "products, CHAPTER_NOT_IN_HAND on ES",
    "limits ES --explain, chapters on ES are not in hand",
    "check NQH7C10000 --price 1 --reading rulebook, READINGS_DIFFER",
    "series NQ --listed-on 2026-12-22, UNCONFIRMED",
    "series NQ --first 2016-08-01 --last 2016-12-31, SERIES_LEFT_OUT"
  })
  void whatBearsOnAnAnswerIsStillSaid(String command, String said) {
    Cli run = server.cli(command);

    assertThat(run.out() + run.err()).contains(said);
  }

  private static String chicago(Instant time) {
    return time.atZone(Chicago.ZONE).toLocalDateTime().toString().replace('T', ' ');
  }
}
