package dev.almanac.sdk;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.JsonFormat;
import dev.almanac.proto.Wire;
import dev.almanac.sheet.Prices;
import dev.almanac.v1.Basis;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.Leg;
import dev.almanac.v1.Order;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.WatchTradableStateRequest;
import dev.almanac.v1.WatchTradableStateResponse;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Puts the conformance cases, which every language's gate must pass, through {@link OrderGate}. */
class GateCasesTest {
  private static final Path CASES = Path.of("../../client-sdk/gate-cases.json");
  private static final String ID = "id:";

  /** Sends each new stream its product's messages so far, and then a heartbeat at revision 1. */
  private static final class Replay extends GateServiceGrpc.GateServiceImplBase {
    final Map<String, List<WatchTradableStateResponse>> messages = new ConcurrentHashMap<>();

    @Override
    public void watchTradableState(
        WatchTradableStateRequest request, StreamObserver<WatchTradableStateResponse> stream) {
      List<WatchTradableStateResponse> all = requireNonNull(messages.get(request.getProduct()));
      all.forEach(stream::onNext);
      stream.onNext(
          all.get(all.size() - 1).toBuilder()
              .clearDays()
              .setBasis(Basis.newBuilder().setRevision(1))
              .build());
    }
  }

  @TestFactory
  Stream<DynamicTest> givesEachVerdict() throws IOException {
    return scenarios().map(one -> dynamicTest(one.get("name").getAsString(), () -> play(one)));
  }

  @Test
  void theCasesHaveEveryReasonAndDoubt() throws IOException {
    List<String> words =
        scenarios()
            .flatMap(scenario -> objects(scenario, "steps"))
            .filter(step -> step.has("verdict"))
            .flatMap(step -> Stream.of(step.get("verdict").getAsString().split("[ ?]+")))
            .map(word -> word.toUpperCase(Locale.ROOT))
            .toList();

    assertThat(words)
        .containsAll(
            Stream.of(RejectionReason.getDescriptor(), Doubt.getDescriptor())
                .flatMap(type -> type.getValues().stream().skip(1))
                .map(value -> value.getName().replaceFirst("REJECTION_REASON_|DOUBT_", ""))
                .toList());
  }

  private static void play(JsonObject scenario) throws IOException, InterruptedException {
    Replay replay = new Replay();
    String name = InProcessServerBuilder.generateName();
    Server server = InProcessServerBuilder.forName(name).addService(replay).build().start();
    String[] products =
        scenario.getAsJsonArray("products").asList().stream()
            .map(JsonElement::getAsString)
            .toArray(String[]::new);
    SoftAssertions softly = new SoftAssertions();
    try (Almanac almanac =
        Almanac.builder(name).channels(InProcessChannelBuilder::forName).build()) {
      for (JsonObject step : objects(scenario, "steps").toList()) {
        GateBuilder builder = OrderGate.builder(almanac, products);
        if (step.has("message")) {
          var message = WatchTradableStateResponse.newBuilder();
          JsonFormat.parser().merge(step.get("message").toString(), message);
          replay
              .messages
              .computeIfAbsent(step.get("product").getAsString(), product -> new ArrayList<>())
              .add(message.build());
        } else if (step.has("order")) {
          Order.Builder order = Order.newBuilder();
          JsonFormat.parser().merge(step.get("order").toString(), order);
          softly
              .assertThat(verdict(builder, order.build()))
              .as(step.get("why").getAsString())
              .isEqualTo(step.get("verdict").getAsString());
        } else {
          softly
              .assertThat(terms(builder, step))
              .as(step.get("why").getAsString())
              .isEqualTo(step.get("terms"));
        }
      }
    } finally {
      server.shutdownNow();
    }
    softly.assertAll();
  }

  private static String verdict(GateBuilder builder, Order order) throws InterruptedException {
    builder.rejectOn(
        order.getStrict() ? Doubt.values() : order.getRejectOnList().toArray(Doubt[]::new));
    if (order.getProvisionalLimits()) {
      builder.provisionalLimits();
    }
    if (order.getPreOpen()) {
      builder.preOpen();
    }
    try (OrderGate gate = caughtUp(builder)) {
      return check(gate, order).toString().toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException refused) {
      return "invalid";
    }
  }

  private static GateVerdict check(OrderGate gate, Order order) {
    long time = TimeUnit.SECONDS.toNanos(order.getTime().getSeconds()) + order.getTime().getNanos();
    long price = order.getMarket() ? 0 : Prices.scaled(Wire.decimal(order.getPrice()));
    long quantity = order.getQuantity();
    String symbol = order.getSymbol();
    if (order.getLegsCount() > 0) {
      String[] options = order.getLegsList().stream().map(Leg::getSymbol).toArray(String[]::new);
      int[] ratios = order.getLegsList().stream().mapToInt(Leg::getRatio).toArray();
      return gate.checkSpread(options, ratios, price, quantity, time);
    }
    if (symbol.startsWith(ID)) {
      return order.getMarket()
          ? gate.checkMarketById(idIn(symbol), quantity, time)
          : gate.checkById(idIn(symbol), price, quantity, time);
    }
    return order.getMarket()
        ? gate.checkMarket(symbol, quantity, time)
        : gate.check(symbol, price, quantity, time);
  }

  private static JsonElement terms(GateBuilder builder, JsonObject step)
      throws InterruptedException {
    String symbol = step.get("termsOf").getAsString();
    builder.clock(Clock.fixed(Instant.parse(step.get("time").getAsString()), ZoneOffset.UTC));
    try (OrderGate gate = caughtUp(builder)) {
      Optional<GateTerms> terms =
          symbol.startsWith(ID) ? gate.termsById(idIn(symbol)) : gate.terms(symbol);
      return terms.map(GateCasesTest::json).orElse(JsonNull.INSTANCE);
    }
  }

  private static JsonElement json(GateTerms terms) {
    JsonObject json = new JsonObject();
    json.addProperty("multiplier", terms.multiplier().toPlainString());
    terms.priceBand().ifPresent(band -> json.addProperty("priceBand", band.toPlainString()));
    terms.maxQuantity().ifPresent(most -> json.addProperty("maxQuantity", most));
    return json;
  }

  private static OrderGate caughtUp(GateBuilder builder) throws InterruptedException {
    OrderGate gate = builder.silence(Duration.ofMinutes(1)).start();
    while (gate.revision() == 0 && gate.failure().isEmpty()) {
      Thread.sleep(1);
    }
    assertThat(gate.failure()).isEmpty();
    return gate;
  }

  private static long idIn(String symbol) {
    return Long.parseLong(symbol.substring(ID.length()));
  }

  private static Stream<JsonObject> scenarios() throws IOException {
    return objects(JsonParser.parseString(Files.readString(CASES)).getAsJsonObject(), "scenarios");
  }

  private static Stream<JsonObject> objects(JsonObject parent, String name) {
    return parent.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject);
  }
}
