package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
  boolean exists() {
    return Files.exists(directory.resolve(FILE));
  }

  @Override
  public boolean isStoredIn(Path file) {
    return Stream.of(
            FILE,
            FILE + "-wal",
            FILE + "-shm",
            FILE + "-journal",
            "journal.lock",
            "admin-token",
            HighWaterMark.FILE)
        .map(directory::resolve)
        .anyMatch(own -> isSame(own, file));
  }

  private static boolean isSame(Path own, Path other) {
    try {
      return (Files.exists(own) && Files.exists(other))
          ? Files.isSameFile(own, other)
          : own.getFileName().equals(other.getFileName())
              && Files.isSameFile(
                  own.toAbsolutePath().getParent(), other.toAbsolutePath().getParent());
    } catch (IOException noSuchDirectory) {
      return false;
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
      keepToOwner();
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

  /** SQLite gives its other files the permissions of the main one. */
  private void keepToOwner() throws IOException {
    if (!exists()) {
      Files.createFile(directory.resolve(FILE));
    }
    for (String suffix : List.of("", "-wal", "-shm")) {
      PosixFileAttributeView file =
          Files.getFileAttributeView(
              directory.resolve(FILE + suffix), PosixFileAttributeView.class);
      try {
        if (file != null) {
          file.setPermissions(PosixFilePermissions.fromString("rw-------"));
        }
      } catch (FileSystemException absentOrAnothers) {
        // A file that another user owns keeps the permissions that they chose.
      }
    }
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
