package dev.almanac.cli.contracts;

import com.google.common.collect.Maps;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.almanac.cli.frame.Problem;
import dev.almanac.sdk.Series;
import dev.almanac.v1.Instrument;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code sync} saw last, or in a pending file what it may have printed since.
 *
 * @param flags those of {@code --instruments} that chose its rows; null in a state of series
 * @param series each listed series' terms, by id
 * @param instruments each instrument's message in base64, by id
 * @param changes only in a pending file: the word that each of its rows was to be printed with
 */
record SyncState(
    int format,
    String product,
    String reading,
    @Nullable String flags,
    Map<String, Terms> series,
    @Nullable Map<String, String> instruments,
    @Nullable Map<String, String> changes) {
  private static final int OF_SERIES = 1;
  private static final int OF_INSTRUMENTS = 2;
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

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

  static SyncState ofSeries(String product, String reading, Map<String, Terms> series) {
    return new SyncState(OF_SERIES, product, reading, null, series, null, null);
  }

  static SyncState ofInstruments(
      String product, String reading, String flags, Map<String, Instrument> instruments) {
    return new SyncState(
        OF_INSTRUMENTS,
        product,
        reading,
        flags,
        Map.of(),
        Maps.transformValues(
            instruments, one -> Base64.getEncoder().encodeToString(one.toByteArray())),
        null);
  }

  SyncState withChanges(Map<String, String> words) {
    return new SyncState(format, product, reading, flags, series, instruments, words);
  }

  /**
   * The flags that must be the same from run to run, as one forgotten would report rows as removed.
   */
  String scope() {
    return "--reading " + reading + (flags == null ? "" : " --instruments" + flags);
  }

  Map<String, Instrument> readInstruments() {
    Map<String, Instrument> read = new LinkedHashMap<>();
    for (Map.Entry<String, String> one :
        Objects.requireNonNullElse(instruments, Map.<String, String>of()).entrySet()) {
      try {
        read.put(
            one.getKey(),
            Instrument.parseFrom(
                Base64.getDecoder().decode(Objects.requireNonNullElse(one.getValue(), "?"))));
      } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
        throw new Problem(
            "The state of "
                + one.getKey()
                + " is damaged; restore the state file, or delete it to have everything reported as"
                + " added.");
      }
    }
    return read;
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
    return (format == OF_SERIES
            || (format == OF_INSTRUMENTS && flags != null && instruments != null))
        && product != null
        && reading != null
        && series != null
        && series.values().stream().allMatch(terms -> terms != null && terms.isWhole());
  }
}
