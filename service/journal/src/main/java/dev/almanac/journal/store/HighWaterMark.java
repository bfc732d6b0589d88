package dev.almanac.journal.store;

import static java.util.Objects.requireNonNull;

import dev.almanac.journal.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * A file in the data directory that names the newest revision seen there. It shows a start that the
 * store was lost or put back while no server ran. Thread-safe.
 */
public final class HighWaterMark {
  static final String FILE = "newest-revision";

  private static final Logger LOG = Logger.getLogger(HighWaterMark.class);
  private static final Pattern LINE = Pattern.compile("(\\d{18}) \\d+ \\p{XDigit}+\n");

  private final Path file;
  private final String seen;
  private boolean behind;

  /** Reads the file. That must come before the store is read, as replicas may share a directory. */
  public HighWaterMark(Path directory) {
    file = directory.resolve(FILE);
    seen = read(file);
  }

  /** Returns a sentence on what a journal lacks of what the file named, if anything. */
  public Optional<String> lossIn(Snapshot journal) {
    Matcher line = LINE.matcher(seen);
    long revision = line.matches() ? Long.parseLong(line.group(1)) : 0;
    if (revision == 0
        || (revision <= journal.number() && line(journal.at(revision)).equals(seen))) {
      return Optional.empty();
    }
    return Optional.of(
        "The journal, at revision "
            + journal.number()
            + ", lacks all or part of the revision "
            + revision
            + " that was seen here before, so writes have been lost. Restore the newest backup, or"
            + " record them again and delete "
            + file
            + ".");
  }

  /** Logs any loss, and from then on keeps the file up with the journal. */
  public synchronized void follow(Journal journal) {
    Optional<String> loss = lossIn(journal.current());
    loss.ifPresent(LOG::error);
    behind = loss.isPresent();
    var unused = requireNonNull(file.getParent()).toFile().mkdirs();
    journal.onChange(() -> note(journal));
    note(journal);
  }

  /** Whether the start found a loss. It lasts, across restarts, until the file is deleted. */
  public synchronized boolean isBehind() {
    behind = behind && Files.exists(file);
    return behind;
  }

  /** The line has one length and is written in place, so a kill cannot leave half of it. */
  private synchronized void note(Journal journal) {
    if (!isBehind()) {
      try {
        Files.writeString(
            file, line(journal.current()), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      } catch (IOException e) {
        LOG.debug("A replica needs no data directory, and then has no mark.", e);
      }
    }
  }

  private static String line(Snapshot snapshot) {
    return String.format(
        Locale.ROOT,
        "%018d %010d %016x\n",
        snapshot.number(),
        snapshot.entryCount(),
        snapshot.revision().fingerprint());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException noneYet) {
      return "";
    }
  }
}
