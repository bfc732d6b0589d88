package dev.almanac.cli.frame;

import dev.almanac.proto.SettingNames;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ReadOptions;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that calls the server. Its footer is its examples. */
@Command(
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n")
public abstract class ClientCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  private int exitCode;

  protected abstract void run(Almanac almanac, Console console);

  /** Adds the command's own flags to the options of its reads. */
  protected void configure(ReadOptions.Builder options) {}

  protected boolean writesCalendars() {
    return false;
  }

  @Override
  public final Integer call() {
    RootCommand root = (RootCommand) spec.root().userObject();
    if (root.format == Format.ICS && !writesCalendars()) {
      throw badUsage("Only a list of series can be written as ics");
    }
    Console console =
        new Console(spec.commandLine().getOut(), spec.commandLine().getErr(), root.format);
    SettingNames.misspelt(root.connector.environment().keySet()).forEach(console::error);
    ReadOptions.Builder options = ReadOptions.newBuilder().setReading(root.reading);
    configure(options);
    try (Almanac almanac = root.connector.connect(root.target)) {
      run(
          almanac
              .withOptions(options.build())
              .withBasisListener(basis -> console.note(basis.getNoticesList())),
          console);
    }
    console.finish();
    return exitCode;
  }

  /** Sets the exit code of a batch in which some items failed and the rest are still printed. */
  protected final void markRefused() {
    exitCode = ExitCodes.REFUSED;
  }

  protected final Map<String, String> environment() {
    return ((RootCommand) spec.root().userObject()).connector.environment();
  }

  protected final void markFound() {
    exitCode = ExitCodes.FOUND;
  }

  protected final void requireWholeRange(Optional<LocalDate> first, Optional<LocalDate> last) {
    if (first.isPresent() != last.isPresent()) {
      throw badUsage("A range needs both --first and --last");
    }
  }

  protected final ParameterException badUsage(String cause) {
    return new ParameterException(spec.commandLine(), cause);
  }
}
