package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.v1.Fact;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.v1.PriceFact;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.RecordFactsRequest;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.function.Executable;

/**
 * Threads that record numbered writes of three facts each, and remember which were acknowledged.
 */
final class Writers {
  static final int FACTS_PER_WRITE = 3;
  private static final LocalDate DAY = LocalDate.of(2026, 12, 18);

  private final AtomicLong sent = new AtomicLong();
  private final Map<Long, Long> revisionByNumber = new ConcurrentHashMap<>();

  /** Runs one thread for each client while the action runs. */
  void during(List<Almanac> clients, Executable action) throws Throwable {
    AtomicBoolean running = new AtomicBoolean(true);
    List<Thread> threads =
        clients.stream()
            .map(
                client ->
                    new Thread(
                        () -> {
                          while (running.get()) {
                            write(client);
                          }
                        }))
            .toList();
    threads.forEach(Thread::start);
    try {
      action.execute();
    } finally {
      running.set(false);
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  void awaitMore(int writes) {
    int enough = acknowledged() + writes;
    await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(60))
        .until(() -> acknowledged() >= enough);
  }

  int acknowledged() {
    return revisionByNumber.size();
  }

  /**
   * Asserts that revisions are gapless and whole, and hold each acknowledged write exactly once.
   */
  @CanIgnoreReturnValue
  int assertAllAreIn(List<JournalEntry> entries) {
    Map<Long, List<Long>> numbersByRevision =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    JournalEntry::getRevision,
                    TreeMap::new,
                    Collectors.mapping(Writers::numberOf, Collectors.toList())));
    assertThat(List.copyOf(numbersByRevision.keySet()))
        .isEqualTo(LongStream.rangeClosed(1, numbersByRevision.size()).boxed().toList());
    assertThat(numbersByRevision.values())
        .allMatch(numbers -> numbers.size() == FACTS_PER_WRITE)
        .doesNotHaveDuplicates();
    revisionByNumber.forEach(
        (number, revision) -> assertThat(numbersByRevision.get(revision)).containsOnly(number));
    return numbersByRevision.size();
  }

  static List<JournalEntry> journal(Almanac client) {
    return client
        .calls()
        .list(
            JournalServiceGrpc.getListFactsMethod(),
            ListFactsRequest.newBuilder().setHistory(true).build(),
            ListFactsResponse::getEntriesList)
        .toList();
  }

  /** Each acknowledged write's revision, by its number. */
  Map<Long, Long> receipts() {
    return Map.copyOf(revisionByNumber);
  }

  static long numberOf(JournalEntry entry) {
    return Wire.decimal(entry.getFact().getPrice().getValue()).longValue();
  }

  private static Fact price(String symbol, PriceKind kind, LocalDate date, long value) {
    return Fact.newBuilder()
        .setPrice(
            PriceFact.newBuilder()
                .setDate(Wire.date(date))
                .setSymbol(symbol)
                .setKind(kind)
                .setValue(Wire.decimal(BigDecimal.valueOf(value))))
        .build();
  }

  void write(Almanac client) {
    long number = sent.incrementAndGet();
    var request = RecordFactsRequest.newBuilder();
    request.addFacts(price("NDX", PriceKind.PRICE_KIND_INDEX_CLOSE, DAY, number));
    request.addFacts(price("NQH27", PriceKind.PRICE_KIND_REFERENCE, DAY, number));
    // One fact that no near write replaces, so that each leaves a trace.
    request.addFacts(
        price("SPX", PriceKind.PRICE_KIND_INDEX_CLOSE, DAY.minusDays(number % 9_000), number));
    try {
      revisionByNumber.put(
          number,
          client
              .calls()
              .write(JournalServiceGrpc.getRecordFactsMethod(), request.build())
              .getResult()
              .getRevision());
    } catch (AlmanacException unacknowledged) {
      // It may or may not have been stored, but never in part.
    }
  }
}
