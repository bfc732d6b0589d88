package dev.almanac.definitions;

import com.google.common.base.Joiner;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Unpacked;
import java.io.IOException;
import java.time.Instant;
import java.util.Set;

/**
 * Turns the trades and best quotes of a DBN file into the CSV that Databento would have written.
 */
public final class DbnTicks {
  private static final int TRADE_LENGTH = 48;
  private static final int QUOTE_LENGTH = 80;
  private static final int MAX_CHARS = 1 << 30;

  /** Trades, the top of the book, ten levels of it, and its samples by the second and minute. */
  private static final Set<Integer> RECORD_TYPES = Set.of(0, 1, 10, 195, 196);

  private DbnTicks() {}

  public static boolean recognises(Unpacked file) {
    return DbnReader.recognises(file.head());
  }

  /** Only the futures of the product with this Globex code keep their symbols. */
  public static String toCsv(Unpacked file, String code) throws IOException {
    DbnReader reader = new DbnReader(file, new DefinitionCollector(Set.of(code)));
    StringBuilder csv =
        new StringBuilder(
            "ts_recv,ts_event,rtype,instrument_id,action,price,size,bid_px_00,ask_px_00,symbol\n");
    reader.readRecords(
        (record, length) -> {
          int type = Byte.toUnsignedInt(record.get(1));
          if (!RECORD_TYPES.contains(type)) {
            return;
          }
          if (length < (type == 0 ? TRADE_LENGTH : QUOTE_LENGTH) || csv.length() > MAX_CHARS) {
            throw new TableException("The file is damaged, or has over a gigabyte  of records.");
          }
          Instant received = Instant.ofEpochSecond(0, record.getLong(32));

          int id = record.getInt(4);
          csv.append(
                  Joiner.on(',')
                      .join(
                          record.getLong(32),
                          record.getLong(8),
                          type,
                          id,
                          Character.isLetter(record.get(28)) ? (char) record.get(28) : "",
                          record.getLong(16),
                          record.getInt(24),
                          type == 0 ? "" : record.getLong(48),
                          type == 0 ? "" : record.getLong(56),
                          reader.symbol(id, received)))
              .append('\n');
        });
    return csv.toString();
  }
}
