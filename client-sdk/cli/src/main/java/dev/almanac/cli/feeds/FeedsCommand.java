package dev.almanac.cli.feeds;

import dev.almanac.cli.frame.ClientCommand;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.FeedServiceGrpc;
import dev.almanac.v1.FeedStatus;
import dev.almanac.v1.ListFeedsRequest;
import dev.almanac.v1.RetireFeedRequest;
import dev.almanac.v1.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Lists the feeds that are expected to report. It exits 4 if a product has no live one.",
    footer = {"  almanac feeds", "  almanac feeds NQ", "  almanac feeds --retire backup"})
public final class FeedsCommand extends ClientCommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "PRODUCT",
      description = "Default: the products that a feed has declared.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--retire",
      paramLabel = "NAME",
      description = "First stop expecting this feed. It needs the admin token.")
  Optional<String> retired = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    retired.ifPresent(
        name ->
            almanac
                .calls()
                .write(
                    FeedServiceGrpc.getRetireFeedMethod(),
                    RetireFeedRequest.newBuilder()
                        .setFeed(name)
                        .addAllProducts(products)
                        .setOptions(
                            WriteOptions.newBuilder()
                                .setAuthor(System.getProperty("user.name", ""))
                                .setReason("Retired"))
                        .build()));
    List<FeedStatus> feeds =
        almanac
            .calls()
            .read(
                FeedServiceGrpc.getListFeedsMethod(),
                ListFeedsRequest.newBuilder().addAllProducts(products).build())
            .getFeedsList();
    console.print(
        new Report<FeedStatus>()
            .column("product", FeedStatus::getProduct)
            .column("feed", FeedStatus::getFeed)
            .column("state", feed -> feed.getLive() ? "live" : "silent")
            .column("since", FeedStatus::getSinceTime)
            .addAll(feeds));
    Stream<String> expected =
        products.isEmpty()
            ? feeds.stream().map(FeedStatus::getProduct)
            : products.stream().map(code -> almanac.product(code).code());
    List<String> unheard =
        expected
            .distinct()
            .filter(
                product ->
                    feeds.stream()
                        .noneMatch(feed -> feed.getLive() && feed.getProduct().equals(product)))
            .toList();
    if (retired.isEmpty() && !unheard.isEmpty()) {
      console.error("No live feed: " + String.join(", ", unheard) + ".");
      markFound();
    }
  }
}
