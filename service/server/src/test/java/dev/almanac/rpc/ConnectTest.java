package dev.almanac.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.TestServer;
import dev.almanac.v1.GetUnderlyingRequest;
import dev.almanac.v1.GetUnderlyingResponse;
import dev.almanac.web.HostCheck;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;
  @AutoClose private final Vertx vertx = Vertx.vertx();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private int port;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READ_TOKEN=reader");
    Router router = Router.router(vertx);
    HostCheck.mountOn(router, "127.0.0.1", Set.of("proxy.example"));
    server.node.grpc().mountOn(router);
    port =
        vertx
            .createHttpServer()
            .requestHandler(router)
            .listen(0, "localhost")
            .toCompletionStage()
            .toCompletableFuture()
            .join()
            .actualPort();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ContractService/GetUnderlying    | {"symbol": "Q3DM26"}                            | 200 | "symbol": "NQU6"
          CalendarService/GetDay           | {"date": {"year": 2026, "month": 12, "day": 25}} | 200 | "businessDay": false
          ContractService/ListProducts     | ``                                              | 200 | "code": "RTY"
          ContractService/ListOptionSeries | {"product": "NQ", "page_size": 1}               | 200 | "nextPageToken": "t
          ContractService/BatchResolveSymbols | {"symbols": ["QN4G26"]}                      | 200 | "reason": "NOT_LISTED"
          ContractService/GetUnderlying    | {"symbol": "QN4G26"}                            | 404 | "code" : "not_found"
          LimitService/GetPriceLimits      | {"symbol": "NQ"}                                | 400 | "reason" : "MISSING_PRICE"
          ContractService/GetUnderlying    | {"symbl": "Q3DM26"}                             | 400 | Cannot find field: symbl
          ContractService/GetUnderlying    | {"symbol":                                      | 400 | not a GetUnderlyingRequest
          ContractService/GetUnderlying    | [1]                                             | 400 | "code" : "invalid_argument"
          ContractService/GetFuture?symbol=NQ | {}                                            | 400 | parameter message
          ContractService/GetFuture?cache=7 | {"symbol": "NQH27"}                            | 200 | NQH7
          ContractService/GetUnderlying    | {"symbol": "Q3DM26"} {}                         | 400 | text after the JSON
          ContractService/Nothing          | {}                                              | 404 | no such call
          ContractService/WatchOptionSeries | {"product": "NQ"}                              | 501 | only on the gRPC port
          JournalService/UndoRevision      | {"revision": 1}                                 | 501 | only on the gRPC port
          """)
  void answers(String call, String body, int status, String text) throws Exception {
    HttpResponse<String> response =
        send(post(call, body).setHeader("Authorization", "Bearer " + TestServer.TOKEN));

    assertThat(response.body()).contains(text);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type")).contains("application/json");
  }

  @ParameterizedTest
  @CsvSource({
    "Authorization, Bearer wrong, 401",
    "Authorization, Basic ZGVzazpyZWFkZXI=, 200",
    "Content-Type, application/json; charset=utf-8, 200",
    "Content-Type, text/plain, 415",
    "Content-Encoding, gzip, 501",
    "Connect-Timeout-Ms, 0, 504",
    "Connect-Timeout-Ms, soon, 400"
  })
  void honoursAHeader(String name, String value, int status) throws Exception {
    assertThat(send(post("CalendarService/GetDay", "{}").setHeader(name, value)).statusCode())
        .isEqualTo(status);
  }

  @Test
  void aCallerThatWaitsToSendItsBodyIsToldToGoOn() throws Exception {
    assertThat(send(post("CalendarService/GetDay", "{}").expectContinue(true)).statusCode())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, 200",
    "127.0.0.1:80, 200",
    "[::1], 200",
    "proxy.example, 200",
    "localhost.other.example, 403"
  })
  void onLoopbackOnlyItsOwnNamesAreServed(String host, int status) throws IOException {
    try (Socket socket = new Socket("localhost", port)) {
      socket
          .getOutputStream()
          .write(
              ("GET /almanac.v1.CalendarService/GetDay HTTP/1.1\r\nHost: "
                      + host
                      + "\r\nAuthorization: Bearer reader\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void aGetCarriesItsMessageInTheAddress() throws Exception {
    String call =
        "ContractService/GetUnderlying?encoding=json&message="
            + URLEncoder.encode("{\"symbol\": \"Q3DM26\"}", UTF_8);

    assertThat(send(post(call, "").GET()).body()).contains("NQU6");
  }

  @Test
  void speaksProtobufTooAndCountsTheCall() throws Exception {
    byte[] question = GetUnderlyingRequest.newBuilder().setSymbol("Q3DM26").build().toByteArray();
    HttpRequest request =
        post("ContractService/GetUnderlying", "")
            .setHeader("Content-Type", "application/proto")
            .POST(HttpRequest.BodyPublishers.ofByteArray(question))
            .build();

    byte[] answer = http.send(request, HttpResponse.BodyHandlers.ofByteArray()).body();

    assertThat(GetUnderlyingResponse.parseFrom(answer).getFuture().getId()).isEqualTo("NQU2026");
    assertThat(
            server
                .metrics
                .get("grpc.server.requests.received")
                .tag("method", "GetUnderlying")
                .counter()
                .count())
        .isEqualTo(1);
  }

  @Test
  void refusesABodyOverTheCallsLimitAndGivesTheRoomBack() throws Exception {
    for (int i = 0; i < 40; i++) {
      HttpResponse<String> refusal =
          send(post("CalendarService/GetDay", " ".repeat(2 << 20) + "{}"));
      assertThat(refusal.body()).contains("resource_exhausted", "limit of 1 MiB");
      assertThat(refusal.statusCode()).isEqualTo(413);
    }
    assertThat(send(post("CalendarService/GetDay", " ".repeat(900_000) + "{}")).statusCode())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,", "["})
  void refusesJsonWhoseTreeWouldFillTheHeap(String piece) throws Exception {
    assertThat(send(post("JournalService/Reconcile", "{\"x\": [" + piece.repeat(6_000_000))).body())
        .contains("TOO_LARGE");
  }

  private HttpRequest.Builder post(String call, String body) {
    return HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/almanac.v1." + call))
        .timeout(Duration.ofSeconds(20))
        .header("Content-Type", "application/json")
        .header("Authorization", "Bearer reader")
        .POST(HttpRequest.BodyPublishers.ofString(body));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
