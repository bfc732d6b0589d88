package dev.almanac.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.store.Database;
import dev.almanac.proto.SettingNames;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetupTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "ALMANAC_READ_TOKEN, '', is empty",
    "ALMANAC_READ_TOKN, x, perhaps to ALMANAC_READ_TOKEN",
    "ALMANC_TLS_CERT, x, perhaps to ALMANAC_TLS_CERT",
    "almanac_read_token, x, no setting",
    "ALMANAC_SSL_CERTIFICATE, x, no setting",
    "ALMANAC_TLS, 1, needs ALMANAC_TLS_CERT",
    "ALMANAC_TLS_CLIENT_CA, '', is empty",
    "ALMANAC_DB_URL, ' ', is empty",
    "ALMANAC_TOKENS_FILE, absent, cannot be read",
    "ALMANAC_GRPC_PORT, 65536, from 0 to 65535",
    "ALMANAC_MAX_STREAMS, many, must be a number",
    "ALMANAC_ADMIN_TOKEN, a b, no spaces",
    "ALMANAC_READING, exchnage, must be one of",
    "ALMANAC_PRODUCTS_DIR, absent, absent"
  })
  void aSlipStopsTheServer(String name, String value, String cause) {
    assertThatThrownBy(() -> SetupCommands.check(settings(name, value)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "ALMANAC_TLS, 1, true or false",
    "ALMANAC_TLS, '', is empty",
    "ALMANAC_TSL, true, perhaps to ALMANAC_TLS",
    "ALMANAC_TLS_CAFILE, x, no setting"
  })
  void aSlipStopsTheCommandLine(String name, String value, String cause) {
    Cli run = Cli.run(Map.of(name, value), "products");

    assertThat(run.err()).contains(cause);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ALMANAC_SERVICE_HOST", "ALMANAC_PORT_9000_TCP_ADDR", "ALMANAC_TLS_SERVICE_PORT"})
  void whatKubernetesSetsOnlyDrawsAWarningAndACheckChangesNothing(String name) {
    assertThat(SetupCommands.check(settings(name, "1"))).contains("It would start", "0 facts");
    assertThat(SettingNames.unknown(Set.of(name))).hasSize(1);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aNamedTokenIsKeptBesideTheAuthorAndCanBeRevokedWithNoRestart() throws IOException {
    Path file = directory.resolve("tokens");
    Settings settings = settings("ALMANAC_TOKENS_FILE", file.toString());
    String desk = SetupCommands.addToken(settings, "desk", "write");
    try (TestServer server =
        new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_TOKENS_FILE=" + file)) {
      BiFunction<String, String, Cli> run =
          (token, line) ->
              Cli.run(Map.of("ALMANAC_TARGET", server.target, "ALMANAC_TOKEN", token), line);
      String risk = SetupCommands.addToken(settings, "risk", "read");
      assertThat(
              run.apply(desk, "price 2026-12-18 NDX index_close 25000 --author anybody").exitCode())
          .isZero();
      server.write("price 2026-12-18 SPX index_close 7000 --author ops");

      await().until(() -> run.apply(risk, "day").exitCode() == 0);
      assertThat(run.apply(risk, "facts --format csv").rows("author token"))
          .containsExactly("anybody desk", "ops admin");
      assertThat(run.apply(risk, "undo 1").err()).contains("cannot write");
      assertThat(Files.readString(file)).doesNotContain(desk, risk);

      Files.writeString(file, "");
      await().until(() -> run.apply(desk, "day").exitCode() == 1);
      assertThat(run.apply("none", "day").err()).contains("needs its read token");
    }
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      assertThat(server.rows("facts", "token")).containsExactly("desk", "admin");
      assertThat(SetupCommands.check(settings)).contains("2 facts");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal.db", "journal.db-wal", "admin-token", "../data/journal.db"})
  void anExportNeverOverwritesTheStoreWhichOnlyItsOwnerCanRead(String name) throws IOException {
    Path data = directory.resolve("data");
    new TestServer(data).close();

    assertThatThrownBy(() -> BackupCommands.export(Database.sqlite(data), data.resolve(name)))
        .hasMessageContaining("would destroy");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(data.resolve("journal.db"))))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u2028", "\u202e"})
  void aReasonCannotBreakOrReorderALine(String mark) {
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      assertThat(server.cli("price 2026-12-18 NDX index_close 1 --reason a" + mark + "b").err())
          .contains("one line");
    }
  }

  @Test
  void aLostJournalFailsTheCheckAndSetsTheMetric() throws IOException {
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      server.write("price 2026-12-18 NDX index_close 25000");
      assertThat(server.metrics.get("almanac.journal.behind").gauge().value()).isZero();
    }
    Files.delete(directory.resolve("journal.db"));

    assertThatThrownBy(() -> SetupCommands.check(settings("ALMANAC_HOST", "")))
        .hasMessageContaining("the revision 1 that was seen");
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      assertThat(server.metrics.get("almanac.journal.behind").gauge().value()).isOne();
    }
  }

  @Test
  void onlyAFaultyLineOfTheTokensFileFails() throws IOException {
    Path file = directory.resolve("tokens");
    String desk =
        SetupCommands.addToken(settings("ALMANAC_TOKENS_FILE", file.toString()), "desk", "read");
    try (TestServer server =
        new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_TOKENS_FILE=" + file)) {
      Files.writeString(
          file,
          "\u00ef\u00bb\u00bf" + Files.readString(file) + "# J\u00fcrgen\u0085 x\nrisk read 12ab\n",
          ISO_8859_1);
      String risk =
          SetupCommands.addToken(settings("ALMANAC_TOKENS_FILE", file.toString()), "risk", "read");

      await().until(() -> server.node.access().mayRead(risk));
      assertThat(server.node.access().mayRead(desk)).isTrue();
      assertThat(server.metrics.get("almanac.token.file.faults").gauge().value()).isOne();
    }
  }

  @Test
  void aRevokedTokensStreamEndsAndAGateThatHasWorkedComesBackWithIt() throws Exception {
    Path file = directory.resolve("tokens");
    String token =
        SetupCommands.addToken(settings("ALMANAC_TOKENS_FILE", file.toString()), "desk", "read");
    String granted = Files.readString(file);
    CompletableFuture<AlmanacException> outage = new CompletableFuture<>();
    try (TestServer server =
            new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_TOKENS_FILE=" + file);
        Almanac client = Almanac.builder(server.target).token(token).build();
        OrderGate gate = OrderGate.start(client, "BIO")) {
      gate.onOutage(outage::complete, () -> {});

      Files.writeString(file, "");
      assertThat(outage.get(20, TimeUnit.SECONDS)).hasMessageContaining("revoked");
      server.write("price 2026-12-18 NBI index_close 5000");
      Files.writeString(file, granted);

      await().until(() -> gate.revision() == 1);
    }
  }

  @Test
  void aValueIsTakenAsTypedAndABlankOneIsUnset() {
    assertThat(settings("ALMANAC_READ_TOKEN", " a${HOME}$$b\\$,c ").readToken())
        .contains("a${HOME}$$b\\$,c");
    assertThat(settings("ALMANAC_GRPC_PORT", " ").grpcPort()).isEqualTo(9000);
    assertThat(settings("ALMANAC_PRODUCTS_DIR", "").productsDir()).isEmpty();
    assertThat(settings("ALMANAC_READING", "Exchange").reading())
        .isEqualTo(dev.almanac.product.Reading.EXCHANGE);
  }

  private Settings settings(String name, String value) {
    return TestServer.settings(Map.of("ALMANAC_DATA_DIR", directory.toString(), name, value));
  }
}
