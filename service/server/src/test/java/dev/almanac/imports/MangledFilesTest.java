package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.testing.Mangler;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.WriteOptions;
import io.grpc.Status;
import java.io.File;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.assertj.core.util.Files;

class MangledFilesTest {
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

  @Property(seed = "9", tries = 5000)
  void giveAResultOrAClearRefusal(@ForAll("files") String text) {
    var request =
        ImportFileRequest.newBuilder()
            .setContent(ByteString.copyFromUtf8(text))
            .setSymbol("NDX")
            .setOptions(WriteOptions.newBuilder().setValidateOnly(true));
    try {
      ImportFileResponse response =
          server.client.calls().write(JournalServiceGrpc.getImportFileMethod(), request.build());
      assertThat(response.getResult().getStored() + response.getSkipped()).isBetween(1, 4);
    } catch (AlmanacException refusal) {
      assertThat(refusal.code())
          .as(refusal.getMessage())
          .isIn(Status.Code.INVALID_ARGUMENT, Status.Code.FAILED_PRECONDITION);
      assertThat(refusal.getMessage()).endsWith(".").hasLineCount(1);
    }
  }

  @Provide
  Arbitrary<String> files() {
    return Mangler.of(
        """
        date,symbol,kind,value
        2025-04-04,NDX,index_close,17397.70
        2025-04-04,NQM5,reference,17539
        """,
        "Date;Close\n13.01.25;\"20.975,62\"\n14.01.25;20.757,41\n",
        "Date,Price\n\"Jan 13, 2025\",$20975.62\n",
        """
        time,product,event
        2020-03-09T08:35:00-05:00,NQ,halt_level_1
        1583761740,NQ,halt_lifted
        """,
        "PRICES AS OF 01/06/17\nSTRIKE   LAST     SETT\nNQ FUTURES\nMAR17  5004.75  5004.00\n");
  }
}
