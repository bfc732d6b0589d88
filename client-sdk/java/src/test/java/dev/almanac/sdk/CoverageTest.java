package dev.almanac.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Adjustment;
import dev.almanac.v1.CalendarView;
import dev.almanac.v1.DateOrder;
import dev.almanac.v1.DecimalMark;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.FactType;
import dev.almanac.v1.Family;
import dev.almanac.v1.Instruction;
import dev.almanac.v1.Right;
import dev.almanac.v1.Symbology;
import dev.almanac.v1.Venue;
import io.grpc.Grpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Fails when the API gains a read or a field that the facade lacks. The questions here must between
 * them set every field of every request, and a change to any field of a response must change the
 * answer.
 */
class CoverageTest {
  private static final LocalDate DAY = LocalDate.of(2026, 12, 21);
  private static final Instant TIME = Instant.parse("2026-12-21T15:00:00Z");
  private static final BigDecimal ONE = BigDecimal.ONE;
  private static final CalendarView VIEW = CalendarView.CALENDAR_VIEW_SCHEDULED;
  private static final OrderQuery ORDER =
      new OrderQuery("S", ONE)
          .at(TIME)
          .venue(Venue.VENUE_GLOBEX)
          .netPremium(ONE)
          .calendarSpread()
          .leg(1, "S")
          .strict()
          .rejectOn(Doubt.DOUBT_PRICE_SUSPECT)
          .provisionalLimits()
          .preOpen()
          .quantity(1);

  private static final List<Function<Almanac, Object>> QUESTIONS =
      List.of(
          client -> client.day(DAY),
          client -> client.holidays(DAY, DAY).toList(),
          client -> client.lastBusinessDay(YearMonth.from(DAY), VIEW),
          client -> client.adjust(DAY, Adjustment.ADJUSTMENT_FOLLOWING, VIEW),
          client -> client.addBusinessDays(DAY, 1, VIEW),
          client -> client.countBusinessDays(DAY, DAY, VIEW),
          client -> client.session("P", TIME),
          client -> client.sessions("P", DAY, DAY).toList(),
          client -> client.products(DAY).toList(),
          client -> client.product("P", DAY),
          client -> client.futures("P", DAY, DAY).toList(),
          client -> client.listedFutures("P", DAY).toList(),
          client -> client.getFuture("S", DAY),
          client -> client.rolls("P", DAY, DAY, 1),
          client -> client.series("P", DAY, DAY, Family.FAMILY_MONDAY).toList(),
          client -> client.listedSeries("P", DAY).toList(),
          client -> client.getSeries("S", DAY),
          client -> client.underlying("S", DAY),
          client -> client.resolve(List.of("S"), Symbology.SYMBOLOGY_CQG, DAY),
          client -> client.strikes("S", DAY, ONE),
          client -> client.instruments("P", DAY, Symbology.SYMBOLOGY_CQG, true),
          client -> client.instrumentsWithSpreads("P", DAY),
          client -> client.priceLimits("S", DAY),
          client -> client.allPriceLimits("P", DAY),
          client -> client.missingPrices(DAY, "P"),
          client -> client.missingPricesAndDefinitions("P"),
          client -> client.provisionalPriceLimits("S", DAY),
          client -> client.allProvisionalPriceLimits("P", DAY),
          client -> client.missingPricesOfNearest(1, "P"),
          client -> client.status("S", TIME),
          client -> client.checkOrder(ORDER),
          client -> client.checkOrder(OrderQuery.market("S")),
          client -> client.checkOrders(List.of(ORDER, OrderQuery.market("S"))),
          client ->
              client.checkPositions(
                  new PositionsQuery()
                      .on(DAY)
                      .position("A", "S", 1, 1, "P")
                      .withDelta(ONE)
                      .asOption()
                      .person("N", "A")),
          client -> client.referenceInterval("S", DAY),
          client ->
              client.fixing(
                  new FixingQuery("S")
                      .on(DAY)
                      .trade(TIME, ONE, 1)
                      .quote(TIME, Optional.of(ONE), Optional.of(ONE))),
          client ->
              client.exercise(
                  new ExerciseQuery("S")
                      .on(DAY)
                      .strike(ONE)
                      .right(Right.RIGHT_PUT)
                      .price(ONE)
                      .quantity(1)
                      .instruction(Instruction.INSTRUCTION_ABANDON)
                      .instructionTime(TIME)
                      .settlementPrice(ONE)),
          client ->
              client.assign(
                  new AssignmentQuery("S")
                      .on(DAY)
                      .exercise("M", 1)
                      .shortPosition("M", 1)
                      .seed(1)
                      .settlementPrice(ONE)),
          client ->
              client.finalSettlement(
                  new SettlementQuery("S")
                      .on(DAY)
                      .opened("T", ONE, ONE)
                      .notOpened("T", ONE, ONE)
                      .openedLater("T", ONE, ONE)
                      .divisor(ONE)
                      .position(1)
                      .previousSettlement(ONE)),
          client ->
              client.reconcile(
                  new FileQuery(new byte[1])
                      .on(DAY)
                      .whole()
                      .products("P")
                      .fresh()
                      .dateOrder(DateOrder.DATE_ORDER_DMY)
                      .decimalMark(DecimalMark.DECIMAL_MARK_COMMA)
                      .zone(ZoneOffset.UTC)
                      .column("symbol", "H")),
          client ->
              client
                  .facts(
                      new FactsQuery()
                          .type(FactType.FACT_TYPE_PRICE)
                          .from(DAY)
                          .to(DAY)
                          .withHistory())
                  .toList(),
          client -> first(listener -> client.watchStatus("S", listener::accept)),
          client ->
              first(
                  listener ->
                      client.watchSeries("P", List.of(Family.FAMILY_MONDAY), listener::accept)),
          client -> first(listener -> client.watchTradableState("P", listener::accept)));

  private final Map<String, com.google.protobuf.Descriptors.MethodDescriptor> reads =
      new HashMap<>();
  private final Set<List<FieldDescriptor>> sent = ConcurrentHashMap.newKeySet();
  private Set<String> exempt;
  private volatile String lastCall = "";
  private volatile Function<Descriptor, Message> response = type -> filled(type, List.of(), 1);

  @Test
  void theFacadeHasEveryReadAndEveryField() throws IOException {
    exempt = Set.copyOf(Files.readAllLines(Path.of("../not-in-facades.txt")));
    ServerBuilder<?> builder = Grpc.newServerBuilderForPort(0, InsecureServerCredentials.create());
    services().forEach(service -> builder.addService(answering(service)));
    Server server = builder.build().start();
    Set<String> asked = new HashSet<>();
    List<String> unread = new ArrayList<>();
    try (Almanac client = Almanac.connect("localhost:" + server.getPort())) {
      for (Function<Almanac, Object> question : QUESTIONS) {
        var unused = question.apply(client);
        if (asked.add(lastCall)) {
          leaves(reads.get(lastCall).getOutputType())
              .filter(
                  path ->
                      answer(question, client, path, 1).equals(answer(question, client, path, 2)))
              .forEach(path -> unread.add(path.toString()));
        }
      }
    } finally {
      server.shutdownNow();
    }

    assertThat(asked).containsExactlyInAnyOrderElementsOf(reads.keySet());
    assertThat(
            reads.values().stream()
                .flatMap(read -> leaves(read.getInputType()))
                .filter(path -> !sent.contains(path)))
        .as("fields that no question sets")
        .isEmpty();
    assertThat(unread).as("fields that change no answer").isEmpty();
  }

  /** Every service that the protos declare, so that a new one is not missed. */
  private static List<ServiceDescriptor> services() throws IOException {
    List<ServiceDescriptor> services = new ArrayList<>();
    try (DirectoryStream<Path> protos =
        Files.newDirectoryStream(Path.of("../../proto/almanac/v1"))) {
      for (Path proto : protos) {
        Matcher name = Pattern.compile("(?m)^service (\\w+)").matcher(Files.readString(proto));
        while (name.find()) {
          services.add(
              (ServiceDescriptor)
                  Class.forName("dev.almanac.v1." + name.group(1) + "Grpc")
                      .getMethod("getServiceDescriptor")
                      .invoke(null));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A service is not generated.", e);
    }
    return services;
  }

  @SuppressWarnings("unchecked") // every request and response is a message
  private ServerServiceDefinition answering(ServiceDescriptor service) {
    ServerServiceDefinition.Builder definition = ServerServiceDefinition.builder(service);
    for (MethodDescriptor<?, ?> method : service.getMethods()) {
      var schema =
          ((ProtoMethodDescriptorSupplier) method.getSchemaDescriptor()).getMethodDescriptor();
      if (!exempt.contains(schema.getName())) {
        reads.put(schema.getName(), schema);
      }
      ServerCallHandler<Message, Message> handler =
          ServerCalls.asyncUnaryCall(
              (request, observer) -> {
                lastCall = schema.getName();
                noteSent(request, List.of());
                observer.onNext(response.apply(schema.getOutputType()));
                if (!schema.isServerStreaming()) {
                  observer.onCompleted();
                }
              });
      definition.addMethod((MethodDescriptor<Message, Message>) method, handler);
    }
    return definition.build();
  }

  private void noteSent(Message message, List<FieldDescriptor> parents) {
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              List<FieldDescriptor> path =
                  Stream.concat(parents.stream(), Stream.of(field)).toList();
              sent.add(path);
              if (isOurs(field)) {
                (field.isRepeated() ? (List<?>) value : List.of(value))
                    .forEach(item -> noteSent((Message) item, path));
              }
            });
  }

  private String answer(
      Function<Almanac, Object> question, Almanac client, List<FieldDescriptor> path, int variant) {
    response = type -> filled(type, path, variant);
    String answer = question.apply(client).toString();
    response = type -> filled(type, List.of(), 1);
    return answer;
  }

  private Stream<List<FieldDescriptor>> leaves(Descriptor type) {
    return fields(type)
        .flatMap(
            field ->
                isOurs(field)
                    ? leaves(field.getMessageType())
                        .map(rest -> Stream.concat(Stream.of(field), rest.stream()).toList())
                    : Stream.of(List.of(field)));
  }

  private Stream<FieldDescriptor> fields(Descriptor type) {
    return type.getFields().stream()
        .filter(
            field ->
                !exempt.contains(field.getName())
                    && !exempt.contains(type.getName() + "." + field.getName()));
  }

  /**
   * Every field has its first value, but for the end of the path. That is set last, to win its
   * oneof.
   */
  private Message filled(Descriptor type, List<FieldDescriptor> path, int variant) {
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    BiConsumer<FieldDescriptor, Object> set =
        (field, value) -> message.setField(field, field.isRepeated() ? List.of(value) : value);
    fields(type).forEach(field -> set.accept(field, value(field, List.of(), 1)));
    if (!path.isEmpty()) {
      set.accept(path.get(0), value(path.get(0), path.subList(1, path.size()), variant));
    }
    return message.build();
  }

  private Object value(FieldDescriptor field, List<FieldDescriptor> rest, int variant) {
    return switch (field.getJavaType()) {
      case INT -> variant;
      case LONG -> (long) variant;
      case BOOLEAN -> variant == 1;
      case ENUM ->
          field.getEnumType().getValues().get(variant % field.getEnumType().getValues().size());
      case MESSAGE ->
          switch (field.getMessageType().getFullName()) {
            case "google.type.Date" -> Wire.date(DAY.plusDays(variant));
            case "google.type.Decimal" -> Wire.decimal(BigDecimal.valueOf(variant));
            case "google.type.TimeOfDay" -> Wire.timeOfDay(LocalTime.of(variant, 0));
            case "google.protobuf.Timestamp" -> Wire.time(TIME.plusSeconds(variant));
            case "google.rpc.Status" ->
                com.google.rpc.Status.newBuilder().setCode(3).setMessage("" + variant).build();
            default -> filled(field.getMessageType(), rest, variant);
          };
      default -> Integer.toString(variant);
    };
  }

  private static boolean isOurs(FieldDescriptor field) {
    return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
        && !field.isMapField()
        && field.getMessageType().getFullName().startsWith("almanac.");
  }

  private static Object first(Function<Consumer<Object>, Watch> start) {
    CompletableFuture<Object> heard = new CompletableFuture<>();
    start.apply(heard::complete).close();
    return heard.join();
  }
}
