package dev.almanac.exchange;

import static dev.almanac.testing.RealDefinitions.ESM9;
import static dev.almanac.testing.RealDefinitions.EW2F6;
import static dev.almanac.testing.RealDefinitions.NQM4;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.Mangler;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ErrorReason;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ReconcileRequest;
import java.io.File;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.assertj.core.util.Files;

/** However the exchange's files are damaged, they are read or refused, and never half stored. */
class MangledDefinitionsTest {
  private File directory;
  private TestServer server;

  @BeforeProperty
  void start() {
    directory = Files.newTemporaryFolder();
    server = new TestServer(directory.toPath());
  }

  @AfterProperty
  void stop() {
    server.close();
    Files.delete(directory);
  }

  @Property(seed = "14", tries = 600)
  void dbn(
      @ForAll @IntRange(min = 1, max = 3) int version, @ForAll long seed, @ForAll boolean packed) {
    byte[] whole =
        ExchangeFiles.dbn(version, "NQM4")
            .definition("NQM4", NQM4 + " id=1")
            .definition("EW2F6 C7000", EW2F6)
            .statistic(1, 3, "2024-05-09", "18200", 3)
            .mapping(2, "ESM4")
            .bytes();
    byte[] file = packed ? Zstd.compress(whole) : whole;
    Random random = new Random(seed);
    for (int edits = 1 + random.nextInt(12); edits > 0; edits--) {
      file[random.nextInt(file.length)] = (byte) random.nextInt(256);
    }

    assertReadOrRefused(
        random.nextInt(8) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file);
  }

  @Property(seed = "15", tries = 600)
  void secdef(@ForAll("secdefs") String text) {
    assertReadOrRefused(text.getBytes(UTF_8));
  }

  @Provide
  Arbitrary<String> secdefs() {
    String option = ESM9.replace("55=ESM9", "55=ESM9 C2600,311=ESM9").replace("FFIXSX", "OCAFPS");
    return Mangler.of(new String(ExchangeFiles.secdef(ESM9, option), UTF_8));
  }

  private void assertReadOrRefused(byte[] file) {
    ByteString content = ByteString.copyFrom(file);
    long before = server.node.engine().journal().current().number();
    try {
      server
          .client
          .calls()
          .read(
              JournalServiceGrpc.getReconcileMethod(),
              ReconcileRequest.newBuilder().setContent(content).setWhole(true).build());
      var result =
          server
              .client
              .calls()
              .write(
                  JournalServiceGrpc.getImportFileMethod(),
                  ImportFileRequest.newBuilder().setContent(content).build())
              .getResult();
      assertThat(result.getRevision())
          .isBetween(
              result.getStored() + result.getReplaced() > 0 ? before + 1 : before, before + 1);
    } catch (AlmanacException refusal) {
      assertThat(refusal.reason())
          .as(refusal.getMessage())
          .isEqualTo(ErrorReason.ERROR_REASON_INVALID_FILE);
      assertThat(server.node.engine().journal().current().number()).isEqualTo(before);
    }
  }
}
