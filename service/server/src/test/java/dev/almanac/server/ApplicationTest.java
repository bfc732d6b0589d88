package dev.almanac.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The HTTP port, as Quarkus wires it. */
@QuarkusTest
class ApplicationTest {
  private final HttpClient http = HttpClient.newHttpClient();

  @TestHTTPResource URI root;

  @ParameterizedTest
  @CsvSource({
    "q/health/ready, 200, grpc",
    "q/metrics, 200, almanac_journal_revision",
    "series/Q3DM26, 200, NQU6",
    "almanac.css, 200, font-family",
    "almanac.v1.ContractService/ListProducts, 200, RTY",
    "almanac.v1.JournalService/UndoRevision, 501, only on the gRPC port"
  })
  void serves(String path, int status, String text) throws Exception {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(root.resolve("/" + path)).build(),
            HttpResponse.BodyHandlers.ofString());

    assertThat(response.body()).contains(text);
    assertThat(response.statusCode()).isEqualTo(status);
  }

  @Test
  void refusesAnotherSitesName() throws IOException {
    try (Socket socket = new Socket(root.getHost(), root.getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET / HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n".getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403");
    }
  }
}
