package dev.almanac.cli.journal;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.KnownLayout;
import dev.almanac.v1.ListLayoutsRequest;
import picocli.CommandLine.Command;

@Command(
    description = "Lists the vendors' layouts that files are recognised in, a desk's own first.",
    footer = "  almanac layouts")
public final class LayoutsCommand extends ReadCommand {
  @Override
  protected void run(Almanac almanac, Console console) {
    console.print(
        new Report<KnownLayout>()
            .column("name", KnownLayout::getName)
            .column("holds", KnownLayout::getHolds)
            .column("description", KnownLayout::getDescription)
            .columnForPrograms("place", KnownLayout::getPlace)
            .addAll(
                almanac
                    .calls()
                    .read(
                        JournalServiceGrpc.getListLayoutsMethod(),
                        ListLayoutsRequest.getDefaultInstance())
                    .getLayoutsList()));
  }
}
