package dev.almanac.cli.contracts;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import dev.almanac.cli.frame.Problem;
import dev.almanac.sdk.Series;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code sync} saw last: the terms of each listed series, by id. */
record SyncState(int format, String product, String reading, Map<String, Terms> series) {
  private static final int FORMAT = 1;
  private static final Gson JSON = new GsonBuilder().setPrettyPrinting().create();

  /** A series' own terms. Its notices and its place in the listing cycle are not among them. */
  record Terms(
      String symbol,
      String expiryDate,
      String lastTradeTime,
      String exerciseDeadline,
      String underlying) {
    static Terms of(Series series) {
      return new Terms(
          series.symbol(),
          series.expiryDate().toString(),
          series.lastTradeTime().toString(),
          series.exerciseDeadline().toString(),
          series.underlying());
    }

    private boolean isWhole() {
      try {
        return Stream.of(symbol, expiryDate, lastTradeTime, underlying).allMatch(Objects::nonNull)
            && Instant.parse(lastTradeTime).toString().equals(lastTradeTime);
      } catch (DateTimeParseException e) {
        return false;
      }
    }
  }

  static SyncState of(String product, String reading, List<Series> listed) {
    Map<String, Terms> series = new LinkedHashMap<>();
    listed.forEach(one -> series.put(one.id(), Terms.of(one)));
    return new SyncState(FORMAT, product, reading, series);
  }

  /** A missing or empty file is a first run. A damaged one is refused, never started afresh. */
  static Optional<SyncState> read(Path file, String product) {
    SyncState state;
    try {
      if (Files.notExists(file) || Files.size(file) == 0) {
        return Optional.empty();
      }
      state = JSON.fromJson(Files.readString(file), SyncState.class);
    } catch (JsonParseException | CharacterCodingException e) {
      state = null;
    } catch (IOException e) {
      throw Problem.withFile("read", file, e);
    }
    if (state == null || !state.isWhole()) {
      throw new Problem(
          file
              + " is not a state file of this release; restore it, or delete it to have every"
              + " series reported as added.");
    }
    if (!state.product.equals(product)) {
      throw new Problem(
          file + " is the state of " + state.product + "; give " + product + " a file of its own.");
    }
    return Optional.of(state);
  }

  /** Writes beside the file, runs the action, and only then replaces the file, in one step. */
  void replaceAfter(Path file, Runnable action) {
    Path temporary =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try {
        Files.writeString(
            temporary,
            JSON.toJson(this) + "\n",
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.SYNC);
        action.run();
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw Problem.withFile("write", file, e);
    }
  }

  private boolean isWhole() {
    return format == FORMAT
        && product != null
        && reading != null
        && series != null
        && series.values().stream().allMatch(terms -> terms != null && terms.isWhole());
  }
}
