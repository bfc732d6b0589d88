package dev.almanac.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.TestServer;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
  private static final String MARKUP = "<script>alert(1)</script>";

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
    new Site(server.node.engine(), server.node.access(), server.node.grpc()::send).mountOn(router);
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
      textBlock =
          """
          /                                     | 200 | QN4Z6 moves to 28 Dec
          /                                     | 200 | almanac import FILE
          /?product=bio&month=2000-01&reading=exchange | 200 | January 2000
          /?month=2099-12                       | 200 | QNEZ9
          /series/Q3DM2026                      | 200 | Delivers NQU6
          /series/NQM26                         | 200 | Exercise deadline
          /futures/NQM2025?date=2025-04-07      | 200 | 16321.25
          /futures/NQ?date=2026-12-25           | 200 | no trade date
          /calendar.ics?product=ES              | 200 | UID:E3AZ2026@almanac
          /calendar.ics?product=BIO             | 200 | DTSTART;VALUE=DATE:20270315
          /calendar.ics?product=BIO             | 200 | The future BIOH7 expires
          /calender                             | 404 | There is no page at &#39;/calender&#39;
          /?month=2026-12                       | 200 | takes the lead from NQZ6
          /                                     | 200 | <b>index close, 2026-12-18</b> NDX
          /desk                                 | 200 | almanac missing NQ
          /futures/NQH2015?date=2015-01-05      | 200 | action="/futures/NQH2015"
          /series/Q4AZ2026?order=Q4AZ6+C25001   | 200 | not a multiple
          /futures/NQH2027?order=NQH7-NQM7      | 200 | would be accepted
          /listed?product=BIO                   | 200 | BIOH7
          /listed.csv                           | 200 | Q3AZ6,Q3AZ2026,monday,2026-12-21,2026-12-21T21:00:00Z,NQH7,NQH2027,
          /listed.csv?product=XX                | 404 | no product
          /series/QN4G26                        | 404 | 359A01.D.2
          /?product=XX                          | 404 | no product
          /?month=2026-13                       | 400 | write it as 2026-12
          /?month=2100-01                       | 400 | outside the supported dates
          /search?q=%3Cb%3E                     | 400 | &lt;b&gt;
          """)
  void serves(String path, int status, String text) throws Exception {
    server.write("import ../../docs/samples/prices.csv");
    HttpResponse<String> response = get(path, "Bearer reader");
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.body()).contains(text);
  }

  @Test
  void theDeskTellsAnUndoFromAWriteAndASeriesFromItsFuture() throws Exception {
    server.write("import ../../docs/samples/secdef.dat --whole");
    server.write("undo " + server.write("price 2026-12-18 NDX index_close 25000"));

    assertThat(get("/desk", "Bearer reader").body())
        .contains("Undid revision 2, of the index_close", "./NQH7");
  }

  @Test
  void searchGoesToTheSymbolsPage() throws Exception {
    assertThat(
            get("/search?q=q3az6+c25000&reading=exchange", "Bearer reader")
                .headers()
                .firstValue("Location"))
        .contains("/series/Q3AZ2026?reading=exchange&order=q3az6+c25000");
  }

  @Test
  void afterTheCloseTheLadderIsOfTheDaysOwnPricesWithTheirWarnings() throws Exception {
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,25000",
                "2026-12-18,NQH7,reference,25200"));
    server.clock.set("2026-12-21 15:05");
    assertThat(get("/", "Bearer reader").body())
        .doesNotContain("class=\"ladder\"")
        .contains("<dd>unknown</dd>");

    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-21,NDX,index_close,25100",
                "2026-12-21,NQH7,reference,29000"));
    assertThat(get("/", "Bearer reader").body()).contains("29000.00", "FAR_FROM_INDEX");
  }

  @Test
  void aClosuresReasonStaysText() throws Exception {
    server.write("closure add 2026-12-23 --reason '" + MARKUP + "'");
    for (String path : List.of("/", "/series/Q4CZ6", "/futures/NQ?date=2026-12-23")) {
      assertThat(get(path, "Bearer reader").body())
          .contains("&lt;script&gt;alert(1)")
          .doesNotContain(MARKUP);
    }
  }

  @ParameterizedTest
  @CsvSource({"None, 401", "Bearer wrong, 401", "Basic !, 401", "Basic ZGVzazpyZWFkZXI=, 200"})
  void honoursTheReadToken(String authorization, int status) throws Exception {
    assertThat(get("/", authorization).statusCode()).isEqualTo(status);
    assertThat(get("/calendar.ics", authorization).statusCode()).isEqualTo(status);
    if (status != 200) {
      assertThat(get("/events", authorization).statusCode()).isEqualTo(status);
    }
  }

  @Test
  void aCalendarEventIsRevisedOnlyWhenItMoves() throws Exception {
    String untouched = get("/calendar.ics", "Bearer reader").body();
    server.clock.set("2026-12-21 10:00");
    server.write("price 2026-12-18 NDX index_close 25000");
    assertThat(get("/calendar.ics", "Bearer reader").body()).isEqualTo(untouched);

    server.write("closure add 2026-12-23 --reason Storm");
    server.write("closure add 2026-12-30 --reason Storm");
    server.write("closure remove 2026-12-23");

    for (String calendar :
        List.of(
            get("/calendar.ics", "Bearer reader").body(),
            server.cli("series NQ --format ics").out())) {
      assertThat(calendar.replace("\r\n", " "))
          .contains(
              "UID:Q4BZ2026@almanac DTSTAMP:20000101T000000Z SEQUENCE:0",
              "UID:Q4CZ2026@almanac DTSTAMP:20261221T160000Z SEQUENCE:4",
              "UID:Q5CZ2026@almanac DTSTAMP:20261221T160000Z SEQUENCE:3");
    }
  }

  private HttpResponse<String> get(String path, String authorization) throws Exception {
    return http.send(
        HttpRequest.newBuilder(URI.create("http://localhost:" + port + path))
            .header("Authorization", authorization)
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
