package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.nio.file.Path;

/** Two certificates, of which the servers present one at a time. */
final class Certificates {
  private final Path directory;
  private int inUse;

  Certificates(Path directory) throws IOException, InterruptedException {
    this.directory = directory;
    shell(
        "for n in 0 1; do openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
            + " -subj /CN=almanac$n -addext subjectAltName=IP:127.0.0.1 -keyout key$n -out cert$n;"
            + " done; cat cert0 cert1 >both; cp key0 key; cp cert0 cert");
  }

  String settings() {
    return "ALMANAC_TLS_CERT="
        + directory.resolve("cert")
        + " ALMANAC_TLS_KEY="
        + directory.resolve("key");
  }

  /** One file after the other, so that for a moment they do not match. */
  void renew() throws IOException, InterruptedException {
    inUse = 1 - inUse;
    shell("cp key" + inUse + " key; sleep 0.3; cp cert" + inUse + " cert");
  }

  ChannelCredentials trustingBoth() throws IOException {
    return trusting("both");
  }

  ChannelCredentials trustingTheNewest() throws IOException {
    return trusting("cert" + inUse);
  }

  private ChannelCredentials trusting(String file) throws IOException {
    return TlsChannelCredentials.newBuilder()
        .trustManager(directory.resolve(file).toFile())
        .build();
  }

  private void shell(String script) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-ec", script).directory(directory.toFile()).start().waitFor())
        .isZero();
  }
}
