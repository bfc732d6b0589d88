package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** A zip whose entries must match their checksums, which the library's stream does not compare. */
final class CheckedZip extends ZipArchiveInputStream {
  private final CRC32 checksum = new CRC32();
  private @Nullable ZipArchiveEntry entry;

  CheckedZip(InputStream zip) {
    super(zip, UTF_8.name(), true, true);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, length);
    checksum.update(buffer, offset, Math.max(read, 0));
    return read;
  }

  /** An entry's checksum may follow its data, so it is compared on moving to the next. */
  @Override
  public @Nullable ZipArchiveEntry getNextEntry() throws IOException {
    ZipArchiveEntry next = super.getNextEntry();
    if (entry != null && entry.getCrc() != checksum.getValue()) {
      throw new ZipException("the checksum does not match");
    }
    checksum.reset();
    entry = next;
    return next;
  }
}
