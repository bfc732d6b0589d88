package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the faults because it needs openssl, whose own files are the point. */
@Tag("faults")
class KeyFormatsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "genrsa -traditional -out key.pem 2048",
        "ecparam -genkey -name prime256v1 -out key.pem",
        "genpkey -algorithm RSA -out key.pem"
      })
  void servesWithAKeyAsOpensslWritesIt(String makeKey, @TempDir Path directory) throws Exception {
    String preamble =
        "cd "
            + directory
            + "; openssl "
            + makeKey
            + "; openssl req -x509 -key key.pem -out cert.pem -subj /CN=localhost -addext"
            + " subjectAltName=IP:127.0.0.1; export ALMANAC_TLS_CERT=cert.pem"
            + " ALMANAC_TLS_KEY=key.pem";
    try (ServerProcess server = new ServerProcess(directory, preamble)) {
      Cli run =
          Cli.run(
              Map.of(
                  "ALMANAC_TARGET",
                  server.target(),
                  "ALMANAC_TLS_CA",
                  directory.resolve("cert.pem").toString()),
              "resolve Q3AZ26 --format csv");
      assertThat(run.rows("underlying")).containsExactly("NQH7");
    }
  }
}
