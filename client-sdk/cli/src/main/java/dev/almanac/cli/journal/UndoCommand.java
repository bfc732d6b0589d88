package dev.almanac.cli.journal;

import dev.almanac.cli.frame.Console;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.UndoRevisionRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Withdraws a whole write, and puts back what it had replaced.",
    footer = "  almanac undo 42 --reason 'Wrong file'")
public final class UndoCommand extends WriteCommand {
  @Parameters(
      paramLabel = "REVISION",
      description = "The revision that the write printed, or that `almanac facts` shows.")
  long revision;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = UndoRevisionRequest.newBuilder().setRevision(revision).setOptions(options());
    print(
        console,
        almanac
            .calls()
            .write(JournalServiceGrpc.getUndoRevisionMethod(), request.build())
            .getResult());
  }
}
