package dev.almanac.cli.journal;

import dev.almanac.cli.frame.Console;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Fact;
import dev.almanac.v1.ListingFact;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Records that CME lists a contract out of cycle, or has withdrawn one.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {"  almanac listing add QNEH27 --from 2026-12-22", "  almanac facts --type listing"},
    subcommands = {ListingCommand.Add.class, ListingCommand.Remove.class})
public final class ListingCommand {
  abstract static class Change extends WriteCommand {
    @Parameters(
        arity = "1..*",
        paramLabel = "SYMBOL",
        description = "A future, a series (./NQZ6 for a quarterly), or an option for its strike.")
    List<String> words;

    @Option(
        names = "--from",
        paramLabel = "DATE",
        description = "The first trade date on which it holds. Default: the current one.")
    Optional<LocalDate> from = Optional.empty();

    final void recordListing(Almanac almanac, Console console, ListingFact.Builder listing) {
      listing.setSymbol(String.join(" ", words));
      from.map(Wire::date).ifPresent(listing::setDate);
      record(almanac, console, Fact.newBuilder().setListing(listing));
    }
  }

  @Command(
      name = "add",
      description = "Records that a future, series or strike is listed from a day.",
      footer = {
        "  almanac listing add QNEH27 --from 2026-12-22",
        "  almanac listing add 'QNEH27 C25005' --from 2026-12-22",
        "  almanac listing add EW3M27 --from 2026-12-22 --expiry 2027-06-17"
      })
  static final class Add extends Change {
    @Option(
        names = "--expiry",
        paramLabel = "DATE",
        description = "The exchange's own expiry, for a series that no rule places there.")
    Optional<LocalDate> expiry = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      var listing = ListingFact.newBuilder();
      expiry.map(Wire::date).ifPresent(listing::setExpiryDate);
      recordListing(almanac, console, listing);
    }
  }

  @Command(
      name = "remove",
      description = "Records that a future, series or strike is not listed from a day.",
      footer = "  almanac listing remove E3DM27 --from 2026-07-01")
  static final class Remove extends Change {
    @Override
    protected void run(Almanac almanac, Console console) {
      recordListing(almanac, console, ListingFact.newBuilder().setRemoved(true));
    }
  }
}
