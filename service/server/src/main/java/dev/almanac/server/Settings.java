package dev.almanac.server;

import dev.almanac.answer.Refusal;
import dev.almanac.catalog.Catalog;
import dev.almanac.journal.store.Database;
import dev.almanac.layouts.Layouts;
import dev.almanac.product.Reading;
import dev.almanac.proto.DataDirectory;
import dev.almanac.tables.TableException;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The server's settings, which docs/operations.md lists by their environment variables. {@link
 * SettingsInterceptor} says what an empty one means.
 */
@ConfigMapping(prefix = "almanac")
public interface Settings {
  @WithDefault("127.0.0.1")
  String host();

  @WithDefault("9000")
  int grpcPort();

  @WithDefault("8080")
  int httpPort();

  Optional<String> httpNames();

  Optional<Path> dataDir();

  Optional<String> dbUrl();

  @WithDefault("rulebook")
  Reading reading();

  Optional<Path> productsDir();

  Optional<Path> layoutsDir();

  Optional<String> adminToken();

  Optional<String> readToken();

  Optional<Path> tokensFile();

  Optional<Path> tlsCert();

  Optional<Path> tlsKey();

  Optional<Path> tlsClientCa();

  @WithDefault("2000")
  int maxStreams();

  default Path dataDirectory() {
    return dataDir().orElseGet(() -> DataDirectory.of(System.getenv())).toAbsolutePath();
  }

  default Database database() {
    return dbUrl().map(Database::postgres).orElseGet(() -> Database.sqlite(dataDirectory()));
  }

  default Catalog catalog() {
    return productsDir().map(Catalog::withOverrides).orElseGet(Catalog::shipped);
  }

  default Layouts layouts() {
    try {
      return layoutsDir().map(Layouts::withOwn).orElseGet(Layouts::shipped);
    } catch (TableException e) {
      throw Refusal.Reason.INVALID_FILE.because("%s", e.getMessage());
    }
  }

  /** Reads them where Quarkus is not running, and refuses the first fault in one sentence. */
  static Settings read(SmallRyeConfigBuilder sources) {
    SettingsInterceptor.requireValid(sources.addDiscoveredInterceptors().build());
    try {
      return sources.withMapping(Settings.class).build().getConfigMapping(Settings.class);
    } catch (ConfigValidationException unknown) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "%s is no setting; docs/operations.md lists them.",
          unknown.getProblem(0).getMessage().replaceFirst("(?s).*?(almanac\\.\\S+).*", "$1"));
    }
  }
}
