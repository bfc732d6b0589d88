package dev.almanac.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.engine.SecurityIds;
import dev.almanac.engine.SecurityMaster;
import dev.almanac.engine.View;
import dev.almanac.orders.OrderChecks;
import dev.almanac.orders.SheetParts;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.v1.Order;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The routes of the web page. */
public final class Site {
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:;"
          + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
  private static final String HTML = "text/html; charset=utf-8";

  private final Engine engine;
  private final Access access;
  private final BiConsumer<RoutingContext, Buffer> sender;
  private final Product home;
  private final PageEvents events;
  private final OrderChecks orders;

  /** The sender ends a response with its body. */
  public Site(Engine engine, Access access, BiConsumer<RoutingContext, Buffer> sender) {
    this.sender = sender;
    this.engine = engine;
    this.access = access;
    events = new PageEvents(engine);
    orders = new OrderChecks(engine, new SheetParts(engine.newCaches()));
    // The catalog always has it: an operator can override a shipped product, but not remove one.
    home = engine.catalog().product("NQ");
  }

  public void mountOn(Router router) {
    get(router, "/", this::month);
    get(
        router,
        "/listed",
        (context, frame) ->
            send(context, HTML, Templates.render("listed", frame, ListedPage.of(frame))));
    get(
        router,
        "/desk",
        (context, frame) ->
            send(context, HTML, Templates.render("desk", frame, DeskPage.of(frame))));
    get(router, "/events", (context, frame) -> events.serve(context, () -> mayRead(context)));
    get(
        router,
        "/almanac.js",
        (context, frame) ->
            send(context, "text/javascript; charset=utf-8", Templates.resource("almanac.js")));
    get(router, "/listed.csv", this::download);
    get(router, "/series/:symbol", this::series);
    get(router, "/futures/:symbol", this::future);
    get(router, "/search", this::search);
    get(
        router,
        "/calendar.ics",
        (context, frame) ->
            send(context, "text/calendar; charset=utf-8", CalendarFeed.write(frame)));
    get(
        router,
        "/almanac.css",
        (context, frame) ->
            send(context, "text/css; charset=utf-8", Templates.resource("almanac.css")));
    // Quarkus's own pages and the API's calls have their own answers.
    serve(
        router.routeWithRegex("/(?!q/|almanac\\.v1\\.|grpc\\.).*").last(),
        (context, frame) -> {
          throw Refusal.Reason.NOT_LISTED.because(
              "There is no page at %s.", Refusal.quote(context.normalizedPath()));
        });
  }

  private void month(RoutingContext context, PageContext frame) {
    YearMonth month =
        parsed(context, "month", YearMonth::parse, "2026-12")
            .orElseGet(() -> YearMonth.from(frame.view().today()));
    DateRange.requireSupported(month.atDay(1));
    send(context, HTML, Templates.render("month", frame, MonthPage.of(frame, month)));
  }

  private void download(RoutingContext context, PageContext frame) {
    String text = ListedPage.of(frame).csv();
    String name =
        String.join("-", frame.product().code(), frame.reading(), frame.view().today().toString());
    context
        .response()
        .putHeader("Content-Disposition", "attachment; filename=\"" + name + ".csv\"");
    send(context, "text/csv; charset=utf-8", text);
  }

  private void series(RoutingContext context, PageContext frame) {
    Trail trail = Trail.recording();
    OptionSeries series =
        frame.view().resolver().series(context.pathParam("symbol"), frame.view().today(), trail);
    PageContext ofProduct = frame.of(series.product());
    send(
        context,
        HTML,
        Templates.render(
            "contract",
            ofProduct,
            ContractPage.of(ofProduct, series, order(context, frame), trail)));
  }

  private void future(RoutingContext context, PageContext frame) {
    LocalDate date =
        parsed(context, "date", LocalDate::parse, "2026-12-21")
            .map(DateRange::requireSupported)
            .orElseGet(frame.view()::today);
    Trail trail = Trail.recording();
    Future future = frame.view().resolver().futureOrLead(context.pathParam("symbol"), date, trail);
    PageContext ofProduct = frame.of(future.product());
    send(
        context,
        HTML,
        Templates.render(
            "contract",
            ofProduct,
            ContractPage.of(ofProduct, future, date, order(context, frame), trail)));
  }

  private void search(RoutingContext context, PageContext frame) {
    String text = parameter(context, "q").orElse("");
    View view = frame.view();
    String location =
        view.catalog()
            .find(text)
            .map(product -> frame.of(product).home())
            .orElseGet(() -> pageOf(text, frame));
    context.response().setStatusCode(303).putHeader("Location", location).end();
  }

  /** An option or a spread is shown on the page of its series or its near leg. */
  private static String pageOf(String text, PageContext frame) {
    View view = frame.view();
    Optional<SecurityMaster.Item> item =
        SecurityIds.parse(text)
            .map(id -> view.securityIds(view.today()).findListed(id, view))
            .or(() -> view.resolver().spread(text, view.today()));
    Instrument found =
        item.map(SecurityMaster.Item::instrument)
            .orElseGet(() -> view.resolver().resolve(text, view.today(), Trail.OFF));
    return frame.link(found)
        + (item.isPresent() || found instanceof Option
            ? "&order=" + URLEncoder.encode(text.strip(), UTF_8)
            : "");
  }

  private void get(Router router, String path, BiConsumer<RoutingContext, PageContext> page) {
    serve(router.route(path), page);
  }

  private void serve(Route route, BiConsumer<RoutingContext, PageContext> page) {
    route
        .method(HttpMethod.GET)
        .method(HttpMethod.HEAD)
        .blockingHandler(
            context -> {
              HttpServerResponse response =
                  context
                      .response()
                      .putHeader("Content-Security-Policy", POLICY)
                      .putHeader("X-Content-Type-Options", "nosniff")
                      .putHeader("Cache-Control", "no-store");
              if (!mayRead(context)) {
                response
                    .setStatusCode(401)
                    .putHeader("WWW-Authenticate", "Basic realm=\"Almanac\"");
                send(
                    context,
                    "text/plain; charset=utf-8",
                    "Give the read token as the password, with any user name.\n");
                return;
              }
              PageContext frame = new PageContext(engine.view(engine.defaultReading()), home);
              try {
                frame = frameOf(context, frame);
                page.accept(context, frame);
              } catch (Refusal refusal) {
                boolean absent =
                    Set.of(Refusal.Reason.NOT_LISTED, Refusal.Reason.UNKNOWN_PRODUCT)
                        .contains(refusal.reason());
                response.setStatusCode(absent ? 404 : 400);
                send(
                    context,
                    HTML,
                    Templates.render(
                        "refusal",
                        frame,
                        Map.of("sentence", refusal.sentence(), "back", back(context, frame))));
              }
            },
            false);
  }

  /** Returns the address of the month from which a search was made. */
  private static String back(RoutingContext context, PageContext frame) {
    return frame.home()
        + parameter(context, "month")
            .filter(month -> month.matches("20\\d\\d-(0[1-9]|1[0-2])"))
            .map(month -> "&month=" + month)
            .orElse("");
  }

  private boolean mayRead(RoutingContext context) {
    return access.mayRead(
        Access.tokenIn(
            Objects.requireNonNullElse(context.request().getHeader("Authorization"), "")));
  }

  /** Returns the verdict on a market order, now, for what the address names as its order. */
  private Optional<OrderLine> order(RoutingContext context, PageContext frame) {
    return parameter(context, "order")
        .map(
            symbol ->
                OrderLine.of(
                    orders.check(
                        frame.view(),
                        Order.newBuilder().setSymbol(symbol).setMarket(true).build(),
                        Trail.OFF)));
  }

  private PageContext frameOf(RoutingContext context, PageContext fallback) {
    View view =
        parameter(context, "reading")
            .map(
                word ->
                    Words.parse(Reading.class, word)
                        .orElseThrow(
                            () ->
                                Refusal.Reason.INVALID_FIELD.because(
                                    "The reading must be one of %s.",
                                    Words.choices(Reading.class))))
            .map(engine::view)
            .orElse(fallback.view());
    return new PageContext(
        view,
        parameter(context, "product").map(engine.catalog()::product).orElse(fallback.product()));
  }

  private static <T> Optional<T> parsed(
      RoutingContext context, String name, Function<String, T> parser, String example) {
    try {
      return parameter(context, name).map(parser);
    } catch (DateTimeParseException e) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The %s %s is not valid; write it as %s.",
          name, Refusal.quote(e.getParsedString()), example);
    }
  }

  private static Optional<String> parameter(RoutingContext context, String name) {
    return context.queryParam(name).stream().filter(value -> !value.isBlank()).findFirst();
  }

  private void send(RoutingContext context, String contentType, String body) {
    context.response().putHeader("Content-Type", contentType);
    sender.accept(context, Buffer.buffer(body));
  }
}
