package dev.almanac.journal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Samples;
import dev.almanac.testing.TestPostgres;
import dev.almanac.testing.TestServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stores and backups that earlier releases wrote. Never regenerate these files: add new ones. */
class StoredFormatTest {
  @AutoClose private static TestPostgres postgres;

  @TempDir Path directory;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    postgres = new TestPostgres(data);
  }

  static List<Path> formats() throws IOException {
    return Samples.folders("format-*");
  }

  @Test
  void theSchemaVersionIsThatOfTheLastMigration() {
    assertThat(new File("../journal/src/main/resources/db/migration").list())
        .hasSize(Database.SCHEMA_VERSION);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void opensASqliteStore(Path format) throws IOException {
    Files.copy(format.resolve("journal.db"), directory.resolve("journal.db"));
    assertHoldsTheSample(format);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void opensAPostgresStore(Path format) throws IOException, SQLException {
    String url = postgres.newDatabaseFrom(format.resolve("postgres.sql"));
    assertHoldsTheSample(format, "ALMANAC_DB_URL=" + url);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void restoresABackupIntoSqlite(Path format) throws IOException {
    restore(format, Database.sqlite(directory));
    assertHoldsTheSample(format);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void restoresABackupIntoPostgres(Path format) throws IOException, SQLException {
    String url = postgres.newDatabase();
    restore(format, Database.postgres(url));
    assertHoldsTheSample(format, "ALMANAC_DB_URL=" + url);
  }

  private static void restore(Path format, Database database) throws IOException {
    JournalContract.restore(database, Files.readString(format.resolve("journal.jsonl")));
  }

  private void assertHoldsTheSample(Path format, String... settings) throws IOException {
    try (TestServer server = new TestServer(directory, settings)) {
      Samples.assertAnswers(format, server);
    }
  }
}
