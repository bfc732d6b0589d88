package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes and reads the arrays and texts of a checkpoint, each after its length. */
final class Binary {
  private Binary() {}

  static void write(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static void write(DataOutput out, int[] ints) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(ints.length * Integer.BYTES);
    bytes.asIntBuffer().put(ints);
    write(out, bytes.array());
  }

  static void write(DataOutput out, long[] longs) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(longs.length * Long.BYTES);
    bytes.asLongBuffer().put(longs);
    write(out, bytes.array());
  }

  /** {@link DataOutput#writeUTF} stops at 64 KiB, and a list of strikes may be longer. */
  static void writeTexts(DataOutput out, String... texts) throws IOException {
    for (String text : texts) {
      write(out, text.getBytes(UTF_8));
    }
  }

  static byte[] bytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  static int[] ints(DataInput in) throws IOException {
    byte[] bytes = bytes(in);
    int[] ints = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(ints);
    return ints;
  }

  static long[] longs(DataInput in) throws IOException {
    byte[] bytes = bytes(in);
    long[] longs = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).asLongBuffer().get(longs);
    return longs;
  }

  static String text(DataInput in) throws IOException {
    return new String(bytes(in), UTF_8);
  }
}
