package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.Calls;
import dev.almanac.sdk.Series;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ClosureFact;
import dev.almanac.v1.Fact;
import dev.almanac.v1.FactType;
import dev.almanac.v1.Family;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetPriceLimitsResponse;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RetractFactRequest;
import dev.almanac.v1.WriteResult;
import io.grpc.ChannelCredentials;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Writers, readers and watchers on two replicas, and the judgement of all that they saw. */
final class Workload implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final GetPriceLimitsRequest LIMITS =
      GetPriceLimitsRequest.newBuilder()
          .setSymbol("NQH27")
          .setDate(Wire.date(LocalDate.of(2026, 12, 21)))
          .build();

  final Observations seen = new Observations();
  final Writers writers = new Writers();
  final AtomicInteger reads = new AtomicInteger();
  final Queue<AlmanacException> failedReads = new ConcurrentLinkedQueue<>();

  private final List<Almanac> clients = new ArrayList<>();
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(7);
  private final List<ScheduledFuture<?>> tasks = new ArrayList<>();
  private final Series watched;

  Workload(List<Replica> replicas, ChannelCredentials credentials) {
    List<String> relays = replicas.stream().map(replica -> replica.relay().target()).toList();
    for (int i = 0; i < 2; i++) {
      clients.add(
          Almanac.builder(relays.get(i), relays.get(1 - i))
              .credentials(credentials)
              .token(TestServer.TOKEN)
              .build());
    }
    watched = clients.get(0).listedSeries("NQ", Family.FAMILY_END_OF_MONTH).toList().get(2);
    for (Almanac client : List.copyOf(clients)) {
      var unused = client.watchSeries("NQ", seen.watcherOf(watched.id()));
      repeat(() -> writers.write(client));
      repeat(() -> read(client));
    }
    repeat(this::moveTheSeries);
    for (Replica replica : replicas) {
      Almanac alone =
          Almanac.builder(replica.process().target())
              .credentials(credentials)
              .deadline(Duration.ofSeconds(1))
              .build();
      clients.add(alone);
      repeat(() -> probe(alone));
    }
  }

  /** Stops the work, checks the whole history, and gives the counts. */
  String verify(
      Callable<List<JournalEntry>> database, List<JournalEntry> reportedLost, int mostFreshStarts)
      throws Exception {
    assertThat(tasks).as("threads that have died").noneMatch(ScheduledFuture::isDone);
    threads.shutdown();
    assertThat(threads.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    int compared = seen.assertAnswersAtOneRevisionAgree();
    long lastMove = moveTheSeries();
    List<JournalEntry> journal = database.call();

    Set<List<Long>> stored = writesIn(journal);
    Set<List<Long>> reported = writesIn(reportedLost);
    assertThat(stored.stream().map(write -> write.get(0)))
        .as("writes stored")
        .doesNotHaveDuplicates();
    List<List<Long>> lost =
        writers.receipts().entrySet().stream()
            .map(receipt -> List.of(receipt.getKey(), receipt.getValue()))
            .filter(write -> !stored.contains(write))
            .toList();
    assertThat(lost.stream().filter(write -> !reported.contains(write)))
        .as("acknowledged writes that are neither stored nor reported lost")
        .isEmpty();

    await().atMost(PATIENCE).until(() -> seen.watchersHaveReached(lastMove));
    int changes =
        seen.assertEachChangeWasSeenOnceInOrder(
            journal.stream()
                .filter(entry -> entry.getFact().hasClosure())
                .map(JournalEntry::getRevision)
                .toList(),
            mostFreshStarts);
    return String.format(
        Locale.ROOT,
        "%s writes acknowledged, %s of them lost and reported; %s answers compared; %s changes"
            + " seen; %s reads, %s failed",
        writers.acknowledged(),
        lost.size(),
        compared,
        changes,
        reads,
        failedReads.size());
  }

  @Override
  public void close() {
    threads.shutdownNow();
    clients.forEach(Almanac::close);
  }

  /** Each as its number and its revision. */
  private static Set<List<Long>> writesIn(List<JournalEntry> entries) {
    return entries.stream()
        .filter(entry -> entry.getFact().hasPrice())
        .map(entry -> List.of(Writers.numberOf(entry), entry.getRevision()))
        .collect(Collectors.toSet());
  }

  private void repeat(Runnable work) {
    tasks.add(
        threads.scheduleWithFixedDelay(
            () -> {
              try {
                work.run();
              } catch (AlmanacException duringAFault) {
                // Only what was acknowledged or answered is judged.
              }
            },
            0,
            25,
            TimeUnit.MILLISECONDS));
  }

  private void read(Almanac client) {
    reads.incrementAndGet();
    try {
      var unused = client.getSeries(watched.id());
    } catch (AlmanacException e) {
      failedReads.add(e);
    }
  }

  /** At the newest revision and at a recent one, which the other replica is soon asked for too. */
  private void probe(Almanac replica) {
    long revision = ask(replica);
    var unused =
        ask(replica.withRevision(Math.max(1, revision - ThreadLocalRandom.current().nextInt(100))));
  }

  private long ask(Almanac replica) {
    int era = seen.era();
    GetPriceLimitsResponse answer =
        replica.calls().read(LimitServiceGrpc.getGetPriceLimitsMethod(), LIMITS);
    seen.answered(era, answer.getBasis(), answer.getLevelsList());
    return answer.getBasis().getRevision();
  }

  /** Closes the market on its expiry day, or opens it again. */
  @CanIgnoreReturnValue
  private long moveTheSeries() {
    Calls calls = clients.get(0).calls();
    var closure =
        Fact.newBuilder()
            .setClosure(
                ClosureFact.newBuilder()
                    .setDate(Wire.date(watched.expiryDate()))
                    .setReason("Drill"));
    WriteResult added =
        calls
            .write(
                JournalServiceGrpc.getRecordFactsMethod(),
                RecordFactsRequest.newBuilder().addFacts(closure).build())
            .getResult();
    if (added.getUnchanged() == 0) {
      return added.getRevision();
    }
    var inForce =
        ListFactsRequest.newBuilder()
            .setType(FactType.FACT_TYPE_CLOSURE)
            .setOptions(ReadOptions.newBuilder().setMinRevision(added.getRevision()));
    long id =
        calls
            .list(
                JournalServiceGrpc.getListFactsMethod(),
                inForce.build(),
                ListFactsResponse::getEntriesList)
            .mapToLong(JournalEntry::getFactId)
            .findAny()
            .orElse(0);
    return calls
        .write(
            JournalServiceGrpc.getRetractFactMethod(),
            RetractFactRequest.newBuilder().setFactId(id).build())
        .getResult()
        .getRevision();
  }
}
