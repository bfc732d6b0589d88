package dev.almanac.faults;

import static dev.almanac.v1.RejectionReason.REJECTION_REASON_EXPIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class SandboxTest {
  @Test
  void itsClockRunsOnThroughAnExpiryForAGateTooAndTheRealJournalIsUntouched(@TempDir Path directory)
      throws Exception {
    try (ServerProcess server =
            new ServerProcess(directory, "set -- sandbox --now 2027-03-19T08:29:50");
        Almanac client = ServerProcess.client(server);
        OrderGate gate = OrderGate.builder(client, "NQ").clock(client.serverClock()).start()) {
      assertThat(gate.check("NQH7", 1).reasons()).doesNotContain(REJECTION_REASON_EXPIRED);
      assertThat(server.run("price 2027-03-18 NDX index_close 25000").err()).contains("SANDBOX");

      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> gate.check("NQH7", 1).reasons().contains(REJECTION_REASON_EXPIRED));
      assertThat(server.run("status NQH7").err()).contains("SANDBOX");
    }
    assertThat(directory.resolve("journal.db")).doesNotExist();
  }

  @Test
  void aMistypedTimeStopsIt(@TempDir Path directory) throws Exception {
    try (ServerProcess server =
        new ServerProcess(directory, "set -- sandbox --now 2027-13-19T08:29")) {
      assertThat(server.awaitExit()).isEqualTo(1);
      assertThat(server.log()).contains("--now must be a time").hasLineCount(1);
    }
  }
}
