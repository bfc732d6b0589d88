package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.sdk.SeriesMirror;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class SilentLinkTest {
  @Test
  void aMirrorCatchesUpAfterItsConnectionGoesSilent(@TempDir Path directory) throws Exception {
    try (ServerProcess server = new ServerProcess(directory, "");
        Relay relay = new Relay(server.port());
        Almanac client = Almanac.builder(relay.target()).build();
        SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
      Series series =
          client.listedSeries("NQ", dev.almanac.v1.Family.FAMILY_END_OF_MONTH).toList().get(2);
      relay.silence();
      server.run("closure add " + series.expiryDate() + " --reason Drill");
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(
              () ->
                  assertThat(mirror.find(series.id()).orElseThrow().expiryDate())
                      .isBefore(series.expiryDate()));
    }
  }
}
