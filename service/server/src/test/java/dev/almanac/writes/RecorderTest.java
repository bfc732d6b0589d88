package dev.almanac.writes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.Provenance;
import dev.almanac.product.Reading;
import dev.almanac.testing.Allocation;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;
  private int strike = 20_000;

  @Test
  void aStrikeCostsNoMoreToAddAfterThousandsOfOthers() {
    server = new TestServer(directory);
    addStrikes(50);
    long early = Allocation.of(() -> addStrikes(50));
    addStrikes(1500);

    assertThat(Allocation.of(() -> addStrikes(50))).isLessThan(early * 3 / 2);
  }

  private void addStrikes(int writes) {
    Engine engine = server.node.engine();
    for (int i = 0; i < writes; i++) {
      View view = engine.view(Reading.EXCHANGE);
      FactBatch batch = new FactBatch(view);
      batch.addListing(
          view.resolver().parse("QNEF7 C" + strike++, view.today()), List.of(), view.today(), true);
      var request =
          new Recorder.Request(
              new Provenance("", "", "", ""),
              false,
              Reading.EXCHANGE,
              Optional.empty(),
              () -> false);
      assertThat(new Recorder(engine).record(batch, request).stored()).isPositive();
    }
  }
}
