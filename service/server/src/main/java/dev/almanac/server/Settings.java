package dev.almanac.server;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.common.base.Splitter;
import dev.almanac.access.Access;
import dev.almanac.access.TokenFile;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.catalog.Catalog;
import dev.almanac.journal.store.Database;
import dev.almanac.product.Reading;
import dev.almanac.proto.DataDirectory;
import dev.almanac.proto.SettingNames;
import dev.almanac.rpc.host.GrpcServer;
import dev.almanac.rpc.stream.StreamLimits;
import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The server's environment variables, which docs/operations.md lists. An empty one is unset, unless
 * that would leave the server open.
 */
public record Settings(Map<String, String> environment) {

  /** Refuses a slip that would turn TLS or a token off in silence. */
  void requireNoSlips() {
    SettingNames.dangerousSlip(environment.keySet())
        .ifPresent(
            slip -> {
              throw INVALID_FIELD.because("%s", slip);
            });
    for (String name :
        List.of(
            "ALMANAC_READ_TOKEN",
            "ALMANAC_TOKENS_FILE",
            "ALMANAC_TLS_CERT",
            "ALMANAC_TLS_KEY",
            "ALMANAC_TLS_CLIENT_CA",
            "ALMANAC_DB_URL")) {
      if (environment.containsKey(name) && get(name).isEmpty()) {
        throw INVALID_FIELD.because(
            "%s is empty; give it a value, or unset it to do without.", name);
      }
    }
    if (get("ALMANAC_TLS").filter(value -> !value.matches("(?i)false|no|off|0")).isPresent()
        && get("ALMANAC_TLS_CERT").isEmpty()) {
      throw INVALID_FIELD.because(
          "ALMANAC_TLS is for the command line; the server's TLS needs ALMANAC_TLS_CERT and"
              + " ALMANAC_TLS_KEY.");
    }
  }

  public String host() {
    return get("ALMANAC_HOST").orElse("127.0.0.1");
  }

  public int grpcPort() {
    return number("ALMANAC_GRPC_PORT", 9000, 65_535);
  }

  public int httpPort() {
    return number("ALMANAC_HTTP_PORT", 8080, 65_535);
  }

  public Set<String> httpNames() {
    return Set.copyOf(
        Splitter.on(',')
            .trimResults()
            .omitEmptyStrings()
            .splitToList(get("ALMANAC_HTTP_NAMES").orElse("").toLowerCase(Locale.ROOT)));
  }

  public Path dataDirectory() {
    return DataDirectory.of(environment);
  }

  public Database database() {
    return get("ALMANAC_DB_URL")
        .map(Database::postgres)
        .orElseGet(() -> Database.sqlite(dataDirectory()));
  }

  public Catalog catalog() {
    return get("ALMANAC_PRODUCTS_DIR")
        .map(Path::of)
        .map(Catalog::withOverrides)
        .orElseGet(Catalog::shipped);
  }

  public Reading defaultReading() {
    return get("ALMANAC_READING")
        .map(
            word ->
                Words.parse(Reading.class, word)
                    .orElseThrow(
                        () ->
                            INVALID_FIELD.because(
                                "ALMANAC_READING must be one of %s, not %s.",
                                Words.choices(Reading.class), Refusal.quote(word))))
        .orElse(Reading.RULEBOOK);
  }

  public GrpcServer.Options grpc() {
    return grpc(() -> AdminToken.loadOrCreate(dataDirectory()));
  }

  /** The admin token is asked for only if no setting gives it. */
  GrpcServer.Options grpc(Supplier<String> generatedToken) {
    requireNoSlips();
    InetSocketAddress address = new InetSocketAddress(host(), grpcPort());
    if (address.isUnresolved()) {
      throw INVALID_FIELD.because(
          "ALMANAC_HOST is %s, which is not an address of this machine.", Refusal.quote(host()));
    }
    StreamLimits usual = StreamLimits.DEFAULT;
    StreamLimits streams =
        new StreamLimits(
            number("ALMANAC_MAX_STREAMS", usual.maxOpen(), 1_000_000),
            usual.heartbeat(),
            usual.stall());
    String adminToken = token("ALMANAC_ADMIN_TOKEN").orElseGet(generatedToken);
    return new GrpcServer.Options(
        address,
        credentials(),
        new Access(
            adminToken,
            token("ALMANAC_READ_TOKEN"),
            get("ALMANAC_TOKENS_FILE").map(Path::of).map(TokenFile::new)),
        streams);
  }

  /** The HTTP port cannot ask for a client certificate, so it must not become the way round one. */
  public boolean servesPages(Access access) {
    return get("ALMANAC_TLS_CLIENT_CA").isEmpty() || !access.isOpenToReaders();
  }

  Refusal cannotListen(int port, String setting, Throwable cause) {
    return INVALID_FIELD.because(
        "Cannot listen on %s:%s (%s); set another %s or ALMANAC_HOST.",
        host(), port, cause.getMessage(), setting);
  }

  @Override
  public String toString() {
    return "Settings"; // the environment holds secrets
  }

  private ServerCredentials credentials() {
    Optional<File> certificate = file("ALMANAC_TLS_CERT");
    Optional<File> key = file("ALMANAC_TLS_KEY");
    Optional<File> clientAuthority = file("ALMANAC_TLS_CLIENT_CA");
    if (certificate.isEmpty() && key.isEmpty() && clientAuthority.isEmpty()) {
      return InsecureServerCredentials.create();
    }
    if (certificate.isEmpty() || key.isEmpty()) {
      throw INVALID_FIELD.because("TLS needs both ALMANAC_TLS_CERT and ALMANAC_TLS_KEY.");
    }
    try {
      TlsServerCredentials.Builder tls =
          TlsServerCredentials.newBuilder()
              .keyManager(new RenewingKeyManager(certificate.get().toPath(), key.get().toPath()));
      if (clientAuthority.isPresent()) {
        requireCertificates(clientAuthority.get());
        tls.trustManager(clientAuthority.get()).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
      }
      return tls.build();
    } catch (IOException e) {
      throw INVALID_FIELD.because("A TLS file cannot be read: %s.", e.getMessage());
    }
  }

  private Optional<String> token(String name) {
    if (get(name).filter(token -> !token.matches("[!-~]+")).isPresent()) {
      throw INVALID_FIELD.because(
          "%s must be printable ASCII with no spaces, as it travels in a header.", name);
    }
    return get(name);
  }

  private Optional<File> file(String name) {
    return get(name).map(File::new);
  }

  private int number(String name, int fallback, int max) {
    String text = get(name).orElse(Integer.toString(fallback));
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > max) {
      throw INVALID_FIELD.because(
          "%s must be a number from 0 to %s, not %s.", name, max, Refusal.quote(text));
    }
    return Integer.parseInt(text);
  }

  private Optional<String> get(String name) {
    return Optional.ofNullable(environment.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private static void requireCertificates(File authority) throws IOException {
    try (InputStream pem = new FileInputStream(authority)) {
      if (CertificateFactory.getInstance("X.509").generateCertificates(pem).isEmpty()) {
        throw new CertificateException();
      }
    } catch (CertificateException e) {
      throw INVALID_FIELD.because(
          "ALMANAC_TLS_CLIENT_CA, %s, holds no PEM certificate.", authority);
    }
  }
}
