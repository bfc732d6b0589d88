package dev.almanac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.cli.calendar.CalendarCommands;
import dev.almanac.cli.calendar.SessionCommand;
import dev.almanac.cli.contracts.ExplainCommand;
import dev.almanac.cli.contracts.FuturesCommand;
import dev.almanac.cli.contracts.InstrumentsCommand;
import dev.almanac.cli.contracts.ProductsCommand;
import dev.almanac.cli.contracts.ResolveCommand;
import dev.almanac.cli.contracts.RollsCommand;
import dev.almanac.cli.contracts.SeriesCommand;
import dev.almanac.cli.contracts.StrikesCommand;
import dev.almanac.cli.contracts.SyncCommand;
import dev.almanac.cli.expiry.AssignCommand;
import dev.almanac.cli.expiry.ExerciseCommand;
import dev.almanac.cli.expiry.FinalSettlementCommand;
import dev.almanac.cli.expiry.FixingCommand;
import dev.almanac.cli.feeds.AdvanceCommand;
import dev.almanac.cli.feeds.FeedsCommand;
import dev.almanac.cli.feeds.FollowCommand;
import dev.almanac.cli.files.RefusedFile;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.ExitCodes;
import dev.almanac.cli.frame.Format;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.RootCommand;
import dev.almanac.cli.journal.ClosureCommand;
import dev.almanac.cli.journal.FactCommands;
import dev.almanac.cli.journal.ImportCommand;
import dev.almanac.cli.journal.LayoutsCommand;
import dev.almanac.cli.journal.ListingCommand;
import dev.almanac.cli.journal.ReconcileCommand;
import dev.almanac.cli.journal.UndoCommand;
import dev.almanac.cli.trading.CheckCommand;
import dev.almanac.cli.trading.LimitsCommand;
import dev.almanac.cli.trading.MissingCommand;
import dev.almanac.cli.trading.PositionsCommand;
import dev.almanac.cli.trading.StatusCommand;
import dev.almanac.sdk.AlmanacBuilder;
import dev.almanac.sdk.AlmanacException;
import io.grpc.Status;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, which names every command. */
@Command(
    name = "almanac",
    description = "Asks an Almanac server about CME's equity-index futures and options.",
    versionProvider = AlmanacCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  almanac series NQ",
      "  almanac explain Q3DM26",
      "  almanac limits NQM25 --date 2025-04-07",
      "  almanac series --help",
      "",
      "Exit codes: 0 done, 1 refused, 2 bad usage, 3 no server or database, 4 found something to"
          + " act on."
    })
public final class AlmanacCommand extends RootCommand {

  private AlmanacCommand(Map<String, String> environment, UnaryOperator<AlmanacBuilder> transport) {
    super(environment, transport);
  }

  public static void main(String[] args) {
    // System.out would hide a failed write, which `sync` must know of.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    System.exit(run(System.getenv(), out, new PrintWriter(System.err, true, UTF_8), args));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(
      Map<String, String> environment, PrintWriter out, PrintWriter err, String... typed) {
    return run(environment, UnaryOperator.identity(), out, err, typed);
  }

  /** Runs one command line, with a say in how its client connects. */
  public static int run(
      Map<String, String> environment,
      UnaryOperator<AlmanacBuilder> transport,
      PrintWriter out,
      PrintWriter err,
      String... typed) {
    String[] args = withHelpAsFlag(typed);
    CommandLine commandLine = new CommandLine(new AlmanacCommand(environment, transport));
    commands(args).forEach((name, command) -> commandLine.addSubcommand(name, command.get()));
    Converters.register(commandLine);
    Console console = new Console(out, err, Format.TABLE);
    int exitCode =
        commandLine
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setUsageHelpWidth(100)
            .setParameterExceptionHandler((failure, unused) -> badUsage(failure, console))
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> failed(failure, args, console))
            .execute(args);
    out.flush();
    return exitCode;
  }

  /** No words at all, or {@code help COMMAND}, asks for help. */
  private static String[] withHelpAsFlag(String[] args) {
    return args.length > 0 && !args[0].equals("help")
        ? args
        : Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new);
  }

  /** Reading a command's annotations is slow, so only the one that is named first is loaded. */
  private static Map<String, Supplier<Object>> commands(String[] args) {
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("series", SeriesCommand::new);
    all.put("futures", FuturesCommand::new);
    all.put("rolls", RollsCommand::new);
    all.put("products", ProductsCommand::new);
    all.put("resolve", ResolveCommand::new);
    all.put("explain", ExplainCommand::new);
    all.put("strikes", StrikesCommand::new);
    all.put("instruments", InstrumentsCommand::new);
    all.put("sync", SyncCommand::new);
    all.put("holidays", CalendarCommands.Holidays::new);
    all.put("day", CalendarCommands.Day::new);
    all.put("last-business-day", CalendarCommands.LastBusinessDay::new);
    all.put("adjust", CalendarCommands.Adjust::new);
    all.put("add", CalendarCommands.Add::new);
    all.put("count", CalendarCommands.Count::new);
    all.put("session", SessionCommand::new);
    all.put("limits", LimitsCommand::new);
    all.put("missing", MissingCommand::new);
    all.put("status", StatusCommand::new);
    all.put("check", CheckCommand::new);
    all.put("positions", PositionsCommand::new);
    all.put("fixing", FixingCommand::new);
    all.put("exercise", ExerciseCommand::new);
    all.put("assign", AssignCommand::new);
    all.put("final-settlement", FinalSettlementCommand::new);
    all.put("reconcile", ReconcileCommand::new);
    all.put("import", ImportCommand::new);
    all.put("layouts", LayoutsCommand::new);
    all.put("follow", FollowCommand::new);
    all.put("feeds", FeedsCommand::new);
    all.put("advance", AdvanceCommand::new);
    all.put("price", FactCommands.Price::new);
    all.put("event", FactCommands.Event::new);
    all.put("closure", ClosureCommand::new);
    all.put("listing", ListingCommand::new);
    all.put("facts", FactCommands.Facts::new);
    all.put("retract", FactCommands.Retract::new);
    all.put("undo", UndoCommand::new);
    if (args.length > 0 && all.containsKey(args[0])) {
      return Map.of(args[0], all.get(args[0]));
    }
    all.put("completion", Completion::new);
    return all;
  }

  private static int badUsage(ParameterException failure, Console console) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    String cause =
        String.valueOf(failure.getMessage()).replaceFirst("^Error: ", "").replaceFirst("\\.$", "");
    String guess =
        failure instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions().stream()
                .findFirst()
                .map(word -> " (did you mean " + word + "?)")
                .orElse("")
            : "";
    console.error(cause + guess + "; see `" + command + " --help`.");
    return CommandLine.ExitCode.USAGE;
  }

  private static int failed(Exception failure, String[] args, Console console) throws Exception {
    if (!(failure instanceof AlmanacException || failure instanceof Problem)) {
      throw failure;
    }
    boolean timedOut =
        failure instanceof AlmanacException call && call.code() == Status.Code.DEADLINE_EXCEEDED;
    console.error(
        RefusedFile.withCommand(String.valueOf(failure.getMessage()), List.of(args))
            + (timedOut ? " To wait longer, raise ALMANAC_TIMEOUT, in seconds." : ""));
    return failure instanceof AlmanacException.Unavailable
        ? ExitCodes.UNAVAILABLE
        : ExitCodes.REFUSED;
  }

  @Command(
      description = "Prints a completion script for bash or zsh.",
      footerHeading = "%nExample:%n",
      footer = "  source <(almanac completion)")
  static final class Completion implements Runnable {
    @Spec CommandSpec spec;

    @Override
    public void run() {
      spec.commandLine().getOut().println(AutoComplete.bash("almanac", spec.root().commandLine()));
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "almanac " + AlmanacCommand.class.getPackage().getImplementationVersion()
      };
    }
  }
}
