package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes as a stream, taken out of whatever gzip, zstd, zip, tar or workbook holds them.
 */
public final class Unpacked extends InputStream {
  private static final int HEAD = 8 << 10;
  private static final int BUFFER = 64 << 10;
  // As in a vendor's zip of one .dbn.zst, with one to spare.
  private static final int MAX_LAYERS = 3;
  private static final int MAX_FILES = 1000;
  // What archivers and vendors put beside the data.
  private static final Pattern COMPANION =
      Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|readme[^/]*|symbology\\.csv)");

  private final InputStream source;
  private final long limit;

  private final boolean packed;
  private final byte[] head;
  private int headTaken;
  private long count;

  private Unpacked(InputStream source, long limit, boolean packed) throws IOException {
    this.source = source;
    this.limit = limit;

    this.packed = packed;
    byte[] buffer = new byte[HEAD];
    int length = 0;
    while (length < HEAD) {
      int read = pull(buffer, length, HEAD - length);
      if (read < 0) {
        break;
      }
      length += read;
    }
    head = Arrays.copyOf(buffer, length);
  }

  /** What is done with each file of data. It must read the file to its end. */
  public interface Reader {
    /** The name is the file's own in an archive, and otherwise empty. */
    void read(String name, Unpacked content) throws IOException;
  }

  /**
   * Gives the reader each file of data that the bytes hold. It refuses a damaged archive, and one
   * that unpacks to more bytes than the limit.
   */
  public static void forEach(InputStream file, long limit, Reader reader) throws IOException {
    new Unpacked(file, limit, false).unpack("", 0, reader);
  }

  /** Reads the one file of data that the bytes must hold. */
  public static <T> T readOnly(InputStream file, long limit, IOFunction<Unpacked, T> reader)
      throws IOException {
    List<T> results = new ArrayList<>();
    forEach(
        file,
        limit,
        (name, content) -> {
          if (!results.isEmpty()) {
            throw new TableException(
                "The archive holds several files; unpack it, and give one at a time.");
          }
          results.add(reader.apply(content));
        });
    return results.get(0);
  }

  /** The first few thousand bytes, one character each, for telling what the file is. */
  public String head() {
    return new String(head, ISO_8859_1);
  }

  /** The rest of a file that must be held in memory, and so has a lower limit. */
  public byte[] readWhole(int max) throws IOException {
    byte[] bytes = readNBytes(max + 1);
    if (bytes.length > max) {
      throw tooLarge(max);
    }
    return bytes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (headTaken == head.length) {
      return pull(buffer, offset, length);
    }
    int taken = Math.min(length, head.length - headTaken);
    System.arraycopy(head, headTaken, buffer, offset, taken);
    headTaken += taken;
    return taken;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private int pull(byte[] buffer, int offset, int length) throws IOException {
    Bounds.requireCaller();
    int read;
    try {
      read = source.read(buffer, offset, length);

    } catch (IOException | IllegalArgumentException e) {
      if (packed) {
        throw damaged();
      }
      throw e;
    }
    count += Math.max(read, 0);
    if (count > limit) {
      throw tooLarge(limit);
    }
    return read;
  }

  private void unpack(String name, int depth, Reader reader) throws IOException {
    if (depth > MAX_LAYERS) {
      throw new TableException(
          "The file is packed more than " + MAX_LAYERS + " times over; unpack it.");
    }
    String magic = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    if (magic.equals("504b0304") && !Workbook.recognises(head())) {
      unpackFiles(new CheckedZip(this), depth, reader);
    } else if (TarArchiveInputStream.matches(head, head.length)) {
      unpackFiles(new TarArchiveInputStream(this), depth, reader);
    } else {
      Optional<Unpacked> inner = inner(magic);
      if (inner.isPresent()) {
        try (Unpacked content = inner.get()) {
          content.unpack(name, depth + 1, reader);
        }
      } else {
        reader.read(name, this);
      }
    }
  }

  private Optional<Unpacked> inner(String magic) {
    try {
      InputStream inner;
      if (magic.startsWith("1f8b")) {
        inner =
            GzipCompressorInputStream.builder()
                .setInputStream(new BufferedInputStream(this, BUFFER))
                .setDecompressConcatenated(true)
                .get();
      } else if (magic.matches("28b52ffd|5.2a4d18")) {
        // The second form is a skippable frame, which some compressors write first.
        ZstdLibrary.load();
        inner = new ZstdInputStreamNoFinalizer(this);
      } else if (magic.equals("504b0304")) {
        inner = new ByteArrayInputStream(Workbook.toCsv(readWhole(Bounds.MAX_WORKBOOK_BYTES)));
      } else if (JsonLines.recognises(head())) {
        inner = new JsonLines(this);
      } else {
        return Optional.empty();
      }
      return Optional.of(new Unpacked(inner, limit, true));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private void unpackFiles(ArchiveInputStream<?> files, int depth, Reader reader)
      throws IOException {
    long unpacked = 0;
    int found = 0;
    for (ArchiveEntry entry = next(files); entry != null; entry = next(files)) {
      Unpacked file = new Unpacked(CloseShieldInputStream.wrap(files), limit - unpacked, true);
      String name = entry.getName();
      if (!entry.isDirectory()
          && !COMPANION.matcher(name).matches()
          && (!name.matches("(?i).*\\.json") || JsonLines.recognises(file.head()))) {
        if (++found > MAX_FILES) {
          throw new TableException(
              "The archive holds more than the limit of " + MAX_FILES + " files; split it.");
        }
        file.unpack(name, depth + 1, reader);
      }
      // Read, and not skipped, so that a companion counts towards the limit too.
      file.transferTo(OutputStream.nullOutputStream());
      unpacked += file.count;
    }
    if (found == 0) {
      throw new TableException("The archive holds no file of data.");
    }
  }

  private static @Nullable ArchiveEntry next(ArchiveInputStream<?> files) {
    try {
      return files.getNextEntry();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private TableException tooLarge(long max) {
    return new TableException(
        "The file "
            + (packed ? "unpacks to more than" : "is over")
            + " the limit of "
            + (max >> 20)
            + " MiB; split it.");
  }

  private static TableException damaged() {
    return new TableException("The archive is damaged or cut short; fetch it again.");
  }
}
