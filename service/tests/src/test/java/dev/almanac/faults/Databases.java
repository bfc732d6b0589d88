package dev.almanac.faults;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.awaitility.Awaitility.await;

import dev.almanac.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.function.Executable;

/**
 * Two PostgreSQL servers that take turns as the primary, and the ways in which they lose writes.
 */
final class Databases implements AutoCloseable {
  private static final String NAME = "almanac1";
  private static final String NEWEST = "SELECT COALESCE(MAX(revision), 0) FROM revisions";

  private final String url;
  private TestPostgres primary;
  private TestPostgres spare;

  Databases(Path directory) throws IOException, SQLException {
    primary = new TestPostgres(Files.createTempDirectory(directory, "postgres"));
    spare = new TestPostgres(Files.createTempDirectory(directory, "postgres"));
    spare.stop();
    url = primary.newDatabase().replace("@localhost", "@localhost:" + spare.port() + ",localhost");
  }

  String url() {
    return url;
  }

  /**
   * Leaves no primary, and a standby that streamed but was cut off for the action. Gives its newest
   * revision.
   */
  long losePrimaryAheadOfItsStandby(Executable whileLagging) throws Throwable {
    copyToSpare();
    spare.start();
    follow("host=localhost user=postgres port=" + primary.port());
    long copied = spare.number(NAME, NEWEST);
    await().atMost(30, SECONDS).until(() -> spare.number(NAME, NEWEST) > copied);
    follow("");
    await().until(() -> spare.number(NAME, "SELECT COUNT(*) FROM pg_stat_wal_receiver") == 0);
    whileLagging.execute();
    primary.stop();
    TestPostgres standby = spare;
    spare = primary;
    primary = standby;
    return primary.number(NAME, NEWEST);
  }

  /**
   * Leaves the primary in recovery, on a backup from before the action. Gives its newest revision.
   */
  long restoreABackup(Executable afterTheBackup) throws Throwable {
    copyToSpare();
    afterTheBackup.execute();
    primary.stop();
    replaceFiles(spare, primary);
    primary.start();
    return primary.number(NAME, NEWEST);
  }

  void promote() throws SQLException {
    primary.execute(NAME, "SELECT pg_promote()");
  }

  @Override
  public void close() throws IOException {
    primary.close();
    spare.close();
  }

  private void copyToSpare() throws IOException {
    primary.stop();
    replaceFiles(primary, spare);
    Files.createFile(spare.directory().resolve("standby.signal"));
    primary.start();
  }

  private void follow(String connection) throws SQLException {
    spare.execute(NAME, "ALTER SYSTEM SET primary_conninfo = '" + connection + "'");
    spare.execute(NAME, "SELECT pg_reload_conf()");
  }

  private static void replaceFiles(TestPostgres from, TestPostgres to) throws IOException {
    FileUtils.cleanDirectory(to.directory().toFile());
    FileUtils.copyDirectory(from.directory().toFile(), to.directory().toFile());
  }
}
