package dev.almanac.cli.frame;

import dev.almanac.proto.Wire;
import dev.almanac.v1.ReadOptions;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Option;

/** A command that reads, now or as of an earlier state of the journal. */
public abstract class ReadCommand extends ClientCommand {
  protected static final String YEAR_HELP =
      "Settles a one-digit year. Default: the current trade date.";

  @Option(
      names = "--explain",
      order = 80,
      description = "Also print the steps, with their rule numbers.")
  protected boolean explain;

  @Option(
      names = "--revision",
      order = 81,
      paramLabel = "N",
      description = "Answer as of this revision of the journal.")
  Optional<Long> revision = Optional.empty();

  @Option(
      names = "--as-of",
      order = 82,
      paramLabel = "TIME",
      description = "Answer as the server would have at this past time.")
  Optional<Instant> asOf = Optional.empty();

  @Option(
      names = "--min-revision",
      order = 83,
      paramLabel = "N",
      description = "Wait for a replica to reach this revision.")
  long minRevision;

  @Override
  protected void configure(ReadOptions.Builder options) {
    if (revision.isPresent() && asOf.isPresent()) {
      throw badUsage("Give --revision or --as-of, not both");
    }
    options.setExplain(explain).setMinRevision(minRevision);
    revision.ifPresent(options::setRevision);
    asOf.map(Wire::time).ifPresent(options::setRecordTime);
  }
}
