package dev.almanac.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestPostgres;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListOptionSeriesRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that loses its last revisions under servers that have seen them. */
class DivergenceTest {
  @AutoClose private static TestPostgres postgres;
  @TempDir Path directory;
  private String url;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    postgres = new TestPostgres(data);
  }

  @BeforeEach
  void newDatabase() throws SQLException {
    url = postgres.newDatabase();
  }

  @Test
  void aServerThatHasSeenWhatWasLostSaysSoAndSavesIt() throws Exception {
    Path saved;
    List<String> before;
    try (TestServer witness = server()) {
      witness.write("closure add 2027-01-14 --reason Storm");
      witness.write("price 2025-04-04 NDX index_close 17000");
      witness.write("price 2025-04-04 NDX index_close 17397.70");
      witness.write("closure add 2027-01-21 --reason Gr\u00fc\"n");
      witness.write("event NQ limit_offered --at 2025-04-07T09:00");
      witness.write("event NQH27 lead_month --at 2026-12-14T09:00");
      witness.write("listing add 'QNEF27 C25005' --from 2026-12-21");
      before = facts(witness);
      witness.write("closure remove 2027-01-14");
      loseAfter(1);

      await().until(() -> witness.cli("day 2027-01-14").err().contains("JOURNAL_DIVERGED"));
      Cli write = witness.cliDuringOutage("price 2025-04-03 NDX index_close 18000");
      assertThat(write.exitCode()).isEqualTo(3);
      assertThat(write.err()).contains("lost revisions", "from 2 on");
      assertThatThrownBy(() -> witness.client.watchSeries("NQ", message -> {}))
          .hasMessageContaining("lost revisions");
      saved = await().until(this::savedFacts, Optional::isPresent).orElseThrow();
    }
    try (TestServer restarted = server()) {
      Cli again = restarted.cli("import --format csv " + saved);
      assertThat(again.rows("revision layout skipped")).containsExactly("2 lost_facts 1");
      assertThat(again.err()).contains("RETRACT_BY_HAND", "Storm");
      assertThat(facts(restarted)).containsExactlyInAnyOrderElementsOf(before);
    }
  }

  @Test
  void aNumberThatIsUsedAgainIsAnotherRevision() throws Exception {
    var request = ListOptionSeriesRequest.newBuilder().setProduct("NQ").setPageSize(1);
    try (TestServer witness = server()) {
      witness.write("price 2025-04-04 NDX index_close 17000");
      request.setPageToken(
          witness
              .client
              .calls()
              .read(ContractServiceGrpc.getListOptionSeriesMethod(), request.build())
              .getNextPageToken());
      // In one transaction, so that the witness never sees the journal shorter than its own.
      postgres.execute(
          database(),
          "UPDATE revisions SET request_id = 'other'; UPDATE facts SET value = '18000.00'");
      await().until(() -> witness.cli("day 2027-01-14").err().contains("JOURNAL_DIVERGED"));
    }
    try (TestServer other = server()) {
      assertThatThrownBy(
              () ->
                  other
                      .client
                      .calls()
                      .read(ContractServiceGrpc.getListOptionSeriesMethod(), request.build()))
          .hasMessageContaining("another revision 1");
    }
  }

  private TestServer server() {
    return new TestServer(directory, "ALMANAC_DB_URL=" + url);
  }

  private String database() {
    return url.substring(url.lastIndexOf('/') + 1);
  }

  private void loseAfter(int revision) throws SQLException {
    postgres.execute(
        database(),
        "DELETE FROM facts WHERE revision > "
            + revision
            + "; DELETE FROM revisions WHERE revision > "
            + revision);
  }

  private static List<String> facts(TestServer server) {
    return server.rows("facts", "when subject kind value");
  }

  private Optional<Path> savedFacts() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(
              file ->
                  file.getFileName().toString().startsWith("lost-facts-")
                      && file.toFile().length() > 0)
          .findAny();
    }
  }
}
