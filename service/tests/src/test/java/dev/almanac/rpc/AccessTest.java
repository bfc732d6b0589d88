package dev.almanac.rpc;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import dev.almanac.answer.Refusal;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.PriceKind;
import io.grpc.Status;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
  private static final String READ = "day 2026-12-21";
  private static final String WRITE = "price 2026-12-18 NDX index_close 25000";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # read token, token sent,    a read,      a write
          ,       ,                    ,            need the admin token
          ,       wrong,               ,            need the admin token
          ,       the-admin-token,     ,
          reader, ,                    read token,  need the admin token
          reader, the-admin-token-not, read token,  need the admin token
          reader, reader,              ,            cannot write
          reader, the-admin-token,     ,
          """)
  void tokensDecideWhoReadsAndWrites(
      String readToken, String sent, String readRefusal, String writeRefusal) {
    try (TestServer server =
        new TestServer(
            directory,
            Stream.ofNullable(readToken)
                .map(token -> "ALMANAC_READ_TOKEN=" + token)
                .toArray(String[]::new))) {
      Map<String, String> environment =
          Map.of(
              "ALMANAC_TARGET",
              server.target,
              "ALMANAC_TOKEN",
              Objects.requireNonNullElse(sent, ""),
              "ALMANAC_DATA_DIR",
              directory.toString());
      assertOutcome(Cli.run(environment, server::connect, READ), readRefusal);
      assertOutcome(Cli.run(environment, server::connect, WRITE), writeRefusal);
    }
  }

  @Test
  void aTokenNeverComesBack() {
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT);
        Almanac client = Almanac.builder(server.target).token("a-near-miss").build()) {
      Throwable failure =
          catchThrowableOfType(
                  AlmanacException.AccessDenied.class,
                  () ->
                      client.recordPrice(
                          date("2026-12-18"),
                          "NDX",
                          PriceKind.PRICE_KIND_INDEX_CLOSE,
                          BigDecimal.ONE))
              .getCause();
      assertThat(failure.getMessage()).doesNotContain("a-near-miss");
      assertThat(Status.trailersFromThrowable(failure).keys()).doesNotContain("authorization");
    }
  }

  @Test
  void aServerWithNoTokenMakesOneThatALocalCliFinds() throws IOException {
    Path file = directory.resolve("admin-token");
    new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_ADMIN_TOKEN=").close();
    String token = Files.readString(file);
    try (TestServer server =
        new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_ADMIN_TOKEN=")) {
      assertOutcome(
          Cli.run(
              Map.of("ALMANAC_TARGET", server.target, "ALMANAC_DATA_DIR", directory.toString()),
              WRITE),
          null);
    }
    assertThat(file).hasContent(token);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void tlsAndMutualTls() throws Exception {
    String own = identity("server");
    String client = identity("client");
    String stranger = identity("stranger");
    String certificate = "ALMANAC_TLS_CERT=" + own + ".pem";
    String key = "ALMANAC_TLS_KEY=" + own + ".key";
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT, certificate, key)) {
      assertOutcome(read(server, own + ".pem", ""), null);
      assertTurnedAway(server, "", "");
      assertTurnedAway(server, stranger + ".pem", "");
    }
    try (TestServer server =
        new TestServer(
            directory,
            TestServer.ON_A_PORT,
            certificate,
            key,
            "ALMANAC_TLS_CLIENT_CA=" + client + ".pem")) {
      assertOutcome(read(server, own + ".pem", client), null);
      assertTurnedAway(server, own + ".pem", "");
      assertTurnedAway(server, own + ".pem", stranger);
    }
    assertRefused(
            Refusal.Reason.INVALID_FIELD,
            () -> new TestServer(directory, TestServer.ON_A_PORT, certificate))
        .contains("needs both");
    assertRefused(
            Refusal.Reason.INVALID_FIELD,
            () ->
                new TestServer(
                    directory,
                    TestServer.ON_A_PORT,
                    certificate,
                    "ALMANAC_TLS_KEY=" + own + ".pem"))
        .contains("PKCS#8");
  }

  @Test
  void aRenewedCertificateIsTakenUpOnceItsKeyIsThereToo() throws Exception {
    String old = identity("old");
    String renewed = identity("renewed");
    String own = directory.resolve("own").toString();
    Files.copy(Path.of(old + ".pem"), Path.of(own + ".pem"));
    Files.copy(Path.of(old + ".key"), Path.of(own + ".key"));
    String[] settings = {"ALMANAC_TLS_CERT=" + own + ".pem", "ALMANAC_TLS_KEY=" + own + ".key"};
    try (TestServer server =
        new TestServer(directory, ObjectArrays.concat(TestServer.ON_A_PORT, settings))) {
      Files.write(Path.of(own + ".pem"), Files.readAllBytes(Path.of(renewed + ".pem")));
      assertRefused(
              Refusal.Reason.INVALID_FIELD,
              () -> new TestServer(directory, ObjectArrays.concat(TestServer.ON_A_PORT, settings)))
          .contains("not the key of");
      await()
          .during(Duration.ofSeconds(3))
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(() -> assertOutcome(read(server, old + ".pem", ""), null));
      Files.write(Path.of(own + ".key"), Files.readAllBytes(Path.of(renewed + ".key")));
      await().untilAsserted(() -> assertOutcome(read(server, renewed + ".pem", ""), null));
    }
  }

  private static Cli read(TestServer server, String authority, String identity) {
    return read(server, authority, identity, "10");
  }

  /** A refused handshake is retried until the timeout, so that is kept short. */
  private static void assertTurnedAway(TestServer server, String authority, String identity) {
    assertOutcome(read(server, authority, identity, "3"), "TLS settings");
  }

  private static Cli read(TestServer server, String authority, String identity, String timeout) {
    return Cli.run(
        Maps.filterValues(
            Map.of(
                "ALMANAC_TARGET",
                server.target,
                "ALMANAC_TOKEN",
                "none",
                "ALMANAC_TIMEOUT",
                timeout,
                "ALMANAC_TLS_CA",
                authority,
                "ALMANAC_CLIENT_CERT",
                identity.isEmpty() ? "" : identity + ".pem",
                "ALMANAC_CLIENT_KEY",
                identity.isEmpty() ? "" : identity + ".key"),
            value -> !value.isEmpty()),
        READ);
  }

  private static void assertOutcome(Cli run, String refusal) {
    assertThat(run.exitCode() == 0).as(run.err()).isEqualTo(refusal == null);
    assertThat(run.err()).contains(Objects.requireNonNullElse(refusal, ""));
  }

  /**
   * Makes a self-signed certificate for localhost, and gives the path that .pem and .key follow.
   */
  private String identity(String name) throws Exception {
    String base = directory.resolve(name).toString();
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                name,
                "-dname",
                "CN=" + name,
                "-ext",
                "SAN=dns:localhost",
                "-keystore",
                base + ".p12",
                "-storepass",
                "unused")
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(new File(base + ".p12"), "unused".toCharArray());
    writePem(base + ".pem", "CERTIFICATE", store.getCertificate(name).getEncoded());
    writePem(base + ".key", "PRIVATE KEY", store.getKey(name, "unused".toCharArray()).getEncoded());
    return base;
  }

  private static void writePem(String file, String label, byte[] content) throws IOException {
    Files.write(
        Path.of(file),
        List.of(
            "-----BEGIN " + label + "-----",
            Base64.getMimeEncoder().encodeToString(content),
            "-----END " + label + "-----"));
  }
}
