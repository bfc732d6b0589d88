package dev.almanac.definitions;

import com.google.common.primitives.Ints;
import dev.almanac.tables.Bounds;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;

/**
 * Reads a stream of DBN that has no end, from a gateway or a capture, and hands over what has come
 * so far. Not thread-safe.
 */
public final class FeedReader {
  private static final int ERROR = 21;
  private static final int SYSTEM = 23;
  private static final int TEXT = 16;
  // Version 1 has only a short text, and later ones have a code after a longer one.
  private static final int CODED_LENGTH = 320;
  private static final int NO_CODE = 255;

  /**
   * What the gateway says of the session.
   *
   * @param code as Databento numbers its errors, or its system messages; 255 if it gives none
   */
  public record Message(boolean error, int code, String text) {}

  private final DefinitionCollector collector;
  private final DbnReader reader;
  private final ObjIntConsumer<ByteBuffer> toMarket;
  private int length;

  /**
   * Reads the metadata.
   *
   * @param codes the Globex codes of the futures and option series to keep
   */
  public FeedReader(InputStream in, Set<String> codes) throws IOException {
    collector = new DefinitionCollector(codes);
    reader = new DbnReader(in, collector);
    toMarket = collector.market::accept;
  }

  /**
   * Reads the next record, and returns false at the end. It throws if records can no longer be told
   * apart.
   */
  public boolean next() throws IOException {
    length = reader.frame(true);
    return length > 0;
  }

  /**
   * Returns when that record was received, in nanoseconds since 1970, or 0 if it says nothing of
   * the market.
   */
  public long receivedAt() {
    return reader.receivedAt();
  }

  /** Uses that record, or counts it if it is damaged. Returns it if it is the gateway's own. */
  public Optional<Message> apply() {
    ByteBuffer record = reader.record;
    int type = Byte.toUnsignedInt(record.get(1));
    if (type == ERROR || type == SYSTEM) {
      boolean coded = length >= CODED_LENGTH;
      int code = type == ERROR ? CODED_LENGTH - 2 : CODED_LENGTH - 1;
      return Optional.of(
          new Message(
              type == ERROR,
              coded ? Byte.toUnsignedInt(record.get(code)) : NO_CODE,
              DbnSymbols.text(record, TEXT, (coded ? code : length) - TEXT)));
    }
    try {
      reader.apply(length, toMarket);
    } catch (TableException damaged) {
      if (size() > Bounds.MAX_INSTRUMENTS) {
        throw damaged;
      }
      collector.leaveOut("damaged records of type " + type);
    }
    return Optional.empty();
  }

  /** Notes that the source has sent all that it has from before an instant. */
  public void heardUpTo(Instant time) {
    collector.market.heardUpTo(nanos(time));
  }

  /** From now on, takes a status or a trade of this instant or later to be damaged. */
  public void setHorizon(Instant time) {
    collector.market.setHorizon(nanos(time));
  }

  /** Whether a future's state has changed since the last {@link #take}. */
  public boolean isUrgent() {
    return collector.market.isUrgent();
  }

  /** Returns about how many records are held. */
  public int size() {
    return collector.size();
  }

  public Optional<Instant> latestTrade() {
    return Optional.of(collector.market.latestTrade())
        .filter(time -> time > 0)
        .map(time -> Instant.ofEpochSecond(0, time));
  }

  /**
   * Returns what has come since the last call, with each contract's present state. A definition
   * that has since been deleted is left out.
   *
   * @param inOrder whether records of different types have come in order of time, as they need not
   *     in a replay
   */
  public DefinitionFile take(boolean inOrder) {
    reader.statistics.settle();
    DefinitionFile.Builder file = collector.take(inOrder);
    Map<String, Boolean> deleted = new HashMap<>();
    file.getDefinitionsList().stream()
        .filter(Definition::hasLastTradeTime)
        .forEach(one -> deleted.put(one.getSymbol(), one.getWithdrawn()));
    List<Definition> standing =
        file.getDefinitionsList().stream()
            .filter(
                one ->
                    one.getWithdrawn() == deleted.getOrDefault(one.getSymbol(), one.getWithdrawn()))
            .toList();
    // Strategies and other statistics come with every subscription, so they are not counted as
    // unused.
    file.removeUnused(DbnStatistics.OTHERS);
    return file.clearDefinitions()
        .addAllDefinitions(standing)
        .setSkipped(
            Ints.saturatedCast(
                file.getUnusedMap().values().stream().mapToLong(Integer::longValue).sum()))
        .build();
  }

  private static long nanos(Instant time) {
    return TimeUnit.SECONDS.toNanos(time.getEpochSecond()) + time.getNano();
  }
}
