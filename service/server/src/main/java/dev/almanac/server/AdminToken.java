package dev.almanac.server;

import dev.almanac.access.TokenFile;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.DataDirectory;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The token that a server makes for itself when it is given none. */
final class AdminToken {

  private AdminToken() {}

  static String loadOrCreate(Path directory) {
    Path file = directory.resolve(DataDirectory.ADMIN_TOKEN_FILE);
    try {
      if (Files.notExists(file)) {
        create(directory, file);
      }
      String token = Files.readString(file).strip();
      if (token.isEmpty()) {
        throw Refusal.Reason.INVALID_FILE.because(
            "%s is empty; delete it, and the next start makes a new token.", file);
      }
      return token;
    } catch (IOException e) {
      throw Refusal.Reason.INVALID_FILE.because(
          "%s cannot be read or made; set ALMANAC_DATA_DIR to a writable directory, or set"
              + " ALMANAC_ADMIN_TOKEN.",
          file);
    }
  }

  private static void create(Path directory, Path file) throws IOException {

    // A temporary file is owner-only from the start, and the move shows it whole or not at all.
    Path temporary = Files.createTempFile(Files.createDirectories(directory), "token", null);
    try {
      Files.writeString(temporary, TokenFile.newToken() + "\n", StandardOpenOption.SYNC);
      Files.move(temporary, file);
    } catch (FileAlreadyExistsException madeByAnotherReplica) {
      Files.delete(temporary);
    }
  }
}
