package dev.almanac.journal.store;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.io.ByteStreams;
import dev.almanac.journal.History;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jboss.logging.Logger;

/**
 * A file with the history as memory held it at a stop, which spares the next start the parsing of
 * years of rows. It is only a cache: one that is damaged, or is of another release or another
 * journal, is passed over.
 */
public final class Checkpoint {
  private static final Logger LOG = Logger.getLogger(Checkpoint.class);
  private static final String FILE = "journal.checkpoint";
  private static final int BUFFER = 1 << 16;

  // Fewer rows than this load in a moment.
  static final int LEAST_NEW_FACTS = 20_000;

  private final Path file;
  private final String release;
  private int factsHeld;

  /** The release is any text that changes whenever the classes that hold the history may have. */
  public Checkpoint(Path directory, String release) {
    file = directory.resolve(FILE);
    this.release = release;
  }

  /** Returns the history, if the database has its newest revision and so all that came before. */
  Optional<History> read(Connection connection) throws SQLException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      History history = readChecked();
      checkState(
          DivergenceCheck.holdsNewest(connection, history.current()),
          "the database lacks its newest revision");
      factsHeld = history.current().entryCount();
      return Optional.of(history);
    } catch (IOException | RuntimeException e) {
      LOG.infof("%s is passed over, and the whole journal is read: %s.", file, e.getMessage());
      var unused = file.toFile().delete();
      return Optional.empty();
    }
  }

  /** A failure costs only the speed of the next start, so it is logged and not thrown. */
  void save(History history) {
    if (history.current().entryCount() - factsHeld < LEAST_NEW_FACTS) {
      return;
    }
    try {
      Path directory = Files.createDirectories(file.toAbsolutePath().getParent());
      try (DirectoryStream<Path> leftByKills =
          Files.newDirectoryStream(directory, FILE + "*.tmp")) {
        for (Path unfinished : leftByKills) {
          Files.deleteIfExists(unfinished);
        }
      }
      // A temporary file is its owner's alone, as the journal is.
      Path temporary = Files.createTempFile(directory, FILE, ".tmp");
      try {
        write(history, temporary);
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
      factsHeld = history.current().entryCount();
    } catch (IOException e) {
      LOG.warnf(
          "%s could not be written, so the next start will take longer: %s.", file, e.getMessage());
    }
  }

  private void write(History history, Path target) throws IOException {
    var checked = new CheckedOutputStream(Files.newOutputStream(target), new CRC32C());
    try (var out = new DataOutputStream(new BufferedOutputStream(checked, BUFFER))) {
      out.writeUTF(release);
      history.writeTo(out);
      out.flush();
      out.writeLong(checked.getChecksum().getValue());
    }
  }

  /** The checksum comes first, as a damaged length could ask for more memory than there is. */
  private History readChecked() throws IOException {
    try (DataInputStream in = open()) {
      var checked = new CheckedInputStream(in, new CRC32C());
      long content = Files.size(file) - Long.BYTES;
      checkState(content > 0, "it is cut short");
      ByteStreams.exhaust(ByteStreams.limit(checked, content));
      checkState(checked.getChecksum().getValue() == in.readLong(), "it is damaged");
    }
    try (DataInputStream in = open()) {
      checkState(in.readUTF().equals(release), "it is of another release");
      return History.readFrom(in);
    }
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER));
  }
}
