package dev.almanac.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.journal.store.Database;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupCommandsTest {
  @TempDir Path directory;

  @BeforeEach
  void recordAPrice() {
    try (TestServer server = new TestServer(directory)) {
      server.write("price 2025-04-04 NDX index_close 17397.70");
    }
  }

  @Test
  void anExportIsWrittenThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("latest"), Path.of("dated.jsonl"));
    for (int run = 0; run < 2; run++) {
      assertThat(BackupCommands.export(Database.sqlite(directory), link))
          .startsWith("Exported 1 facts");
      assertThat(link).isSymbolicLink();
      assertThat(directory.resolve("dated.jsonl")).content().contains("17397.70");
    }
  }

  @Test
  void aStoreOfALaterFormatIsNotExported() throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("journal.db"));
        Statement statement = connection.createStatement()) {
      statement.execute("UPDATE almanac_schema_history SET version = '99' WHERE version = '1'");
    }
    Path file = directory.resolve("journal.jsonl");
    assertThatThrownBy(() -> BackupCommands.export(Database.sqlite(directory), file))
        .hasMessageContaining("later release");
    assertThat(file).doesNotExist();
  }
}
