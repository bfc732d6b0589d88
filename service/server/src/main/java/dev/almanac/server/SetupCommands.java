package dev.almanac.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.almanac.access.TokenFile;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.catalog.Catalog;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.store.BulkCopy;
import dev.almanac.journal.store.Database;
import dev.almanac.journal.store.HighWaterMark;
import dev.almanac.proto.DataDirectory;
import dev.almanac.rpc.host.GrpcServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code almanac-server check} and {@code token}. Both are safe beside a running server. */
final class SetupCommands {
  private SetupCommands() {}

  /**
   * Refuses whatever would stop a start, but for a port or a data directory that is in use. It
   * changes nothing.
   */
  static String check(Settings settings) {

    GrpcServer.Options grpc =
        GrpcOptions.of(
            settings,
            () -> {
              requireWritable(settings.dataDirectory());
              return Files.exists(settings.dataDirectory().resolve(DataDirectory.ADMIN_TOKEN_FILE))
                  ? AdminToken.loadOrCreate(settings.dataDirectory())
                  : TokenFile.newToken();
            });
    Catalog catalog = settings.catalog();
    var unused = settings.layouts();
    Database database = settings.database();
    if (settings.dbUrl().isEmpty()) {
      requireWritable(settings.dataDirectory());
    }
    HighWaterMark mark = new HighWaterMark(settings.dataDirectory());
    Snapshot journal = BulkCopy.load(database);
    mark.lossIn(journal)
        .ifPresent(
            loss -> {
              throw Refusal.Reason.STORE_UNAVAILABLE.because("%s", loss);
            });
    return "It would start, with "
        + catalog.products().size()
        + " products (catalog "
        + catalog.version()
        + "), the "
        + Words.of(settings.reading())
        + " reading, "
        + (settings.tlsCert().isEmpty() ? "no TLS" : "TLS")
        + ", reads open to "
        + (grpc.access().isOpenToReaders() ? "anyone" : "tokens")
        + ", and "
        + journal.entryCount()
        + " facts in "
        + database.description()
        + ".";
  }

  /** Returns the new token, which is kept nowhere. */
  static String addToken(Settings settings, String name, String access) {
    Path file =
        settings
            .tokensFile()
            .orElseThrow(
                () ->
                    Refusal.Reason.INVALID_FIELD.because(
                        "Set ALMANAC_TOKENS_FILE to the file that should hold the token's hash."));
    String token = TokenFile.newToken();
    try {
      String line = TokenFile.line(name, access, token) + "\n";
      boolean endsInMidLine =
          Files.exists(file) && !Files.readString(file, ISO_8859_1).matches("(?s)|.*\n");
      Files.writeString(
          file,
          (endsInMidLine ? "\n" : "") + line,
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND,
          StandardOpenOption.SYNC);
    } catch (IOException e) {
      throw Refusal.Reason.INVALID_FILE.because("%s cannot be written.", file);
    }
    return token;
  }

  private static void requireWritable(Path directory) {
    Path existing =
        Stream.iterate(directory, Objects::nonNull, Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The data directory %s cannot be written; set ALMANAC_DATA_DIR to one that can.",
          directory);
    }
  }
}
