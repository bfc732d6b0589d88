package dev.almanac.cli.feeds;

import com.google.common.collect.Comparators;
import com.google.common.net.HostAndPort;
import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.frame.ClientCommand;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Problem;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.ProductTerms;
import dev.almanac.v1.ReportFeedRequest;
import dev.almanac.v1.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Follows CME's feed through Databento's live gateway, until it is stopped. The key is in"
            + " DATABENTO_API_KEY.",
    footer = {
      "  almanac follow NQ ES",
      "  almanac follow NQ --name backup",
      "  almanac follow NQ --from capture.dbn.zst"
    })
public final class FollowCommand extends ClientCommand {
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(16);
  // The gateway replays a day, so after a longer gap it is asked for all that it holds.
  private static final Duration LONGEST_GAP = Duration.ofHours(23);

  @Parameters(arity = "1..*", paramLabel = "PRODUCT", description = "Product codes, such as NQ.")
  List<String> products;

  @Option(
      names = "--gateway",
      paramLabel = "HOST:PORT",
      description = "Default: " + Gateway.DEFAULT_ADDRESS + ".")
  Optional<String> address = Optional.empty();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "The feed's name; give each follower its own. Default: databento, or capture with"
              + " --from.")
  Optional<String> givenName = Optional.empty();

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description =
          "Play a capture instead, each record as the server's clock reaches it, and stop at its"
              + " end.")
  Optional<Path> capture = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    if (capture.isPresent() && address.isPresent()) {
      throw badUsage("Give --from or --gateway, not both");
    }
    String name = givenName.orElse(capture.isPresent() ? "capture" : "databento");
    Optional<HostAndPort> gateway =
        capture.isPresent() ? Optional.empty() : Optional.of(hostAndPort());
    String key = environment().getOrDefault("DATABENTO_API_KEY", "").strip();
    if (gateway.isPresent() && !key.matches("[\\p{Graph}&&[^|]]{6,}")) {
      throw new Problem("Set DATABENTO_API_KEY to your Databento key.");
    }
    List<ProductTerms> terms =
        products.stream()
            .map(code -> Reporter.outlast(() -> almanac.product(code), console))
            .toList();
    Set<String> codes =
        terms.stream()
            .flatMap(product -> product.globexCodes().stream())
            .collect(Collectors.toSet());
    Reporter reporter =
        new Reporter(
            almanac,
            console,
            ReportFeedRequest.newBuilder()
                .setFeed(name)
                .addAllProducts(products)
                .setListsInstruments(gateway.isPresent())
                .setPlayed(capture.isPresent())
                .setOptions(WriteOptions.newBuilder().setAuthor(name).setReason("Followed"))
                .build());
    if (gateway.isEmpty()) {
      FileFlags.read(capture.orElseThrow(), content -> Playback.play(content, codes, reporter));
      console.error(
          "The capture has ended, so the feed is silent; `almanac feeds --retire "
              + name
              + "` stops expecting it.");
      return;
    }
    follow(
        new Gateway(
            gateway.get(),
            key,
            terms.stream().map(product -> product.code() + ".FUT").distinct().toList(),
            terms.stream()
                .filter(product -> product.globexCodes().size() > 1)
                .flatMap(product -> product.globexCodes().stream())
                .map(code -> code + ".OPT")
                .distinct()
                .toList()),
        codes,
        reporter,
        console);
  }

  /**
   * Each session replays what the last one missed. The trades start on a whole minute, so that no
   * bar is cut.
   */
  private static void follow(
      Gateway gateway, Set<String> codes, Reporter reporter, Console console) {
    Optional<Instant> trades = Optional.empty();
    for (Duration pause = SHORTEST_PAUSE;
        ;
        pause = Comparators.min(pause.multipliedBy(2), LONGEST_PAUSE)) {
      GatewaySession session = new GatewaySession(gateway, reporter, console);
      try {
        session.run(
            codes,
            trades
                .filter(time -> time.plus(LONGEST_GAP).isAfter(reporter.serverTime()))
                .map(time -> time.truncatedTo(ChronoUnit.MINUTES).minusSeconds(60)));
      } catch (IOException failure) {
        pause = session.hasCaughtUp() ? SHORTEST_PAUSE : pause;
        console.error(
            "The feed from "
                + gateway
                + " is silent, and will be tried again: "
                + failure.getMessage());
      }
      if (session.hasBegun()) {
        trades = session.hasCaughtUp() ? session.reportedTrades() : Optional.empty();
        reporter.reportSilence();
      }
      Reporter.pause(pause);
    }
  }

  private HostAndPort hostAndPort() {
    String text = address.orElse(Gateway.DEFAULT_ADDRESS);
    if (!text.matches("(\\[[\\p{XDigit}:.]+]|[\\w.-]+):\\d{1,5}")
        || Integer.parseInt(text.substring(text.lastIndexOf(':') + 1)) > Character.MAX_VALUE) {
      throw badUsage("--gateway must be HOST:PORT, not '" + text + "'");
    }
    return HostAndPort.fromString(text);
  }
}
