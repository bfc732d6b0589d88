package dev.almanac.journal.store;

import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.backup.Backup;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteJournalTest extends JournalContract {
  @TempDir Path directory;

  @Override
  Database newDatabase() throws IOException {
    return Database.sqlite(Files.createTempDirectory(directory, "odd name?#%"));
  }

  @Test
  void aSecondServerOnTheSameDirectoryIsRefused() throws IOException {
    Database database = newDatabase();
    try (Journal first = Journal.open(database, clock.keeper())) {
      assertRefused(Refusal.Reason.STORE_UNAVAILABLE, () -> Journal.open(database, clock.keeper()))
          .contains("Another server");
      assertThat(write(first, price("1.00")).after().number()).isEqualTo(1);
    }
  }

  @Test
  void exportingFromTheWrongDirectoryIsRefusedAndCreatesNothing() {
    assertRefused(
            Refusal.Reason.STORE_UNAVAILABLE,
            () -> Backup.export(Database.sqlite(directory), Writer.nullWriter()))
        .contains("There is no journal");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aFileThatIsNoDatabaseIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.writeString(directory.resolve("journal.db"), "x".repeat(5000));
    assertRefused(
            Refusal.Reason.STORE_UNAVAILABLE,
            () -> Journal.open(Database.sqlite(directory), clock.keeper()))
        .contains("journal.db");
    assertThat(file).hasContent("x".repeat(5000));
  }
}
