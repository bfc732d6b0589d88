package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.testing.TestPostgres;
import dev.almanac.v1.PriceKind;
import io.grpc.Context;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class PausedReplicaTest {
  @Test
  void aWriteThatTimedOutDoesNotUndoItsCorrection(@TempDir Path directory, @TempDir Path data)
      throws Exception {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    try (TestPostgres postgres = new TestPostgres(data)) {
      String shared = "export ALMANAC_DB_URL=" + postgres.newDatabase();
      try (ServerProcess paused = new ServerProcess(directory, shared);
          ServerProcess other = new ServerProcess(directory, shared);
          Almanac client = ServerProcess.client(paused);
          Context.CancellableContext brief = Context.current().withCancellation()) {
        record(client, "17000");
        paused.signal("STOP");
        var unused = timer.schedule(() -> brief.cancel(null), 1, TimeUnit.SECONDS);
        assertThatThrownBy(() -> brief.run(() -> record(client, "17100")))
            .isInstanceOf(AlmanacException.class);
        other.run("price 2025-04-04 NDX index_close 17397.70");

        paused.signal("CONT");

        // Writes are taken in turn, so the late one has had its own by the end of this.
        paused.run("closure add 2027-01-14 --reason Drill");
        assertThat(paused.run("facts --type price --format csv").rows("value"))
            .containsExactly("17397.70");
      }
    } finally {
      timer.shutdown();
    }
  }

  private static void record(Almanac client, String close) {
    client.recordPrice(
        LocalDate.of(2025, 4, 4), "NDX", PriceKind.PRICE_KIND_INDEX_CLOSE, new BigDecimal(close));
  }
}
