package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnpackedTest {
  private static final byte[] DATA =
      IntStream.range(0, 5000)
          .mapToObj(row -> row + "," + row * 7 + "\n")
          .collect(Collectors.joining())
          .getBytes(UTF_8);
  private static final byte[] FIRST_HALF = Arrays.copyOf(DATA, DATA.length / 2);
  private static final byte[] SECOND_HALF = Arrays.copyOfRange(DATA, DATA.length / 2, DATA.length);

  static Stream<byte[]> archives() throws IOException {
    return Stream.of(
        gzip(DATA),
        joined(gzip(FIRST_HALF), gzip(SECOND_HALF)),
        Zstd.compress(DATA),
        joined(Zstd.compress(FIRST_HALF), Zstd.compress(SECOND_HALF)),
        zip(DATA, "ndx.csv"),
        zip(Zstd.compress(DATA), "metadata.json", "day.dbn.zst", "__MACOSX/._day.dbn.zst"),
        gzip(tar(DATA)));
  }

  @ParameterizedTest
  @MethodSource("archives")
  void givesWhatIsInside(byte[] archive) throws IOException {
    assertThat(unpack(archive, 1 << 20)).isEqualTo(DATA);
  }

  @ParameterizedTest
  @MethodSource("archives")
  void refusesOneThatIsCutShort(byte[] archive) {
    assertThatThrownBy(() -> unpack(Arrays.copyOf(archive, archive.length * 2 / 5), 1 << 20))
        .hasMessageContaining("damaged or cut short");
  }

  @Test
  void refusesAZipWhoseDataWasAltered() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(0);
      out.putNextEntry(new ZipEntry("ndx.csv"));
      out.write(DATA);
    }
    byte[] altered = bytes.toByteArray();
    altered[1000] ^= 1;

    assertThatThrownBy(() -> unpack(altered, 1 << 20)).hasMessageContaining("damaged");
  }

  @Test
  void refusesToChooseBetweenFilesOrToUnpackPastTheLimit() {
    assertThatThrownBy(() -> unpack(zip(DATA, "ndx.csv", "spx.csv"), 1 << 20))
        .hasMessageContaining("several files");
    assertThatThrownBy(() -> unpack(gzip(new byte[3 << 20]), 2 << 20))
        .hasMessageContaining("unpacks to more than the limit of 2 MiB");
    assertThatThrownBy(() -> unpack(zip(new byte[3 << 20], "metadata.json"), 2 << 20))
        .hasMessageContaining("unpacks to more than");
  }

  private static byte[] unpack(byte[] file, int limit) throws IOException {
    return Unpacked.readOnly(
        new ByteArrayInputStream(file), limit, content -> content.readAllBytes());
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(byte[] content, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
      TarArchiveEntry entry = new TarArchiveEntry("ndx.csv");
      entry.setSize(content.length);
      out.putArchiveEntry(entry);
      out.write(content);
      out.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
