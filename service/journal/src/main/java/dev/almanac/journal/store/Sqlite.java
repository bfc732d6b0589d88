package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import javax.sql.DataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The default store. A lock file keeps a second server out, as it would not see this one's writes.
 */
final class Sqlite extends Database {
  private static final String FILE = "journal.db";

  private final Path directory;

  Sqlite(Path directory) {
    super(source(directory));
    this.directory = directory;
  }

  @Override
  public String description() {
    return directory.resolve(FILE).toString();
  }

  @Override
  void requireExists() {
    if (Files.notExists(directory.resolve(FILE))) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "There is no journal in %s; check ALMANAC_DATA_DIR.", directory);
    }
  }

  @Override
  Runnable claim() {
    try {
      Files.createDirectories(directory);
      FileChannel lockFile =
          FileChannel.open(
              directory.resolve("journal.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (!tryLock(lockFile)) {
        lockFile.close();
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "Another server is using the data directory %s; stop it, set another ALMANAC_DATA_DIR,"
                + " or share PostgreSQL with ALMANAC_DB_URL.",
            directory);
      }
      return () -> release(lockFile);
    } catch (IOException e) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The data directory %s cannot be written; set ALMANAC_DATA_DIR to one that can.",
          directory);
    }
  }

  @Override
  void lockJournal(Connection connection) {
    // The claim on the directory has shut out every other writer already.
  }

  @Override
  void announce(Connection connection) {
    // There is no other server to tell.
  }

  @Override
  Optional<Instant> time(Connection connection) {
    return Optional.empty();
  }

  private static DataSource source(Path directory) {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    // An acknowledged write must outlast a power cut, which NORMAL does not promise under WAL.
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enforceForeignKeys(true);
    config.setGetGeneratedKeys(false);
    SQLiteDataSource source =
        new SQLiteDataSource(config) {
          @Override
          public Connection getConnection() throws SQLException {
            SqliteLibrary.load(directory);
            return super.getConnection();
          }
        };
    source.setUrl("jdbc:sqlite:" + directory.resolve(FILE).toUri());
    return source;
  }

  private static boolean tryLock(FileChannel lockFile) throws IOException {
    try {
      return lockFile.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private static void release(FileChannel lockFile) {
    try {
      lockFile.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
