package dev.almanac.journal.store;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.almanac.answer.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jboss.logging.Logger;
import org.sqlite.SQLiteJDBCLoader;

/**
 * SQLite's native code, which has to be in a file to be loaded. Left to itself the driver needs the
 * temporary directory, and removes the file only at a clean exit.
 */
final class SqliteLibrary {
  private static final Logger LOG = Logger.getLogger(SqliteLibrary.class);
  private static final String PLACE = "org.sqlite.tmpdir";

  private SqliteLibrary() {}

  /** Does nothing once it has a place, which an operator may have given it. */
  static synchronized void load(Path dataDirectory) {
    if (System.getProperty(PLACE) != null) {
      return;
    }
    for (Path parent : List.of(Path.of(System.getProperty("java.io.tmpdir")), dataDirectory)) {
      try {
        loadUnder(parent);
        return;
      } catch (Exception e) {
        LOG.debugf(e, "SQLite cannot be loaded from %s.", parent);
      }
    }
    throw Refusal.Reason.STORE_UNAVAILABLE.because(
        "SQLite needs a directory where it can write and run a file; neither the temporary"
            + " directory nor %s is one.",
        dataDirectory);
  }

  private static void loadUnder(Path parent) throws Exception {
    Path folder = Files.createTempDirectory(parent, "sqlite");
    System.setProperty(PLACE, folder.toString());
    try {
      SQLiteJDBCLoader.initialize();
    } finally {
      remove(folder);
    }
  }

  private static void remove(Path folder) {
    try {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      LOG.debug("This system keeps a loaded library until the process ends.", e);
    }
  }
}
