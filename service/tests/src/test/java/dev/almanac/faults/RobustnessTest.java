package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.Almanac;
import dev.almanac.v1.JournalEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults on two replicas under load. The whole history is checked afterwards. */
@Tag("faults")
class RobustnessTest {
  private enum Fault {
    FAILOVER,
    RESTORE,
    ROLLING_RESTART,
    KILL,
    PAUSE,
    SILENT_LINK,
    CLOCK_STEP,
    RENEWAL
  }

  private static final ConditionFactory SOON = await().atMost(Duration.ofSeconds(40));

  @TempDir Path directory;
  private final Random random = new Random(Long.getLong("faults.seed", 1));
  private final List<Replica> replicas = new ArrayList<>();
  private Databases databases;
  private Certificates certificates;
  private Workload workload;
  private int freshStartsAllowed;

  @BeforeEach
  void start() throws Exception {
    databases = new Databases(directory);
    certificates = new Certificates(directory);
    for (int i = 0; i < 2; i++) {
      replicas.add(
          new Replica(
              Files.createTempDirectory(directory, "replica"),
              "ALMANAC_DB_URL=" + databases.url() + " " + certificates.settings()));
    }
    workload = new Workload(replicas, certificates.trustingBoth());
  }

  @AfterEach
  void stop() throws IOException {
    workload.close();
    for (Replica replica : replicas) {
      replica.close();
    }
    databases.close();
  }

  @Test
  void aFailoverAndARestoreLoseNothingUnreported() throws Throwable {
    run(List.of(Fault.FAILOVER, Fault.RESTORE));

    assertThat(replicas.get(0).lostFacts()).isNotEmpty();
  }

  @Test
  void noReadFailsInARollingRestartAPauseAClockStepOrARenewal() throws Throwable {
    run(List.of(Fault.ROLLING_RESTART, Fault.PAUSE, Fault.CLOCK_STEP, Fault.RENEWAL));

    assertThat(workload.failedReads).isEmpty();
  }

  @Test
  void everyFaultInARandomOrder() throws Throwable {
    List<Fault> faults =
        Collections.nCopies(Integer.getInteger("faults.rounds", 1), List.of(Fault.values()))
            .stream()
            .flatMap(List::stream)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(faults, random);

    run(faults);
  }

  private void run(List<Fault> faults) throws Throwable {
    for (Fault fault : faults) {
      work();
      inject(fault, replicas.get(random.nextInt(2)));
    }
    work();
    List<JournalEntry> lost = new ArrayList<>();
    for (Replica replica : replicas) {
      lost.addAll(replica.lostFacts());
    }
    System.out.println(
        "faults: " + faults + ": " + workload.verify(this::journal, lost, freshStartsAllowed));
  }

  /** From a new server, as one that has been running may hold what the database does not. */
  private List<JournalEntry> journal() throws IOException {
    try (ServerProcess auditor =
            new ServerProcess(directory, "export ALMANAC_DB_URL=" + databases.url());
        Almanac client = ServerProcess.client(auditor)) {
      return Writers.journal(client);
    }
  }

  private void work() {
    workload.writers.awaitMore(20 + random.nextInt(40));
  }

  private void inject(Fault fault, Replica victim) throws Throwable {
    switch (fault) {
      case FAILOVER -> recover(databases.losePrimaryAheadOfItsStandby(this::work));
      case RESTORE -> recover(databases.restoreABackup(this::work));
      case ROLLING_RESTART -> {
        for (Replica replica : replicas) {
          replica.process().terminate();
          replica.startAgain();
        }
      }
      case KILL -> {
        victim.process().close();
        victim.startAgain();
      }
      case PAUSE -> {
        victim.process().signal("STOP");
        Thread.sleep(4_000);
        victim.process().signal("CONT");
      }
      case SILENT_LINK -> victim.relay().silence();
      case CLOCK_STEP -> stepForwardsAndBack(victim);
      case RENEWAL -> renew();
    }
  }

  /** What docs/operations.md tells an operator: restart each replica that is not ready. */
  private void recover(long kept) throws Throwable {
    for (Replica replica : replicas) {
      SOON.until(() -> replica.reports("almanac_journal_stale"));
    }
    workload.seen.lostAfter(kept);
    freshStartsAllowed++;
    databases.promote();
    for (Replica replica : replicas) {
      SOON.until(
          () -> replica.process().readiness() != 200 || !replica.reports("almanac_journal_stale"));
      if (replica.process().readiness() != 200) {
        replica.process().terminate();
        replica.startAgain();
      }
    }
  }

  private void stepForwardsAndBack(Replica victim) throws IOException {
    freshStartsAllowed++;
    victim.stepClock("+5d");
    SOON.until(() -> victim.reports("almanac_clock_skewed"));
    work();
    victim.stepClock("+0");
    // It would stay in doubt if it had stamped a revision in the future.
    SOON.until(() -> !victim.reports("almanac_clock_skewed"));
  }

  private void renew() throws Exception {
    certificates.renew();
    for (Replica replica : replicas) {
      try (Almanac client =
          Almanac.builder(replica.process().target())
              .credentials(certificates.trustingTheNewest())
              .build()) {
        assertThat(client.isBusinessDay(LocalDate.of(2026, 12, 21))).isTrue();
      }
    }
  }
}
