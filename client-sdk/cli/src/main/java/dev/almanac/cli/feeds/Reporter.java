package dev.almanac.cli.feeds;

import com.google.common.collect.Lists;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Problem;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.v1.ContractStatus;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FeedServiceGrpc;
import dev.almanac.v1.Notice;
import dev.almanac.v1.ReportFeedRequest;
import dev.almanac.v1.ReportFeedResponse;
import io.grpc.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sends a feed's records to the server, and outlasts its outages. Not thread-safe. */
final class Reporter {
  // Well inside the server's limit of 1 MiB on a write.
  private static final int RECORDS_IN_A_REPORT = 3_000;
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  // A report that took longer than this no longer shows that the server is level with the feed.
  private static final Duration TIMELY = Duration.ofSeconds(2);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final int NOTICES_REMEMBERED = 1_000;
  private static final Set<Status.Code> PASSING =
      EnumSet.of(
          Status.Code.UNAVAILABLE,
          Status.Code.DEADLINE_EXCEEDED,
          Status.Code.RESOURCE_EXHAUSTED,
          Status.Code.ABORTED,
          Status.Code.INTERNAL,
          Status.Code.UNKNOWN,
          Status.Code.CANCELLED);

  private final Almanac almanac;
  private final Console console;
  private final ReportFeedRequest blank;
  private final Set<Notice> told = new HashSet<>();
  private Instant serverTime = Instant.EPOCH;
  private boolean forgotten;

  Reporter(Almanac almanac, Console console, ReportFeedRequest blank) {
    this.almanac = almanac;
    this.console = console;
    this.blank = blank;
  }

  /** Returns the server's clock, as of the last report. */
  Instant serverTime() {
    return serverTime;
  }

  /**
   * Whether the server has had the feed declared anew since the last call, and so may lack what was
   * sent before.
   */
  boolean wasForgotten() {
    boolean was = forgotten;
    forgotten = false;
    return was;
  }

  /** Says that the feed is not heard, or has not caught up. */
  void reportSilence() {
    report(DefinitionFile.getDefaultInstance(), false);
  }

  /**
   * Returns once the server has the records, however long that takes. The definitions go first, as
   * the rest rests on them.
   *
   * @param caughtUp whether these are the last records that the feed has
   */
  void report(DefinitionFile records, boolean caughtUp) {
    long start = System.nanoTime();
    records
        .getUnusedMap()
        .forEach((what, count) -> console.error("Left out: " + count + " " + what + "."));
    DefinitionFile.Builder rest = records.toBuilder();
    if (records.getDefinitionsCount()
            + records.getBarsCount()
            + records.getStatusesCount()
            + records.getFixingsCount()
        > RECORDS_IN_A_REPORT) {
      DefinitionFile empty =
          rest.clone()
              .clearDefinitions()
              .clearBars()
              .clearStatuses()
              .clearFixings()
              .clearUnused()
              .clearSkipped()
              .build();
      sendInParts(records.getDefinitionsList(), part -> empty.toBuilder().addAllDefinitions(part));
      sendInParts(records.getFixingsList(), part -> empty.toBuilder().addAllFixings(part));
      sendInParts(records.getBarsList(), part -> empty.toBuilder().addAllBars(part));
      // Only the last statuses are known to have held until the end.
      List<ContractStatus> statuses = records.getStatusesList();
      int last = Math.max(0, statuses.size() - RECORDS_IN_A_REPORT);
      sendInParts(
          statuses.subList(0, last),
          part -> empty.toBuilder().clearCompleteTime().addAllStatuses(part));
      rest.clearDefinitions()
          .clearFixings()
          .clearBars()
          .clearStatuses()
          .addAllStatuses(statuses.subList(last, statuses.size()));
    }
    send(rest.build(), () -> caughtUp && System.nanoTime() - start < TIMELY.toNanos());
  }

  private <T> void sendInParts(List<T> records, Function<List<T>, DefinitionFile.Builder> file) {
    Lists.partition(records, RECORDS_IN_A_REPORT)
        .forEach(part -> send(file.apply(part).build(), () -> false));
  }

  private void send(DefinitionFile records, BooleanSupplier caughtUp) {
    ReportFeedResponse response =
        outlast(
            () ->
                almanac
                    .calls()
                    .write(
                        FeedServiceGrpc.getReportFeedMethod(),
                        blank.toBuilder()
                            .setRecords(records)
                            .setCaughtUp(caughtUp.getAsBoolean())
                            .build(),
                        TIMEOUT),
            console);
    serverTime = Wire.time(response.getTime());
    forgotten |= response.getDeclared();
    tell(response.getResult().getNoticesList());
  }

  /** Makes a call again for as long as the server is down, busy or failing over. */
  static <T> T outlast(Supplier<T> call, Console console) {
    for (int failures = 0; ; failures++) {
      try {
        T response = call.get();
        if (failures > 0) {
          console.error("The server is back.");
        }
        return response;
      } catch (AlmanacException failure) {
        if (!PASSING.contains(failure.code()) || Thread.currentThread().isInterrupted()) {
          throw failure;
        }
        if (failures == 0) {
          console.error(
              "The server did not answer, and will be tried again. " + failure.getMessage());
        }
        pause(PAUSE);
      }
    }
  }

  /** Each report repeats the present state, and so its notices. */
  private void tell(List<Notice> notices) {
    if (told.size() > NOTICES_REMEMBERED) {
      told.clear();
    }
    console.note(notices.stream().filter(told::add).toList());
    console.flush();
  }

  static void pause(Duration length) {
    try {
      Thread.sleep(length.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem("The follower was stopped.");
    }
  }
}
