package dev.almanac.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.backup.Backup;
import dev.almanac.journal.store.Database;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** {@code almanac-server export} and {@code restore}, on the store that the settings name. */
final class BackupCommands {
  private BackupCommands() {}

  /** The file appears whole or not at all, so a failed export never replaces a good one. */
  static String export(Database database, Path file) throws IOException {
    Path target = throughLinks(file);
    if (database.isStoredIn(target) || isSqlite(target)) {
      throw Refusal.Reason.NOT_PERMITTED.because(
          "%s is part of a server's store, which an export would destroy; name another file.",
          file);
    }
    Path temporary = Files.createTempFile(target.toAbsolutePath().getParent(), "export", null);
    try {
      Backup.Totals totals;
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE);
          Writer out = new BufferedWriter(Channels.newWriter(channel, UTF_8))) {
        totals = Backup.export(database, out);
        out.flush();
        channel.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      return summary("Exported", totals, file);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  static String restore(Database database, Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      return summary("Restored", Backup.restore(database, in), file);
    }
  }

  /** A link stays a link, even to a file that is yet to be written. */
  private static Path throughLinks(Path file) throws IOException {
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    return Files.isSymbolicLink(file) ? file.resolveSibling(Files.readSymbolicLink(file)) : file;
  }

  private static String summary(String verb, Backup.Totals totals, Path file) {
    return verb + " " + totals.facts() + " facts in " + totals.revisions() + " revisions: " + file;
  }

  private static boolean isSqlite(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(13), UTF_8).equals("SQLite format");
    }
  }
}
