package dev.almanac.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes files in the exchange's layouts. Offsets are those of databento/dbn's records. */
public final class ExchangeFiles {
  private static final int[] DEFINITION_LENGTH = {0, 360, 400, 520};
  private static final int[] MULTIPLIER = {0, 88, 88, 80};
  private static final int[] STRIKE = {0, 328, 112, 104};
  private static final int[] SYMBOL = {0, 200, 200, 238};
  private static final int[] UNDERLYING = {0, 300, 349, 391};
  private static final int[] ACTION = {0, 349, 382, 493};

  private static final int[] MAX_QUANTITY = {0, 136, 144, 156};
  private static final int[] TICK_TABLE = {0, 356, 389, 500};

  private final int version;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** A DBN file whose metadata maps the ids 1, 2 and so on to these symbols. */
  public ExchangeFiles(int version, String dataset, String... symbols) {
    this.version = version;
    int width = version == 1 ? 22 : 71;
    int length = 120 + symbols.length * (2 * width + 12);
    ByteBuffer head =
        buffer(8 + length)
            .put("DBN".getBytes(UTF_8))
            .put((byte) version)
            .putInt(length)
            .put(dataset.getBytes(UTF_8));
    if (version > 1) {
      // The symbols' length, which Databento's own decoder needs.
      head.putShort(8 + 45, (short) width);
    }
    head.position(8 + 116).putInt(symbols.length);
    for (int i = 0; i < symbols.length; i++) {
      head.put(Arrays.copyOf(symbols[i].getBytes(UTF_8), width))
          .putInt(1)
          .putInt(20000101)
          .putInt(20991231)
          .put(Arrays.copyOf(Integer.toString(i + 1).getBytes(UTF_8), width));
    }
    write(head);
  }

  public static ExchangeFiles dbn(int version, String... symbols) {
    return new ExchangeFiles(version, "GLBX.MDP3", symbols);
  }

  /**
   * Fields are NAME=VALUE: id, event, received, activation, expiration, tick, multiplier, low,
   * high, strike, underlying, action, band, max, table.
   */
  @CanIgnoreReturnValue
  public ExchangeFiles definition(String symbol, String fields) {
    Map<String, String> values = new HashMap<>();
    Splitter.on(' ')
        .omitEmptyStrings()
        .split(fields)
        .forEach(field -> values.put(field.split("=", 2)[0], field.split("=", 2)[1]));
    ByteBuffer record =
        record(DEFINITION_LENGTH[version], 19, Integer.parseInt(values.getOrDefault("id", "999")));
    Map.of("event", 8, "received", 16, "expiration", 40, "activation", 48)
        .forEach((name, at) -> record.putLong(at, nanos(values.get(name))));
    Map.of(
            "tick",
            24,
            "high",
            56,
            "low",
            64,
            "band",
            72,
            "multiplier",
            MULTIPLIER[version],
            "strike",
            STRIKE[version])
        .forEach((name, at) -> record.putLong(at, billionths(values.get(name))));
    record
        .putInt(MAX_QUANTITY[version], Integer.parseInt(values.getOrDefault("max", "-1")))
        .put(TICK_TABLE[version], (byte) Integer.parseInt(values.getOrDefault("table", "255")))
        .put(SYMBOL[version], symbol.getBytes(UTF_8))
        .put(UNDERLYING[version], values.getOrDefault("underlying", "").getBytes(UTF_8))
        .put(ACTION[version], (byte) values.getOrDefault("action", "A").charAt(0));
    write(record);
    return this;
  }

  @CanIgnoreReturnValue
  public ExchangeFiles statistic(int id, int type, String day, String price, int flags) {
    int at = version == 3 ? 56 : 52;
    ByteBuffer record =
        record(version == 3 ? 80 : 64, 24, id)
            .putLong(16, nanos(day + "T22:00:00Z"))
            .putLong(24, nanos(day + "T00:00:00Z"))
            .putLong(32, billionths(price));
    write(record.putShort(at, (short) type).put(at + 4, (byte) 1).put(at + 5, (byte) flags));
    return this;
  }

  @CanIgnoreReturnValue
  public ExchangeFiles trade(int id, String time, String price, int size) {
    write(
        record(48, 0, id)
            .putLong(8, nanos(time))
            .putLong(16, billionths(price))
            .putInt(24, size)
            .put(28, (byte) 'T')
            .putLong(32, nanos(time)));
    return this;
  }

  /** A statistic that belongs to an instant, such as a fixing or a limit. */
  @CanIgnoreReturnValue
  public ExchangeFiles statisticAt(int id, int type, String time, String price) {
    int at = version == 3 ? 56 : 52;
    ByteBuffer record =
        record(version == 3 ? 80 : 64, 24, id)
            .putLong(8, nanos(time))
            .putLong(16, nanos(time))
            .putLong(24, nanos(null))
            .putLong(32, billionths(price));
    write(record.putShort(at, (short) type).put(at + 4, (byte) 1));
    return this;
  }

  /** The flags are is_trading and is_quoting, as in "NY". */
  @CanIgnoreReturnValue
  public ExchangeFiles status(int id, String time, String flags) {
    write(
        record(40, 18, id)
            .putLong(8, nanos(time))
            .putLong(16, nanos(time))
            .put(30, (flags + "~").getBytes(UTF_8)));
    return this;
  }

  /** A gateway's system message, from version 2 on. */
  @CanIgnoreReturnValue
  public ExchangeFiles system(int code, String text) {
    write(record(320, 23, 0).put(16, text.getBytes(UTF_8)).put(319, (byte) code));
    return this;
  }

  /** A gateway's error, from version 2 on. */
  @CanIgnoreReturnValue
  public ExchangeFiles error(int code, String text) {
    write(
        record(320, 21, 0).put(16, text.getBytes(UTF_8)).put(318, (byte) code).put(319, (byte) 1));
    return this;
  }

  /** Returns all that follows the metadata. */
  public byte[] body() {
    byte[] all = bytes();
    return Arrays.copyOfRange(
        all, 8 + ByteBuffer.wrap(all).order(ByteOrder.LITTLE_ENDIAN).getInt(4), all.length);
  }

  /** Returns each record, without the metadata. */
  public List<byte[]> records() {
    byte[] all = body();
    List<byte[]> records = new ArrayList<>();
    int at = 0;
    while (at < all.length) {
      int end = at + 4 * Byte.toUnsignedInt(all[at]);
      records.add(Arrays.copyOfRange(all, at, end));
      at = end;
    }
    return records;
  }

  @CanIgnoreReturnValue
  public ExchangeFiles mapping(int id, String symbol) {
    bytes.writeBytes(
        record(version == 1 ? 80 : 176, 22, id)
            .put(version == 1 ? 38 : 89, symbol.getBytes(UTF_8))
            .array());
    return this;
  }

  public byte[] bytes() {
    return bytes.toByteArray();
  }

  /** Each line's tags are separated by commas here. */
  public static byte[] secdef(String... lines) {
    return Stream.of(lines)
        .map(line -> line.replace(',', '\u0001') + "\u0001\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  private static ByteBuffer record(int length, int type, int id) {
    return buffer(length).put((byte) (length / 4)).put((byte) type).putShort((short) 1).putInt(id);
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long nanos(@Nullable String time) {
    return time == null ? -1 : ChronoUnit.NANOS.between(Instant.EPOCH, Instant.parse(time));
  }

  private static long billionths(@Nullable String price) {
    return price == null
        ? Long.MAX_VALUE
        : new BigDecimal(price).movePointRight(9).longValueExact();
  }

  private void write(ByteBuffer whole) {
    bytes.write(whole.array(), whole.arrayOffset(), whole.capacity());
  }
}
