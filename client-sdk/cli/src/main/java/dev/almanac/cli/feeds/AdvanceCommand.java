package dev.almanac.cli.feeds;

import dev.almanac.cli.frame.ClientCommand;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.AdvanceClockRequest;
import dev.almanac.v1.AdvanceClockResponse;
import dev.almanac.v1.FeedServiceGrpc;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Moves a sandbox's clock forward. Any other server refuses.",
    footer = "  almanac advance 2026-12-21T14:59:25")
public final class AdvanceCommand extends ClientCommand {
  @Parameters(paramLabel = "TIME", description = "Chicago time unless it has an offset or Z.")
  Instant time;

  @Override
  protected void run(Almanac almanac, Console console) {
    AdvanceClockResponse response =
        almanac
            .calls()
            .write(
                FeedServiceGrpc.getAdvanceClockMethod(),
                AdvanceClockRequest.newBuilder().setTime(Wire.time(time)).build());
    console.print(
        Report.ofOneRow()
            .cell("time", Wire.time(response.getTime()).truncatedTo(ChronoUnit.SECONDS)));
  }
}
