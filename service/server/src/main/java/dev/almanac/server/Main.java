package dev.almanac.server;

import com.google.common.base.Throwables;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.proto.SettingNames;
import io.quarkus.runtime.ApplicationLifecycleManager;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusBindException;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The {@code almanac-server} command. Only serving starts Quarkus, so the rest take no port. */
@QuarkusMain
@Command(
    name = "almanac-server",
    description = "Serves gRPC and HTTP, unless a command is given.",
    footer = {
      "Settings are environment variables; docs/operations.md has them all.",
      "  ALMANAC_HOST, ALMANAC_GRPC_PORT, ALMANAC_HTTP_PORT    127.0.0.1, 9000, 8080",
      "  ALMANAC_DATA_DIR    ~/.local/share/almanac",
      "  ALMANAC_DB_URL      PostgreSQL, in place of SQLite"
    })
public final class Main implements Runnable {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  public static void main(String... args) {
    // Quarkus sets this only once it starts, and its logger complains if a command logs without it.
    System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    CommandLine command =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler((failure, line, parsed) -> report(failure));
    command
        .getCommandSpec()
        .version("almanac-server " + Main.class.getPackage().getImplementationVersion());
    int exitCode = command.execute(args);
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }

  @Override
  public void run() {
    serve();
  }

  @Command(description = "Serve a throw-away journal, by a clock that starts at a given time.")
  void sandbox(
      @Option(
              names = "--now",
              arity = "1..2",
              paramLabel = "TIME",
              hideParamSyntax = true,
              description = "Chicago time, unless it has an offset.")
          @Nullable List<String> now) {
    Instant start = now == null ? Instant.now() : Sandbox.parse(String.join(" ", now));
    DateRange.requireSupported(Chicago.date(start));
    serve(start.toString());
  }

  @Command(description = "Try the settings and all that they name, without serving.")
  void check() {
    System.out.println(SetupCommands.check(settings()));
  }

  @Command(description = "Make a token, and add its hash to ALMANAC_TOKENS_FILE.")
  void token(
      @Parameters(paramLabel = "NAME") String name,
      @Parameters(paramLabel = "read|write") String access) {
    System.out.println(SetupCommands.addToken(settings(), name, access));
  }

  @Command(description = "Write the whole journal to a file.")
  void export(@Parameters(paramLabel = "FILE") Path file) {
    try {
      System.out.println(BackupCommands.export(settings().database(), file));
    } catch (IOException e) {
      throw cannot("export", file, e);
    }
  }

  @Command(description = "Fill an empty journal from an exported file.")
  void restore(@Parameters(paramLabel = "FILE") Path file) {
    try {
      System.out.println(BackupCommands.restore(settings().database(), file));
    } catch (IOException e) {
      throw cannot("restore", file, e);
    }
  }

  private static Refusal cannot(String verb, Path file, IOException cause) {
    return Refusal.Reason.INVALID_FILE.because(
        "Cannot %s %s: %s.",
        verb,
        file,
        cause instanceof NoSuchFileException ? "no such file or directory" : cause.getMessage());
  }

  private static Settings settings() {
    Settings settings =
        Settings.read(new SmallRyeConfigBuilder().addDefaultSources().addDefaultInterceptors());
    SettingNames.unknown(System.getenv().keySet())
        .forEach(warning -> System.err.println("almanac-server: " + warning));
    return settings;
  }

  private static void serve(String... arguments) {
    var unused = settings();
    Quarkus.run(
        null,
        (exitCode, failure) ->
            ApplicationLifecycleManager.getDefaultExitCodeHandler()
                .accept(failure == null ? exitCode : report(failure), failure),
        arguments);
  }

  /** Prints a refusal as one line, and anything else in full. Returns the exit code. */
  private static int report(Throwable failure) {
    Throwable cause = Throwables.getRootCause(failure);
    if (cause instanceof QuarkusBindException taken) {
      cause =
          Node.cannotListen(
              taken.getHost(),
              taken.getPort(),
              "ALMANAC_HTTP_PORT",
              "it is in use, or not this machine's");
    }
    System.err.println(
        "almanac-server: "
            + (cause instanceof Refusal refusal
                ? refusal.sentence()
                : Throwables.getStackTraceAsString(failure)));
    return 1;
  }
}
