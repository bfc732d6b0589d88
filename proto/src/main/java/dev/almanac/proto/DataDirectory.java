package dev.almanac.proto;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Where a server keeps its data, which a client on the same machine must know to find its token.
 */
public final class DataDirectory {
  public static final String ADMIN_TOKEN_FILE = "admin-token";

  private DataDirectory() {}

  /** {@code ALMANAC_DATA_DIR}, or else {@code almanac} in the XDG data directory. */
  public static Path of(Map<String, String> environment) {
    Function<String, Optional<Path>> path =
        name ->
            Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    Path home = path.apply("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    Path shared = path.apply("XDG_DATA_HOME").orElseGet(() -> home.resolve(".local/share"));
    return path.apply("ALMANAC_DATA_DIR")
        .orElseGet(() -> shared.resolve("almanac"))
        .toAbsolutePath();
  }
}
