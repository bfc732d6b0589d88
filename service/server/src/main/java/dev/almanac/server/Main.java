package dev.almanac.server;

import dev.almanac.answer.Refusal;
import dev.almanac.proto.SettingNames;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The {@code almanac-server} command. */
@QuarkusMain
public final class Main {
  private static final String USAGE =
      """
      Usage: almanac-server                 serve gRPC and HTTP
             almanac-server check           try the settings and all that they name, without serving
             almanac-server token NAME read|write
                                            make a token, and add its hash to ALMANAC_TOKENS_FILE
             almanac-server export FILE     write the whole journal to a file
             almanac-server restore FILE    fill an empty journal from such a file
             almanac-server sandbox [--now TIME]
                                            serve a throw-away journal, by a clock that starts then
             almanac-server --version

      Settings are environment variables; docs/operations.md has them all.
        ALMANAC_HOST, ALMANAC_GRPC_PORT, ALMANAC_HTTP_PORT    127.0.0.1, 9000, 8080
        ALMANAC_DATA_DIR                                      ~/.local/share/almanac
        ALMANAC_DB_URL                                        PostgreSQL, in place of SQLite\
      """;

  private static final Pattern SANDBOX = Pattern.compile("sandbox(?: --now[ =](.+))?");

  private Main() {}

  public static void main(String... args) {
    // Quarkus sets this only once it starts, and its logger complains if a command logs without it.
    System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    Settings settings = new Settings(System.getenv());
    try {
      if (!List.of(args).contains("--help") && !List.of(args).contains("--version")) {
        settings.requireNoSlips();
        SettingNames.unknown(settings.environment().keySet())
            .forEach(warning -> System.err.println("almanac-server: " + warning));
      }
      if (args.length == 0) {
        requireFree(settings);
        serve(settings);
      } else if (SANDBOX.matcher(String.join(" ", args)).matches()) {
        rehearse(settings, String.join(" ", args));
      } else {
        System.exit(runCommand(settings, List.of(args)));
      }
    } catch (Refusal refusal) {
      System.exit(fail(refusal.sentence()));
    }
  }

  static int fail(String sentence) {
    System.err.println("almanac-server: " + sentence);
    return 1;
  }

  private static void rehearse(Settings settings, String line) {
    requireFree(settings);
    try {
      Sandbox sandbox =
          Sandbox.create(SANDBOX.matcher(line).results().findFirst().map(words -> words.group(1)));
      serve(settings, sandbox.directory().toString(), sandbox.start().toString());
    } catch (IOException e) {
      System.exit(fail("A sandbox needs a temporary directory: " + e.getMessage() + "."));
    }
  }

  private static void serve(Settings settings, String... sandbox) {
    System.setProperty("quarkus.http.host", settings.host());
    System.setProperty("quarkus.http.port", Integer.toString(settings.httpPort()));
    Quarkus.run(Application.class, sandbox);
  }

  /** Quarkus would report a port in use under its own name for the setting. */
  private static void requireFree(Settings settings) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(settings.host(), settings.httpPort()));
    } catch (IOException e) {
      throw settings.cannotListen(settings.httpPort(), "ALMANAC_HTTP_PORT", e);
    }
  }

  private static int runCommand(Settings settings, List<String> args) {
    if (args.equals(List.of("--version"))) {
      System.out.println("almanac-server " + Main.class.getPackage().getImplementationVersion());
      return 0;
    }
    if (args.equals(List.of("check"))) {
      System.out.println(SetupCommands.check(settings));
      return 0;
    }
    String command = args.get(0);
    if (command.equals("token") && args.size() == 3) {
      System.out.println(SetupCommands.addToken(settings, args.get(1), args.get(2)));
      return 0;
    }
    if (args.size() != 2
        || !(command.equals("export") || command.equals("restore"))
        || args.get(1).startsWith("-")) {
      boolean asked = args.contains("--help") || args.contains("-h");
      (asked ? System.out : System.err).println(USAGE);
      return asked ? 0 : 2;
    }
    Path file = Path.of(args.get(1));
    try {
      System.out.println(
          command.equals("export")
              ? BackupCommands.export(settings.database(), file)
              : BackupCommands.restore(settings.database(), file));
      return 0;
    } catch (IOException e) {
      return fail(
          "Cannot "
              + command
              + " "
              + file
              + ": "
              + (e instanceof NoSuchFileException ? "no such file or directory" : e.getMessage())
              + ".");
    }
  }
}
