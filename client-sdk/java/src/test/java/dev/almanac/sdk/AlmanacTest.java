package dev.almanac.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.GetDayResponse;
import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * How the client treats a server that misbehaves. The service's tests run it against the real one.
 */
class AlmanacTest {
  private static final LocalDate DAY = LocalDate.of(2026, 12, 21);

  private final Deque<Status> failures = new ConcurrentLinkedDeque<>();
  private final List<Long> secondsAllowed = new CopyOnWriteArrayList<>();
  private Server server;
  private String target;

  @BeforeEach
  void start() throws IOException {
    server =
        Grpc.newServerBuilderForPort(0, InsecureServerCredentials.create())
            .addService(
                new CalendarServiceGrpc.CalendarServiceImplBase() {
                  @Override
                  public void getDay(
                      GetDayRequest request, StreamObserver<GetDayResponse> observer) {
                    secondsAllowed.add(
                        Context.current().getDeadline().timeRemaining(TimeUnit.SECONDS));
                    Status failure = failures.poll();
                    if (failure == null) {
                      observer.onNext(GetDayResponse.newBuilder().setBusinessDay(true).build());
                      observer.onCompleted();
                    } else if (failure.getCode() != Status.Code.DEADLINE_EXCEEDED) {
                      observer.onError(failure.asRuntimeException());
                    }
                  }
                })
            .build()
            .start();
    target = "localhost:" + server.getPort();
  }

  @AfterEach
  void stop() {
    server.shutdownNow();
  }

  @Test
  void retriesAnUnavailableReadWithinOneDefaultDeadline() {
    failures.addAll(Collections.nCopies(5, Status.UNAVAILABLE));
    try (Almanac almanac = Almanac.connect(target)) {
      assertThat(almanac.isBusinessDay(DAY)).isTrue();
    }
    assertThat(secondsAllowed).hasSize(6).allMatch(seconds -> seconds <= 10);
  }

  @Test
  void doesNotRetryARefusal() {
    failures.add(Status.NOT_FOUND.withDescription("No such day."));
    try (Almanac almanac = Almanac.connect(target)) {
      assertThatThrownBy(() -> almanac.isBusinessDay(DAY))
          .isInstanceOf(AlmanacException.NotFound.class)
          .hasMessage("No such day.");
    }
    assertThat(secondsAllowed).hasSize(1);
  }

  @Test
  void passesOverAFrozenServerWithinOneDeadline() throws IOException {
    // The kernel accepts the connection, and nothing ever reads it.
    try (ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Almanac almanac =
            Almanac.builder("localhost:" + frozen.getLocalPort(), target)
                .deadline(Duration.ofSeconds(3))
                .build()) {
      assertThat(almanac.isBusinessDay(DAY)).isTrue();
    }
  }

  @Test
  void givesUpOnASilentServer() {
    failures.add(Status.DEADLINE_EXCEEDED);
    try (Almanac almanac = Almanac.builder(target).deadline(Duration.ofMillis(300)).build()) {
      assertThatThrownBy(() -> almanac.isBusinessDay(DAY))
          .isInstanceOf(AlmanacException.Unavailable.class)
          .hasMessageContaining("did not answer in time");
    }
  }

  @Test
  void failsOverToTheNextAddressAndNamesOneThatNeverAnswers() throws IOException {
    String dead;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      dead = "localhost:" + socket.getLocalPort();
    }
    try (Almanac both = Almanac.connect(dead, target);
        Almanac neither = Almanac.builder(dead).retryFor(Duration.ofMillis(500)).build()) {
      assertThat(both.isBusinessDay(DAY)).isTrue();
      assertThatThrownBy(() -> neither.isBusinessDay(DAY))
          .isInstanceOf(AlmanacException.Unavailable.class)
          .hasMessageContaining("No Almanac server answers at " + dead);
      assertThatThrownBy(() -> SeriesMirror.start(neither, "NQ"))
          .isInstanceOf(AlmanacException.Unavailable.class);
    }
  }
}
