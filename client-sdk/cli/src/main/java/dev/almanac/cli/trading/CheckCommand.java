package dev.almanac.cli.trading;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Verdict;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.Leg;
import dev.almanac.v1.Order;
import dev.almanac.v1.Rejection;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Gives every reason for which an order would fail. It exits 0 whether or not it would.",
    footer = {
      "  almanac check NQM5 --price 16321.00 --at 2025-04-07T09:00",
      "  almanac check 'Q3AZ6 C25000' --price 5.10 --at 2026-12-21T09:00 --venue clearport",
      "  almanac check --leg '+1 Q3AZ6 C25000' --leg '-1 Q3AZ6 C25100' --price 41.25 --strict"
    })
public final class CheckCommand extends ReadCommand {
  private static final Pattern LEG = Pattern.compile("\\s*([+-]?\\d{1,9})\\s+(\\S.*)");

  @Parameters(
      arity = "0..*",
      paramLabel = "SYMBOL",
      description =
          "A future, a calendar spread such as NQH7-NQM7, a series, an option, or id:42140870.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--leg",
      paramLabel = "'RATIO OPTION'",
      description =
          "In place of a symbol: each leg of an option spread, such as '-1 Q3AZ6 C25100'. The price"
              + " is then the net, negative for a credit.")
  List<String> legs = new ArrayList<>();

  @Option(names = "--price", paramLabel = "PRICE", description = "In index points.")
  Optional<BigDecimal> price = Optional.empty();

  @Option(
      names = "--market",
      description = "In place of a price: a market order, which has no tick or limit.")
  boolean market;

  @Option(
      names = "--pre-open",
      description = "Also pass while Globex takes orders without matching them.")
  boolean preOpen;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Chicago time unless it has an offset or Z. Default: now.")
  Optional<Instant> at = Optional.empty();

  @Option(
      names = "--venue",
      paramLabel = "VENUE",
      description = "globex (the default) or clearport.")
  Venue venue = Venue.VENUE_GLOBEX;

  @Option(
      names = "--net-premium",
      paramLabel = "PRICE",
      description = "For a leg of an option spread: the spread's net premium.")
  Optional<BigDecimal> netPremium = Optional.empty();

  @Option(
      names = "--calendar-spread",
      description = "The price is the differential of a futures calendar spread.")
  boolean calendarSpread;

  @Option(
      names = "--quantity",
      paramLabel = "N",
      description = "Contracts, or spreads. Default: 1.")
  long quantity = 1;

  @Option(names = "--strict", description = "Reject on any doubt.")
  boolean strict;

  @Option(
      names = "--reject-on",
      split = ",",
      paramLabel = "DOUBT",
      description =
          "Reject on these doubts: strike_unknown, listings_stale, terms_unconfirmed,"
              + " readings_differ, price_suspect, limits_provisional, exchange_disagrees,"
              + " quantity_unchecked, state_unobserved, feed_silent.")
  List<Doubt> rejectOn = new ArrayList<>();

  @Option(
      names = "--provisional-limits",
      description = "Take a limit that lacks a price as a range, and doubt only a price within it.")
  boolean provisionalLimits;

  @Override
  protected void run(Almanac almanac, Console console) {
    if (words.isEmpty() == legs.isEmpty()) {
      throw badUsage("Give a SYMBOL, or a --leg for each leg of a spread");
    }
    if (quantity == 0) {
      throw badUsage("--quantity must be at least 1");
    }
    if (market == price.isPresent()) {
      throw badUsage("Give --price or --market");
    }
    var order =
        Order.newBuilder()
            .setSymbol(String.join(" ", words))
            .setMarket(market)
            .setPreOpen(preOpen)
            .setVenue(venue)
            .setCalendarSpread(calendarSpread)
            .setQuantity(quantity)
            .addAllLegs(legs.stream().map(this::leg).toList())
            .setStrict(strict)
            .addAllRejectOn(rejectOn)
            .setProvisionalLimits(provisionalLimits);
    price.map(Wire::decimal).ifPresent(order::setPrice);
    at.map(Wire::time).ifPresent(order::setTime);
    netPremium.map(Wire::decimal).ifPresent(order::setNetPremium);
    Verdict verdict = almanac.checkOrder(order.build());
    console.note(verdict.notices());
    console.explain(verdict.steps());
    String reasons =
        verdict.rejections().stream()
            .map(rejection -> Converters.word(rejection.getReason()))
            .collect(Collectors.joining(" "));
    console.print(
        Report.ofOneRow()
            .cell("symbol", new Report.Verbatim(verdict.symbol()))
            .cell("accepted", verdict.accepted())
            .cell("reasons", reasons)
            .cell(
                "doubts",
                verdict.doubts().stream().map(Converters::word).collect(Collectors.joining(" ")))
            .cell("tick", verdict.tick())
            .cell("valid_below", verdict.validPriceBelow())
            .cell("valid_above", verdict.validPriceAbove())
            .cell("dollar_value", price.map(given -> verdict.dollarValue())));
    var details =
        new Report<Rejection>()
            .column("reason", Rejection::getReason)
            .column("detail", Rejection::getMessage);
    verdict.rejections().forEach(details::add);
    console.printAside(details);
  }

  private Leg leg(String text) {
    Matcher parts = LEG.matcher(text);
    if (!parts.matches()) {
      throw badUsage(
          "Write a leg as its ratio and its option, such as '+1 Q3AZ6 C25000', not '" + text + "'");
    }
    return Leg.newBuilder()
        .setRatio(Integer.parseInt(parts.group(1)))
        .setSymbol(parts.group(2))
        .build();
  }
}
