package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes as a stream, taken out of whatever gzip, zstd, zip, tar or workbook holds them.
 */
public final class Unpacked extends InputStream {
  private static final int HEAD = 8 << 10;
  private static final int BUFFER = 64 << 10;
  // As in a vendor's zip of one .dbn.zst, with one to spare.
  private static final int MAX_LAYERS = 3;
  // What archivers and vendors put beside the data.
  private static final Pattern COMPANION =
      Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|readme[^/]*|symbology\\.csv|[^/]*\\.json)");

  private final InputStream source;
  private final long limit;
  private final @Nullable ArchiveInputStream<?> archive;
  private final boolean packed;
  private final byte[] head;
  private int headTaken;
  private long count;

  private Unpacked(
      InputStream source, long limit, @Nullable ArchiveInputStream<?> archive, boolean packed)
      throws IOException {
    this.source = source;
    this.limit = limit;
    this.archive = archive;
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

  /** Reading refuses a damaged archive, and one that unpacks to more bytes than the limit. */
  public static Unpacked of(InputStream file, long limit) throws IOException {
    Unpacked layer = new Unpacked(file, limit, null, false);
    for (int depth = 0; depth <= MAX_LAYERS; depth++) {
      Optional<Unpacked> inner = layer.inner();
      if (inner.isEmpty()) {
        return layer;
      }
      layer = inner.get();
    }
    throw new TableException(
        "The file is packed more than " + MAX_LAYERS + " times over; unpack it.");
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
    int read;
    try {
      read = source.read(buffer, offset, length);
      if (read < 0 && archive != null && nextFile(archive)) {
        throw new TableException(
            "The archive holds several files; unpack it, and give one at a time.");
      }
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

  private Optional<Unpacked> inner() {
    String magic = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    try {
      if (magic.startsWith("1f8b")) {
        return Optional.of(
            new Unpacked(
                GzipCompressorInputStream.builder()
                    .setInputStream(new BufferedInputStream(this, BUFFER))
                    .setDecompressConcatenated(true)
                    .get(),
                limit,
                null,
                true));
      }
      // The second form is a skippable frame, which some compressors write first.
      if (magic.matches("28b52ffd|5.2a4d18")) {
        return Optional.of(new Unpacked(new ZstdInputStreamNoFinalizer(this), limit, null, true));
      }
      if (magic.equals("504b0304")) {
        return Optional.of(
            Workbook.recognises(head())
                ? new Unpacked(
                    new ByteArrayInputStream(Workbook.toCsv(readWhole(Workbook.MAX_BYTES))),
                    limit,
                    null,
                    true)
                : onlyFile(new CheckedZip(this)));
      }
      return TarArchiveInputStream.matches(head, head.length)
          ? Optional.of(onlyFile(new TarArchiveInputStream(this)))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private Unpacked onlyFile(ArchiveInputStream<?> files) throws IOException {
    if (!nextFile(files)) {
      throw new TableException("The archive holds no file of data.");
    }
    return new Unpacked(files, limit, files, true);
  }

  private boolean nextFile(ArchiveInputStream<?> files) throws IOException {
    for (ArchiveEntry entry = files.getNextEntry(); entry != null; entry = files.getNextEntry()) {
      if (!entry.isDirectory() && !COMPANION.matcher(entry.getName()).matches()) {
        return true;
      }
      // Read, and not skipped, so that it counts towards the limit.
      count +=
          new Unpacked(files, limit - count, null, true)
              .transferTo(OutputStream.nullOutputStream());
    }
    return false;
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
