package dev.almanac.rpc;

import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.ExerciseDecision;
import dev.almanac.sdk.ExerciseQuery;
import dev.almanac.sdk.FactsQuery;
import dev.almanac.sdk.FixingPrice;
import dev.almanac.sdk.FixingQuery;
import dev.almanac.sdk.ResolvedSymbol;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.Symbology;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java SDK's own types, from a real server. */
class FacadeTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;
  private Almanac client;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
    client = server.client;
  }

  @Test
  void joinsThePagesOfAWholeAnswer() {
    server.write(
        "import "
            + server.file(
                Stream.concat(
                        Stream.of("symbol"),
                        IntStream.range(0, 1200).mapToObj(i -> "QNEF7 C" + (20_000 + 10 * i)))
                    .toArray(String[]::new)));

    assertThat(client.strikes("QNEF7").strikes()).hasSize(1200).endsWith(new BigDecimal("31990"));
    assertThat(client.instruments("NQ").instruments())
        .filteredOn(item -> item.series().equals("QNEF7"))
        .hasSize(2400);
  }

  @Test
  void givesAnErrorInThePlaceOfOneItem() {
    List<ResolvedSymbol> found =
        client.resolve(List.of("NQH27", "QN4G26"), Symbology.SYMBOLOGY_TASTYTRADE);

    assertThat(found.get(0).written()).isEqualTo("/NQH7");
    assertThat(found.get(1).error().orElseThrow()).isInstanceOf(AlmanacException.NotFound.class);
  }

  @Test
  void readsSessionsProductsAndFacts() {
    server.write("closure add 2027-01-14 --kind early_close --time 11:00 --reason Storm");

    assertThat(client.session("NQ", chicago("2026-12-24 17:00")).tradeDate())
        .isEqualTo("2026-12-28");
    assertThat(client.product("NQ").tick().dollars()).isEqualByComparingTo("5");
    assertThat(client.products()).hasSize(15);
    assertThat(client.getSeries("Q3AZ8", date("2018-12-03")).underlyingId()).isEqualTo("NQZ2018");
    assertThat(
            client
                .facts(new FactsQuery())
                .map(entry -> entry.fact().closure().orElseThrow().closeTime()))
        .containsExactly(Optional.of(LocalTime.of(11, 0)));
  }

  @Test
  void answersOnExpiryDay() {
    FixingPrice fixing =
        client.fixing(
            new FixingQuery("Q3AZ6")
                .trade(chicago("2026-12-21 14:59:40"), new BigDecimal("25000"), 3)
                .trade(chicago("2026-12-21 14:59:50"), new BigDecimal("25001"), 1));
    ExerciseDecision decision =
        client.exercise(new ExerciseQuery("Q3AZ6 C25000").price(fixing.price()).quantity(2));

    assertThat(fixing.price()).isEqualByComparingTo("25000.25");
    assertThat(decision.outcomes().get(0).holder().orElseThrow().quantity()).isEqualTo(2);
  }
}
