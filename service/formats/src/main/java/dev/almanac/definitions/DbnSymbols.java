package dev.almanac.definitions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.almanac.tables.Bounds;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Which wanted future an instrument id names. CME reuses ids, so that depends on the day. */
final class DbnSymbols {
  private static final int FIXED_LENGTH = 100;

  private final DefinitionCollector collector;
  private final Map<Integer, NavigableMap<LocalDate, String>> byId = new HashMap<>();
  private final Map<Integer, String> continuous = new HashMap<>();
  private boolean anyNamed;
  private int names;

  DbnSymbols(DefinitionCollector collector) {
    this.collector = collector;
  }

  /** Gives whether the metadata names the file's instruments. */
  boolean readMetadata(ByteBuffer metadata, int symbolLength) {
    metadata.position(FIXED_LENGTH);
    skip(metadata, Integer.toUnsignedLong(metadata.getInt()));
    // The symbols asked for, those partly found, and those not found.
    for (int list = 0; list < 3; list++) {
      skip(metadata, Integer.toUnsignedLong(metadata.getInt()) * symbolLength);
    }
    for (long mappings = Integer.toUnsignedLong(metadata.getInt()); mappings > 0; mappings--) {
      String asked = next(metadata, symbolLength);
      for (long intervals = Integer.toUnsignedLong(metadata.getInt()); intervals > 0; intervals--) {
        int start = metadata.getInt();
        metadata.getInt();
        String found = next(metadata, symbolLength);
        boolean byId = asked.matches("\\d{1,10}");
        String id = byId ? asked : found;
        if (id.matches("\\d{1,10}")) {
          add(
              (int) Long.parseLong(id),
              LocalDate.of(start / 10_000, start / 100 % 100, start % 100),
              byId ? found : asked);
        }
      }
    }
    return anyNamed;
  }

  void add(int id, LocalDate from, String symbol) {
    if (names > Bounds.MAX_INSTRUMENTS) {
      throw Bounds.tooManyInstruments();
    }
    anyNamed = true;
    collector.market.name(id, symbol);
    if (collector.isContinuous(symbol)) {
      names += continuous.put(id, symbol) == null ? 1 : 0;
    } else if (byId.containsKey(id)
        || (DefinitionCollector.isFuture(symbol) && collector.wants(symbol))) {
      names +=
          byId.computeIfAbsent(id, unused -> new TreeMap<>()).put(from, symbol) == null ? 1 : 0;
    }
  }

  boolean namesAny() {
    return anyNamed;
  }

  boolean knows(int id) {
    return byId.containsKey(id) || continuous.containsKey(id);
  }

  /**
   * Returns the future's symbol, or failing that a continuous one. It is empty for an instrument
   * that is not wanted.
   */
  String symbol(int id, LocalDate day) {
    NavigableMap<LocalDate, String> names = byId.get(id);
    return names == null
        ? continuous.getOrDefault(id, "")
        : Objects.requireNonNullElse(names.floorEntry(day), names.firstEntry()).getValue();
  }

  static String text(ByteBuffer bytes, int start, int length) {
    int end = start;
    while (end < start + length && bytes.get(end) != 0) {
      end++;
    }
    byte[] text = new byte[end - start];
    bytes.get(start, text);
    return new String(text, ISO_8859_1);
  }

  private static String next(ByteBuffer bytes, int length) {
    int start = bytes.position();
    skip(bytes, length);
    return text(bytes, start, length);
  }

  private static void skip(ByteBuffer bytes, long length) {
    if (length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    bytes.position(bytes.position() + (int) length);
  }
}
