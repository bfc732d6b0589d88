package dev.almanac.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.TestServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stores and backups that earlier releases wrote. Never regenerate these files: add new ones. */
class StoredFormatTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

  @TempDir Path directory;

  @Test
  void theSchemaVersionIsThatOfTheLastMigration() {
    assertThat(new File("src/main/resources/db/migration").list()).hasSize(Database.SCHEMA_VERSION);
  }

  @Test
  void opensADatabaseOfFormat1() throws IOException {
    Files.copy(FORMAT_1.resolve("journal.db"), directory.resolve("journal.db"));
    assertHoldsTheSample();
  }

  @Test
  void restoresABackupOfFormat1() throws IOException {
    JournalContract.restore(
        Database.sqlite(directory), Files.readString(FORMAT_1.resolve("journal.jsonl")));
    assertHoldsTheSample();
  }

  private void assertHoldsTheSample() {
    try (TestServer server = new TestServer(directory)) {
      assertThat(
              server.rows(
                  "facts --history", "revision when subject kind value state author reason"))
          .containsExactly(
              "1 2025-04-04 NDX index_close 17000.00 superseded ops Mistyped",
              "2 2025-04-04 NDX index_close 17397.70 in_force ops Corrected",
              "3 2025-04-04 NQM2025 reference 17539.00 in_force ops",
              "4 2027-01-14 Storm closure  in_force ops Storm",
              "5 2027-01-15 Outage early_close 11:00 superseded ops Outage",
              "6 2027-01-15 Outage early_close 11:00 retraction ops Withdrawn",
              "7 2025-04-07T14:00:00Z NQ limit_offered  in_force ops",
              "8 2026-12-14 NQH2027 lead_month  in_force ops");
      assertThat(server.rows("status NQM5 --at 2025-04-07T09:04", "state lower_limit"))
          .containsExactly("open 15277.50");
      assertThat(server.rows("resolve Q2DF27", "expiry_date")).containsExactly("2027-01-13");
      assertThat(server.write("price 2025-04-04 NDX index_close 17000 --request-id first"))
          .isEqualTo(1);
      assertThat(server.write("price 2025-04-03 NDX index_close 18000")).isEqualTo(9);
    }
  }
}
