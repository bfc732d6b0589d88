package dev.almanac.rpc.service;

import com.google.common.collect.Comparators;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.exchange.Definitions;
import dev.almanac.exchange.FileScope;
import dev.almanac.exchange.ProvenFacts;
import dev.almanac.facts.Feed;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FeedFact;
import dev.almanac.journal.store.FeedReports;
import dev.almanac.messages.FeedFactMessages;
import dev.almanac.messages.Fields;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Lanes;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.Routes;
import dev.almanac.v1.AdvanceClockRequest;
import dev.almanac.v1.AdvanceClockResponse;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FeedServiceGrpc;
import dev.almanac.v1.ListFeedsRequest;
import dev.almanac.v1.ListFeedsResponse;
import dev.almanac.v1.ReportFeedRequest;
import dev.almanac.v1.ReportFeedResponse;
import dev.almanac.v1.RetireFeedRequest;
import dev.almanac.v1.RetireFeedResponse;
import dev.almanac.writes.FactBatch;
import dev.almanac.writes.Recorder;
import io.grpc.ServerServiceDefinition;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** FeedService. */
public final class FeedRpc {
  private static final int MAX_PRODUCTS = 100;
  // A feed that has caught up has sent everything that is older than this.
  private static final Duration LAG = Duration.ofSeconds(2);

  private final Engine engine;
  private final Writes writes;
  private final Recorder recorder;
  private final FeedMetrics metrics;

  private FeedRpc(Engine engine, Reads reads, MeterRegistry registry) {
    this.engine = engine;
    writes = new Writes(engine, reads);
    recorder = new Recorder(engine);
    metrics = new FeedMetrics(engine, registry);
  }

  public static ServerServiceDefinition bind(
      Routes.Shared shared, Engine engine, MeterRegistry registry) {
    FeedRpc rpc = new FeedRpc(engine, shared.reads(), registry);
    Lanes lanes = shared.lanes();
    return new Routes(FeedServiceGrpc.getServiceDescriptor(), shared)
        .write(FeedServiceGrpc.getReportFeedMethod(), rpc::reportFeed, request -> lanes.eventWriter)
        .direct(FeedServiceGrpc.getListFeedsMethod(), FeedRpc::listFeeds)
        .write(FeedServiceGrpc.getRetireFeedMethod(), rpc::retireFeed, request -> lanes.writer)
        .write(FeedServiceGrpc.getAdvanceClockMethod(), rpc::advanceClock, request -> lanes.writer)
        .build();
  }

  private ReportFeedResponse reportFeed(ReportFeedRequest request) {
    String name = FeedFactMessages.feedName(request.getFeed());
    View view = engine.view(Reading.EXCHANGE);
    List<String> products =
        codes(Fields.sized(request.getProductsList(), 1, MAX_PRODUCTS, "products"));
    boolean declared =
        products.stream()
            .anyMatch(
                product ->
                    view.snapshot().feeds(product).stream()
                        .noneMatch(feed -> feed.name().equals(name)));
    FactBatch batch = new FactBatch(view);
    products.forEach(
        product ->
            batch.addFeed(new Feed(product, name, view.today(), request.getListsInstruments())));
    Definitions records =
        new Definitions(
            upTo(view.now(), request),
            new FileScope(Optional.empty(), Set.copyOf(products), false, Optional.empty()),
            view);
    var unused = ProvenFacts.addTo(batch, records);
    // The same records again store nothing, so a report needs no request id.
    Recorder.Outcome outcome =
        recorder.recordNews(
            batch,
            writes.request(
                request.getOptions().toBuilder().clearRequestId().build(), request, true));
    if (!request.getOptions().getValidateOnly()) {
      engine.journal().feedReports().note(name, products, request.getCaughtUp());
      metrics.countUnused(name, records.skipped());
    }
    return ReportFeedResponse.newBuilder()
        .setResult(writes.result(outcome))
        .setDeclared(declared)
        .setTime(Wire.time(engine.clock().instant()))
        .build();
  }

  /**
   * Returns the report's records, with a time of completeness that this server's clock has reached.
   */
  private static DefinitionFile upTo(Instant now, ReportFeedRequest request) {
    DefinitionFile records = request.getRecords();
    Instant told =
        records.hasCompleteTime()
            ? Fields.time(records.getCompleteTime(), "complete_time")
            : Instant.EPOCH;
    Instant complete =
        Comparators.min(
            now,
            request.getCaughtUp() && !request.getPlayed()
                ? Comparators.max(told, now.minus(LAG))
                : told);
    DefinitionFile.Builder file =
        records.toBuilder().setLayout(Definitions.FEED).clearSettlementDate();
    return (complete.equals(Instant.EPOCH) ? file : file.setCompleteTime(Wire.time(complete)))
        .build();
  }

  private static ListFeedsResponse listFeeds(Read read, ListFeedsRequest request) {
    View view = read.view();
    List<Product> products =
        request.getProductsCount() == 0
            ? view.catalog().products()
            : Fields.sized(request.getProductsList(), 1, MAX_PRODUCTS, "products").stream()
                .map(read::product)
                .distinct()
                .toList();
    var response = ListFeedsResponse.newBuilder().setBasis(read.basis());
    products.stream()
        .flatMap(product -> view.snapshot().feeds(product.code()).stream())
        .sorted(Comparator.comparing(Feed::product).thenComparing(Feed::name))
        .forEach(
            feed -> {
              FeedReports.State state =
                  view.engine().journal().feedReports().state(feed.name(), feed.product());
              response
                  .addFeedsBuilder()
                  .setProduct(feed.product())
                  .setFeed(feed.name())
                  .setLive(state.live())
                  .setSinceTime(Wire.time(state.since().truncatedTo(ChronoUnit.SECONDS)));
            });
    return response.build();
  }

  private RetireFeedResponse retireFeed(RetireFeedRequest request) {
    List<String> products =
        request.getProductsCount() == 0
            ? engine.catalog().products().stream().map(Product::code).toList()
            : codes(Fields.sized(request.getProductsList(), 1, MAX_PRODUCTS, "products"));
    Recorder.Outcome outcome =
        recorder.retractAll(
            snapshot -> {
              List<Fact> declared =
                  products.stream()
                      .flatMap(product -> snapshot.feeds(product).stream())
                      .filter(feed -> feed.name().equals(request.getFeed()))
                      .<Fact>map(feed -> new FeedFact(feed))
                      .toList();
              if (declared.isEmpty()) {
                throw Refusal.Reason.UNKNOWN_FACT.because(
                    "No feed %s is expected; `almanac feeds` lists them.",
                    Refusal.quote(request.getFeed()));
              }
              return declared;
            },
            writes.request(
                request.getOptions(), request.toBuilder().clearOptions().build(), false));
    return RetireFeedResponse.newBuilder().setResult(writes.result(outcome)).build();
  }

  private AdvanceClockResponse advanceClock(AdvanceClockRequest request) {
    Instant time = Fields.time(request.getTime(), "time");
    var unused = engine.view(engine.defaultReading()).tradeDateAt(time);
    engine.journal().timekeeper().advanceTo(time);
    return AdvanceClockResponse.newBuilder().setTime(Wire.time(engine.clock().instant())).build();
  }

  private List<String> codes(List<String> written) {
    return written.stream().map(code -> engine.catalog().product(code).code()).distinct().toList();
  }
}
