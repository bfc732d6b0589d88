package dev.almanac.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.almanac.calendar.Chicago;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.sdk.Watch;
import dev.almanac.testing.Responses;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Family;
import dev.almanac.v1.WatchOptionSeriesRequest;
import dev.almanac.v1.WatchOptionSeriesResponse;
import io.grpc.ManagedChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final WatchOptionSeriesRequest NQ =
      WatchOptionSeriesRequest.newBuilder().setProduct("nq").build();

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @AutoClose("shutdownNow")
  private ManagedChannel channel;

  @BeforeEach
  void start() {
    server = new TestServer(directory, TestServer.ON_A_PORT);
    channel = server.newChannel();
  }

  @Test
  void sendsTheSetThenWhatFactsAndTheClockChange() {
    var stream = open(NQ);
    WatchOptionSeriesResponse first = stream.next();
    assertThat(first.getInitial()).isTrue();
    assertThat(changes(first)).hasSize(32).startsWith("ADDED Q3AZ6 21");
    assertThat(stream.next().getChangesList()).as("a heartbeat").isEmpty();

    server.write("price 2026-12-18 NDX index_close 25000");
    server.write("closure add 2026-12-23 --reason Storm");
    assertThat(nextChanges(stream)).containsExactly("CHANGED Q4CZ6 22");
    server.clock.set("2026-12-21 15:00");
    assertThat(nextChanges(stream)).containsExactly("REMOVED Q3AZ6 21");
    server.clock.set("2026-12-21 16:00");
    assertThat(nextChanges(stream)).containsExactly("ADDED Q1BF7 5", "ADDED Q1CF7 6");
  }

  @Test
  void resumesAfterARestartWithEveryChangeInOrder() {
    String token = open(NQ).next().getResumeToken();
    server.write("closure add 2026-12-23 --reason Storm");
    server.clock.set("2026-12-21 15:30");
    server.write("closure remove 2026-12-23");
    server.close();

    server = new TestServer(directory, new TestClock("2026-12-21 17:00"), TestServer.ON_A_PORT);
    channel.shutdownNow();
    channel = server.newChannel();
    var resumed = open(NQ.toBuilder().setResumeToken(token).build());
    assertThat(Stream.generate(() -> nextChanges(resumed)).limit(4).flatMap(List::stream))
        .containsExactly(
            "CHANGED Q4CZ6 22", "REMOVED Q3AZ6 21", "CHANGED Q4CZ6 23", "ADDED Q1BF7 5");
    assertThatThrownBy(
            () ->
                open(NQ.toBuilder().addFamilies(Family.FAMILY_MONDAY).setResumeToken(token).build())
                    .next())
        .hasMessageContaining("another request");
  }

  @Test
  void showsADeferredExpiry() {
    var stream = open(NQ);
    stream.next();
    server.write(
        "import "
            + server.file(
                "time,product,event",
                "2026-12-21T14:40,NQ,limit_offered",
                "2026-12-21T14:45,NQ,halt_level_3"));
    assertThat(nextChanges(stream)).containsExactly("CHANGED Q3AZ6 22");
  }

  @Test
  void pushesEachStatusChangeTimedOnesIncluded() {
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,10000",
                "2026-12-18,NQH7,reference,10000"));
    List<String> seen = new CopyOnWriteArrayList<>();
    try (Watch unused =
        server.client.watchStatus(
            "NQ",
            status ->
                seen.add(
                    Chicago.time(status.time()).withNano(0)
                        + " "
                        + Wire.shortName(status.state())
                        + " "
                        + status.lowerLimit().orElseThrow()))) {
      server.write("event NQ limit_offered --at 2026-12-21T09:00");
      server.write("event NQ pause --at 2026-12-21T09:30");
      server.clock.set("2026-12-21 10:00");
      await()
          .untilAsserted(
              () ->
                  assertThat(seen)
                      .containsExactly(
                          "09:00 OPEN 9300.00",
                          "09:00 OBSERVATION 9300.00",
                          "09:02 HALTED 9300.00",
                          "09:04 OPEN 8700.00",
                          "09:30 HALTED 8700.00"));
    }
  }

  @Test
  void endsASlowReaderWithAStatusThatItCanResumeFrom() {
    var stream = open(NQ);
    String token = stream.next().getResumeToken();
    // Decades of expiries at once are far more than the connection's buffers hold.
    server.clock.set("2090-01-02 09:00");
    await().atMost(Duration.ofSeconds(60)).until(() -> openStreams() == 0);

    List<WatchOptionSeriesResponse> delivered = new ArrayList<>();
    assertThatThrownBy(() -> stream.forEachRemaining(delivered::add))
        .hasMessageContaining("RESOURCE_EXHAUSTED")
        .hasMessageContaining("resume");
    int last = delivered.size() - 1;
    assertThat(delivered.get(last).getResumeToken()).isNotEqualTo(token);
    assertThat(
            nextChanges(
                open(
                    NQ.toBuilder()
                        .setResumeToken(delivered.get(last - 1).getResumeToken())
                        .build())))
        .isEqualTo(changes(delivered.get(last)));
  }

  @Test
  void refusesStreamsOverTheLimitAndEndsThemAtShutdown() throws Exception {
    List<Responses<WatchOptionSeriesResponse>> streams =
        Stream.generate(Responses<WatchOptionSeriesResponse>::new).limit(5).toList();
    for (var stream : streams) {
      ContractServiceGrpc.newStub(channel).watchOptionSeries(NQ, stream);
      assertThat(stream.first.get().getInitial()).isTrue();
    }
    assertThatThrownBy(() -> open(NQ).next()).hasMessageContaining("limit of 5 open streams");
    server.close();

    assertThat(streams.get(0).end.get())
        .hasMessageContaining("UNAVAILABLE")
        .hasMessageContaining("stopping");
  }

  @Test
  void aMirrorFollowsTheStreamOutlastsItsServerAndFailsOver(@TempDir Path otherDirectory) {
    List<String> updates = new CopyOnWriteArrayList<>();
    try (TestServer other = new TestServer(otherDirectory, TestServer.ON_A_PORT);
        Almanac client = Almanac.connect(server.target, other.target);
        SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
      mirror.addListener(
          update -> {
            throw new IllegalStateException("one listener's fault must not stop the others");
          });
      mirror.addListener(
          update ->
              updates.add(
                  Wire.shortName(update.type())
                      + " "
                      + update.series().symbol()
                      + " "
                      + update.series().expiryDate()));
      assertThat(mirror.all()).hasSize(32);
      assertThat(mirror.find("q4cz2026")).isPresent().isEqualTo(mirror.find("Q4CZ6"));

      server.write("closure add 2026-12-23 --reason Storm");
      await().until(() -> mirror.revision() == 1);
      // The other server has a store of its own, so the token is useless and the mirror starts
      // afresh.
      server.close();
      await()
          .untilAsserted(
              () ->
                  assertThat(updates)
                      .containsExactly("CHANGED Q4CZ6 2026-12-22", "CHANGED Q4CZ6 2026-12-23"));

      other.node.grpc().close();
      await().until(() -> mirror.staleness().toMillis() > 600);
      assertThat(mirror.find("Q4CZ6").orElseThrow().underlying()).isEqualTo("NQH7");
    }
  }

  @Test
  void aWatchTellsOfAnOutageOnceAndOfItsEnd() {
    List<String> told = new CopyOnWriteArrayList<>();
    String samePort = "ALMANAC_GRPC_PORT=" + server.node.grpc().port();
    try (Almanac client = Almanac.connect(server.target);
        Watch watch = client.watchSeries("NQ", message -> {})) {
      watch.onOutage(failure -> told.add(failure.code().name()), () -> told.add("resumed"));
      server.close();
      await().until(() -> !told.isEmpty());
      server = new TestServer(directory, samePort);
      await().untilAsserted(() -> assertThat(told).containsExactly("UNAVAILABLE", "resumed"));
    }
  }

  private Iterator<WatchOptionSeriesResponse> open(WatchOptionSeriesRequest request) {
    return ContractServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(90, TimeUnit.SECONDS)
        .watchOptionSeries(request);
  }

  private double openStreams() {
    return server.metrics.get("almanac.streams.open").gauge().value();
  }

  private static List<String> nextChanges(Iterator<WatchOptionSeriesResponse> stream) {
    return Stream.generate(stream::next)
        .map(WatchTest::changes)
        .filter(changes -> !changes.isEmpty())
        .findFirst()
        .orElseThrow();
  }

  private static List<String> changes(WatchOptionSeriesResponse message) {
    return message.getChangesList().stream()
        .map(
            change ->
                Wire.shortName(change.getType())
                    + " "
                    + change.getSeries().getSymbol()
                    + " "
                    + change.getSeries().getExpiryDate().getDay())
        .toList();
  }
}
