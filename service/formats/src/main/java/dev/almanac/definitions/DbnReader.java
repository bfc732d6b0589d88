package dev.almanac.definitions;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/**
 * Databento's binary encoding: metadata, then records that each start with their length and type.
 */
final class DbnReader {
  private static final int PREFIX_LENGTH = 8;
  private static final int MAX_METADATA = 32 << 20;

  private static final int HEADER_LENGTH = 16;
  private static final int SEND_TIME_LENGTH = 8;
  private static final int UNDERLYING_LENGTH = 21;

  private static final int DEFINITION = 19;
  private static final int MAPPING = 22;
  private static final int STATISTIC = 24;

  // Databento numbers its publishers from 1, which is CME's, and has little over a hundred.
  private static final int MAX_PUBLISHER = 255;
  private static final int PUBLISHER = 2;
  private static final int INSTRUMENT_ID = 4;
  private static final int EVENT_TIME = 8;
  private static final int RECEIVE_TIME = 16;
  private static final int TRADE_RECEIVE_TIME = 32;
  private static final int TICK = 24;
  private static final int EXPIRATION = 40;
  private static final int ACTIVATION = 48;
  private static final int HIGH_LIMIT = 56;
  private static final int LOW_LIMIT = 64;
  private static final int PRICE_BAND = 72;
  private static final int SETTLEMENT_DAY = 176;
  private static final int STATISTIC_DAY = 24;
  private static final int STATISTIC_PRICE = 32;

  private final InputStream in;
  private final DefinitionCollector collector;
  private final DbnSymbols symbols;
  private final DbnLayout layout;
  private final boolean namedInMetadata;
  final DbnStatistics statistics;

  /** The record that {@link #frame} has read. */
  final ByteBuffer record = ByteBuffer.allocate(4 * 256).order(ByteOrder.LITTLE_ENDIAN);

  private long number;

  DbnReader(InputStream file, DefinitionCollector collector) throws IOException {
    in = new BufferedInputStream(file, 64 << 10);
    this.collector = collector;
    symbols = new DbnSymbols(collector);
    statistics = new DbnStatistics(collector, symbols);
    ByteBuffer prefix = metadataPart(in, PREFIX_LENGTH);
    int version = Byte.toUnsignedInt(prefix.get(3));
    if (version < 1 || version > DbnLayout.BY_VERSION.size()) {
      throw new TableException(
          "The file is DBN version "
              + version
              + ", and only 1 to "
              + DbnLayout.BY_VERSION.size()
              + " can be read; have Databento's tools write it as CSV.");
    }
    layout = DbnLayout.BY_VERSION.get(version - 1);
    long length = Integer.toUnsignedLong(prefix.getInt(4));
    if (length > MAX_METADATA) {
      throw new TableException("The DBN metadata is damaged, or over the limit of 32 MiB.");
    }
    ByteBuffer metadata = metadataPart(in, (int) length);
    try {
      String dataset = DbnSymbols.text(metadata, 0, 16);
      if (!dataset.equals(Databento.DATASET)) {
        throw Databento.otherDataset("the dataset " + TableException.quote(dataset));
      }
      namedInMetadata = symbols.readMetadata(metadata, layout.symbolLength());
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | DateTimeException e) {
      throw new TableException("The DBN metadata is damaged.");
    }
  }

  /** The byte after the letters is a version, and so no character of a text. */
  static boolean recognises(String head) {
    return head.startsWith("DBN")
        && (head.length() == 3 || head.charAt(3) < '\t' || head.indexOf(0) >= 0);
  }

  static void read(InputStream file, DefinitionCollector collector) throws IOException {
    new DbnReader(file, collector).readRecords(collector.market::accept);
  }

  /**
   * Returns the wanted future that an id names, "other" for any other, or empty if the file names
   * none.
   */
  String symbol(int id, Instant time) {
    String symbol = symbols.symbol(id, LocalDate.ofInstant(time, ZoneOffset.UTC));
    return symbol.isEmpty() && symbols.namesAny() ? "other" : symbol;
  }

  /**
   * Gives each record that is no definition, statistic or mapping to the listener, with its length.
   */
  void readRecords(ObjIntConsumer<ByteBuffer> others) throws IOException {
    for (int length = frame(false); length > 0; length = frame(false)) {
      apply(length, others);
    }
    statistics.finish();
  }

  /**
   * Reads the next record, and returns its length, or 0 at the end.
   *
   * @param wary whether to refuse a header that names no publisher, before waiting for the rest.
   *     Stray bytes in a live stream would otherwise take in the records that follow them.
   */
  int frame(boolean wary) throws IOException {
    int length = 4 * in.read();
    if (length < 0) {
      return 0;
    }
    number++;
    if (length < HEADER_LENGTH) {
      throw fault("it is too short to be a record, so the file is damaged");
    }
    int read = 1;
    if (wary) {
      read += in.readNBytes(record.array(), 1, INSTRUMENT_ID - 1);
      if (read == INSTRUMENT_ID && record.getChar(PUBLISHER) > MAX_PUBLISHER) {
        throw fault("it does not start as a record does, so the stream is damaged");
      }
    }
    if (in.readNBytes(record.array(), read, length - read) < length - read) {
      throw fault("the file is cut short inside it");
    }
    return length;
  }

  /** Uses the record that has been read. */
  void apply(int length, ObjIntConsumer<ByteBuffer> others) {
    switch (Byte.toUnsignedInt(record.get(1))) {
      case DEFINITION -> definition(length);
      case STATISTIC -> statistic(length);
      case MAPPING -> mapping(length);
      default -> others.accept(record, length);
    }
  }

  /**
   * Returns when the record that has been read was received, or 0 if it says nothing of the market.
   */
  long receivedAt() {
    return Math.max(
        0,
        switch (Byte.toUnsignedInt(record.get(1))) {
          case DEFINITION, STATISTIC, MarketCollector.STATUS -> record.getLong(RECEIVE_TIME);
          case MarketCollector.TRADE -> record.getLong(TRADE_RECEIVE_TIME);
          default -> 0;
        });
  }

  private void definition(int length) {
    requireLength(length, layout.definitionLength());
    String symbol = DbnSymbols.text(record, layout.symbol(), layout.symbolLength());
    symbols.add(record.getInt(INSTRUMENT_ID), day(RECEIVE_TIME), symbol);
    if (record.get(layout.action()) == 'D') {
      collector.market.name(record.getInt(INSTRUMENT_ID), "");
    }
    if (!collector.wants(symbol)) {
      collector.skip();
      return;
    }
    var definition =
        Definition.newBuilder()
            .setSymbol(symbol)
            .setPosition(number)
            .setWithdrawn(record.get(layout.action()) == 'D')
            .setUnderlying(DbnSymbols.text(record, layout.underlying(), UNDERLYING_LENGTH));
    time(RECEIVE_TIME).map(Wire::time).ifPresent(definition::setSeenTime);
    time(EVENT_TIME).map(Wire::time).ifPresent(definition::setLimitsTime);
    time(ACTIVATION).map(Wire::time).ifPresent(definition::setActivationTime);
    time(EXPIRATION).map(Wire::time).ifPresent(definition::setLastTradeTime);
    positive(TICK).ifPresent(definition::setTick);
    positive(layout.multiplier()).ifPresent(definition::setMultiplier);
    positive(layout.strike()).ifPresent(definition::setStrike);
    positive(LOW_LIMIT).ifPresent(definition::setLowerLimit);
    positive(HIGH_LIMIT).ifPresent(definition::setUpperLimit);
    positive(PRICE_BAND).ifPresent(definition::setPriceBand);
    Databento.setOrderTerms(
        definition,
        Integer.toUnsignedLong(record.getInt(INSTRUMENT_ID)),
        Integer.toUnsignedLong(record.getInt(layout.maxQuantity())),
        Byte.toUnsignedInt(record.get(layout.tickTable())));
    int settlementDay = record.getChar(SETTLEMENT_DAY);
    if (layout.settlement() > 0 && settlementDay != 0 && settlementDay != Character.MAX_VALUE) {
      Databento.price(record.getLong(layout.settlement()))
          .ifPresent(
              price ->
                  DefinitionCollector.settle(
                      definition,
                      price,
                      LocalDate.ofEpochDay(settlementDay),
                      record.get(layout.settlementFlags())));
    }
    collector.add(definition);
  }

  private void statistic(int length) {
    requireLength(length, layout.statisticLength());
    int id = record.getInt(INSTRUMENT_ID);
    int type = layout.statisticType();
    if (!DbnStatistics.isUsed(record.getChar(type))) {
      collector.leaveOut(DbnStatistics.OTHERS);
    } else if (namedInMetadata && !symbols.knows(id)) {
      collector.skip();
    } else {
      statistics.add(
          new DbnStatistics.Statistic(
              number,
              id,
              record.getChar(type),
              time(EVENT_TIME),
              day(RECEIVE_TIME),
              time(STATISTIC_DAY),
              Databento.price(record.getLong(STATISTIC_PRICE)),
              record.get(type + 5),
              record.get(type + 4) == Databento.DELETED_STATISTIC));
    }
  }

  private void mapping(int length) {
    requireLength(length, layout.mappingLength());
    symbols.add(
        record.getInt(INSTRUMENT_ID),
        day(EVENT_TIME),
        DbnSymbols.text(record, layout.mappedSymbol(), layout.symbolLength()));
  }

  private void requireLength(int length, int expected) {
    if (length != expected && length != expected + SEND_TIME_LENGTH) {
      throw fault(
          "it has "
              + length
              + " bytes where its type has "
              + expected
              + ", so the file is damaged");
    }
  }

  private Optional<Decimal> positive(int offset) {
    return Databento.positive(Databento.price(record.getLong(offset)));
  }

  private Optional<Instant> time(int offset) {
    return instant(record.getLong(offset));
  }

  /** Null is the unsigned maximum, which reads here as negative. */
  private static Optional<Instant> instant(long nanos) {
    return nanos <= 0 || nanos == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(Instant.ofEpochSecond(0, nanos));
  }

  private LocalDate day(int offset) {
    return utcDay(time(offset));
  }

  private static LocalDate utcDay(Optional<Instant> time) {
    return LocalDate.ofInstant(time.orElse(Instant.EPOCH), ZoneOffset.UTC);
  }

  private TableException fault(String cause) {
    return new TableException("Record " + number + ": " + cause + ".");
  }

  private static ByteBuffer metadataPart(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new TableException("The file is cut short inside its DBN metadata.");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
