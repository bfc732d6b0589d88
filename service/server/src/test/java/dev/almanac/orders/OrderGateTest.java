package dev.almanac.orders;

import static dev.almanac.testing.Fixtures.chicago;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.WatchTradableStateRequest;
import dev.almanac.v1.WatchTradableStateResponse;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderGateTest {
  private static final BigDecimal PRICE = new BigDecimal("25000.25");
  private static final Instant MORNING = chicago("2026-12-21 09:00");

  @TempDir Path directory;
  @AutoClose private TestServer server;
  @AutoClose private OrderGate gate;

  /** 7% of the index is 1,750 and 20% is 5,000, so the day's floors are 23,250 and 20,000. */
  @BeforeEach
  void start() {
    server = new TestServer(directory, TestServer.ON_A_PORT);
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,25000",
                "2026-12-18,NQH7,reference,25000"));
    server.write("import --whole " + server.file("symbol", "QNEF27 C25005"));
    gate =
        OrderGate.start(
            server.client.withReading(dev.almanac.v1.Reading.READING_EXCHANGE),
            Duration.ofSeconds(2),
            "nq",
            "ES");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NQH7           | 25000.25          | 2026-12-21 09:00           | ACCEPTED
          nqh2027        | 25000.10          | 2026-12-21 09:00           | OFF_TICK
          NQH27          | 23250             | 2026-12-21 09:00           | ACCEPTED
          NQH7           | 23249.99999999999 | 2026-12-21 09:00           | BELOW_LIMIT OFF_TICK
          NQH7           | 23250.00000000001 | 2026-12-21 09:00           | OFF_TICK
          NQH7           | 1e-999999999      | 2026-12-21 09:00           | BELOW_LIMIT OFF_TICK
          NQH7           | 27000             | 2026-12-21 08:29:59.999999 | ABOVE_LIMIT
          NQH7           | 27000             | 2026-12-21 08:30           | ACCEPTED
          NQH7           | 21000             | 2026-12-21 14:24:59.999999 | BELOW_LIMIT
          NQH7           | 21000             | 2026-12-21 14:25           | ACCEPTED
          NQH7           | 25000             | 2026-12-21 15:00           | LIMITS_UNKNOWN
          NQH7           | 25000             | 2026-12-21 16:00           | CLOSED
          NQZ6           | 25000             | 2026-12-21 09:00           | EXPIRED
          NQF7           | 25000             | 2026-12-21 09:00           | NOT_LISTED
          NQH7-NQM7      | -12.05            | 2026-12-21 09:00           | ACCEPTED
          NQM7-NQH7      | 12.05             | 2026-12-21 09:00           | NOT_LISTED
          NQH7-NQZ5      | 12.05             | 2026-12-21 09:00           | NOT_LISTED
          NQH7-ESM7      | 12.05             | 2026-12-21 09:00           | NOT_LISTED
          Q3AZ6 C25000   | 4.95              | 2026-12-21 14:59:59.999999 | ACCEPTED
          Q3AZ6 C25000   | 4.95              | 2026-12-21 15:00           | EXPIRED
          Q3AZ6 P25001.5 | 0                 | 2026-12-21 09:00           | OFF_STRIKE_GRID OFF_TICK
          QNEF7 P25005   | 4.95              | 2026-12-21 09:00           | ACCEPTED
          QNEF7 P25000   | 4.95              | 2026-12-21 09:00           | NOT_LISTED
          E4CZ6 C7000    | 4.95              | 2026-12-21 17:00           | ACCEPTED
          Q3AZ6 X25000   | 4.95              | 2026-12-21 09:00           | NOT_LISTED
          Q3AZ6 C25000.  | 4.95              | 2026-12-21 09:00           | NOT_LISTED
          RTYH7          | 2500              | 2026-12-21 09:00           | NOT_LISTED
          ''             | 1                 | 2026-12-21 09:00           | NOT_LISTED
          NQH7           | 25000             | 2026-12-22 16:00           | STALE
          """)
  void judges(String symbol, BigDecimal price, String time, String verdict) {
    assertThat(reasons(gate.check(symbol, price, chicago(time)))).isEqualTo(verdict);
  }

  @Test
  void hearsOfAHalt() {
    server.write("event NQ halt_level_1 --at 2026-12-21T09:00");

    await()
        .untilAsserted(
            () ->
                assertThat(reasons(gate.check("E4CZ6 C7000", BigDecimal.ONE, MORNING)))
                    .isEqualTo("HALTED"));
  }

  @Test
  void isStaleInEveryVerdictUntilItsServerIsBackWithWhatItMissed() {
    String samePort = "ALMANAC_GRPC_PORT=" + server.node.grpc().port();
    try (Almanac client = Almanac.connect(server.target);
        OrderGate lasting = OrderGate.start(client, Duration.ofMillis(700), "NQ")) {
      server.close();
      await().until(() -> lasting.check("NQH7", PRICE, MORNING).isStale());
      assertThat(lasting.check("NQH7", PRICE, MORNING).accepted()).isFalse();
      assertThat(lasting.check("NQZ6", PRICE, MORNING)).hasToString("STALE EXPIRED");
      assertThat(lasting.check("?", PRICE, MORNING)).hasToString("STALE NOT_LISTED");
      try (TestServer elsewhere = new TestServer(directory, TestServer.ON_A_PORT)) {
        elsewhere.write("event NQ pause --at 2026-12-21T09:00");
      }

      server = new TestServer(directory, samePort);

      GateVerdict firstFresh =
          await()
              .pollInterval(Duration.ofMillis(1))
              .until(() -> lasting.check("NQH7", PRICE, MORNING), verdict -> !verdict.isStale());
      assertThat(firstFresh).hasToString("HALTED");
    }
  }

  @Test
  void isStaleOnceClosedAndRefusesAnUnknownProduct() {
    gate.close();

    assertThat(gate.check("NQH7", PRICE, MORNING)).hasToString("STALE");
    assertThatThrownBy(() -> OrderGate.start(server.client, "NQ", "XX"))
        .isInstanceOf(AlmanacException.NotFound.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NQH7", "NQH7-NQM7", "QNEF7 C25005", "Q3AZ6 P25000"})
  void anAcceptedOrderAllocatesNothing(String symbol) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long time = TimeUnit.SECONDS.toNanos(MORNING.getEpochSecond());
    long price = 25_000_000_000_000L;
    String[] legs = {"QNEF7 C25005", "Q3AZ6 P25000"};
    int[] ratios = {1, -1};
    boolean accepted = gate.checkAt(symbol, price, time).accepted();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int order = 0; order < 10_000; order++) {
      accepted &=
          gate.checkAt(symbol, price, time).accepted()
              && gate.checkSpread(legs, ratios, price, 1, time).accepted()
              && !gate.checkById(7, price, 1, time).accepted();
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(accepted).isTrue();
    assertThat(allocated).as("less than a byte an order").isLessThan(10_000);
  }

  @Test
  void aGateAndAMirrorWhoseTokenIsChangedSaySoAndGoOnOnceItIsBack() {
    String samePort = "ALMANAC_GRPC_PORT=" + server.node.grpc().port();
    List<AlmanacException> told = new CopyOnWriteArrayList<>();
    Semaphore resumed = new Semaphore(0);
    try (Almanac client = Almanac.connect(server.target);
        OrderGate lasting = OrderGate.start(client, Duration.ofMillis(700), "NQ");
        SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
      lasting.onOutage(told::add, resumed::release);
      mirror.onOutage(told::add, resumed::release);
      server.close();
      server = new TestServer(directory, samePort, "ALMANAC_READ_TOKEN=new");
      await().until(() -> told.size() == 2 && lasting.check("NQH7", PRICE, MORNING).isStale());
      await().during(Duration.ofSeconds(1)).until(() -> resumed.availablePermits() == 0);

      server.close();
      server = new TestServer(directory, samePort);

      await().until(() -> resumed.availablePermits() == 2);
      assertThat(List.of(lasting.failure(), mirror.failure())).containsOnly(Optional.empty());
    }
  }

  @Test
  void aGateAndAMirrorWhoseProductIsGoneSaySoAndShowIt() throws IOException {
    Path products = Files.createDirectory(directory.resolve("products"));
    Files.writeString(
        products.resolve("xq.yaml"),
        """
        code: XQ
        like: NQ
        name: A test
        source: none
        options:
          cycles: [{family: quarterly}]
          listing: [{value: {quarterly: 4}}]
        """);
    server.close();
    server = new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_PRODUCTS_DIR=" + products);
    String samePort = "ALMANAC_GRPC_PORT=" + server.node.grpc().port();
    List<RuntimeException> told = new CopyOnWriteArrayList<>();
    try (Almanac client = Almanac.connect(server.target);
        OrderGate lasting = OrderGate.start(client, Duration.ofMinutes(5), "XQ");
        SeriesMirror mirror = SeriesMirror.start(client, "XQ")) {
      lasting.onFailure(told::add);
      mirror.onFailure(told::add);
      assertThat(mirror.failure()).isEmpty();
      server.close();
      server = new TestServer(directory, samePort);

      await().until(() -> told.size() == 2 && lasting.check("XQH7", PRICE, MORNING).isStale());
      assertThat(told)
          .allMatch(AlmanacException.NotFound.class::isInstance)
          .containsExactlyInAnyOrder(
              lasting.failure().orElseThrow(), mirror.failure().orElseThrow());
    }
  }

  @Test
  void aResumedGateSkipsToTheNewestStateInOneMessage() {
    var request =
        WatchTradableStateRequest.newBuilder().setProduct("NQ").setChangedSeriesOnly(true);
    ManagedChannel channel = server.newChannel();
    try {
      var stub = GateServiceGrpc.newBlockingStub(channel).withDeadlineAfter(1, TimeUnit.MINUTES);
      request.setResumeToken(stub.watchTradableState(request.build()).next().getResumeToken());
      IntStream.range(0, 30)
          .forEach(i -> server.write("listing add 'QNEF27 C" + (26_000 + i) + "'"));
      long halt = server.write("event NQ halt_level_1");

      Iterator<WatchTradableStateResponse> resumed = stub.watchTradableState(request.build());
      assertThat(resumed.next().getCurrent()).isFalse();
      WatchTradableStateResponse change = resumed.next();

      assertThat(change.getBasis().getRevision()).isEqualTo(halt);
      assertThat(change.getCurrent()).isTrue();
      assertThat(change.getDays(0).hasListing()).isFalse();
      assertThat(change.getDays(0).getChangedSeriesList())
          .singleElement()
          .satisfies(series -> assertThat(series.getAddedStrikesCount()).isEqualTo(30));
    } finally {
      channel.shutdownNow();
    }
  }

  /** A verdict without its doubts, which have their own tests. */
  private static String reasons(GateVerdict verdict) {
    return verdict.toString().replaceAll(" \\?\\w+", "");
  }
}
