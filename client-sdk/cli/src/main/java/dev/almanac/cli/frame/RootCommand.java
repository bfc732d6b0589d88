package dev.almanac.cli.frame;

import dev.almanac.sdk.AlmanacBuilder;
import dev.almanac.v1.Reading;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The flags that every command shares, and the environment that it connects by. */
public abstract class RootCommand {
  @Option(
      names = "--target",
      scope = ScopeType.INHERIT,
      order = 90,
      paramLabel = "HOST:PORT",
      description =
          "The server, or several with commas. Default: ALMANAC_TARGET, or localhost:9000.")
  Optional<String> target = Optional.empty();

  @Option(
      names = "--format",
      scope = ScopeType.INHERIT,
      order = 91,
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--reading",
      scope = ScopeType.INHERIT,
      order = 92,
      paramLabel = "READING",
      description =
          "rulebook (the chapters as written) or exchange (what CME did). Default: the server's.")
  Reading reading = Reading.READING_UNSPECIFIED;

  @Option(
      names = {"-h", "--help"},
      scope = ScopeType.INHERIT,
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final Connector connector;

  protected RootCommand(Map<String, String> environment, UnaryOperator<AlmanacBuilder> transport) {
    connector = new Connector(environment, transport);
  }
}
