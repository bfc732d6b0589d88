package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.journal.facts.FactRow;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Stored rows as bytes, in large blocks. All but a row's value repeats from day to day, so those
 * texts are numbered. It has one writer, and readers never lock.
 */
final class PackedRows {
  private static final int BLOCK_BYTES = 1 << 18;
  // Four words and a length, of up to five bytes each.
  private static final int MAX_HEAD_BYTES = 5 * 5;
  // A string, and its entry in the map.
  private static final int WORD_BYTES = 100;

  // A place is an int, and counts in these steps so that it reaches 8 GiB.
  private static final int STEP = 4;
  private static final int STEPS_A_BLOCK = BLOCK_BYTES / STEP;

  private final AppendLog<byte[]> blocks = new AppendLog<>();
  private final AppendLog<String> words = new AppendLog<>();
  private final Map<String, Integer> wordNumbers = new HashMap<>();
  private ByteBuffer block = ByteBuffer.allocate(0);
  private long blockBytes;

  /** Returns the row's place, which the caller must publish safely. */
  int add(FactRow row) {
    byte[] value = row.value().getBytes(UTF_8);
    int steps = (block.position() + STEP - 1) / STEP;
    int needed = MAX_HEAD_BYTES + DigitPacking.mostBytesFor(value);
    if (steps * STEP + needed > Math.min(BLOCK_BYTES, block.capacity())) {
      startBlock(new byte[Math.max(BLOCK_BYTES, needed)]);
      steps = 0;
    }
    block.position(steps * STEP);
    putWord(row.type());
    putWord(row.occurs());
    putWord(row.subject());
    putWord(row.kind());
    putNumber(value.length);
    DigitPacking.pack(value, block);
    return Math.multiplyExact(blocks.size() - 1, STEPS_A_BLOCK) + steps;
  }

  FactRow get(int place) {
    ByteBuffer in =
        ByteBuffer.wrap(blocks.get(place / STEPS_A_BLOCK)).position(place % STEPS_A_BLOCK * STEP);
    return new FactRow(word(in), word(in), word(in), word(in), value(in));
  }

  /** Only for the writer. */
  long heapBytes() {
    return blockBytes + (long) WORD_BYTES * words.size();
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeInt(words.size());
    for (int i = 0; i < words.size(); i++) {
      Binary.writeTexts(out, words.get(i));
    }
    out.writeInt(blocks.size());
    for (int i = 0; i < blocks.size(); i++) {
      Binary.write(out, blocks.get(i));
    }
    out.writeInt(block.position());
  }

  void readFrom(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      String word = Binary.text(in);
      wordNumbers.put(word, words.size());
      words.add(word);
    }
    for (int left = in.readInt(); left > 0; left--) {
      startBlock(Binary.bytes(in));
    }
    block.position(in.readInt());
  }

  private void startBlock(byte[] bytes) {
    block = ByteBuffer.wrap(bytes);
    blocks.add(bytes);
    blockBytes += bytes.length;
  }

  private void putWord(String word) {
    Integer number = wordNumbers.get(word);
    if (number == null) {
      number = words.size();
      words.add(word);
      wordNumbers.put(word, number);
    }
    putNumber(number);
  }

  /** Seven bits to a byte, whose top bit says that more follow. */
  private void putNumber(int number) {
    int rest = number;
    for (; rest > 0x7F; rest >>>= 7) {
      block.put((byte) (rest | 0x80));
    }
    block.put((byte) rest);
  }

  private String word(ByteBuffer in) {
    return words.get(number(in));
  }

  private static String value(ByteBuffer in) {
    int length = number(in);
    return new String(DigitPacking.unpack(in, length), UTF_8);
  }

  private static int number(ByteBuffer in) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = in.get();
      number |= (part & 0x7F) << shift;
      if (part >= 0) {
        return number;
      }
    }
  }
}
