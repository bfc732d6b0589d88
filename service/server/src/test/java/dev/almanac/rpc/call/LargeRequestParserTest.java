package dev.almanac.rpc.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FilePart;
import dev.almanac.v1.ImportFileRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Protobuf's own parser gives the expected values. */
class LargeRequestParserTest {
  @Property(seed = "350", tries = 3000)
  void readsAndRefusesWhatProtobufDoes(
      @ForAll long seed, @ForAll @IntRange(max = 3) int damagedBytes) throws IOException {
    Random random = new Random(seed);
    // Two messages end to end are one, in which the fields of the second are merged.
    byte[] bytes =
        request(random).toByteString().concat(request(random).toByteString()).toByteArray();
    for (int i = 0; i < damagedBytes; i++) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }

    ImportFileRequest expected;
    try {
      expected = ImportFileRequest.parseFrom(bytes);
    } catch (InvalidProtocolBufferException malformed) {
      assertThatThrownBy(() -> parse(ByteString.copyFrom(bytes))).isInstanceOf(IOException.class);
      return;
    }
    assertThat(parse(ByteString.copyFrom(bytes))).isEqualTo(expected);
  }

  @Test
  void theDefinitionsOfARequestHoldWhatTheyHaveInCommonOnce() throws IOException {
    Random random = new Random(1);
    ImportFileRequest parsed = (ImportFileRequest) parse(request(random).toByteString());

    List<Definition> own = parsed.getDefinitions().getDefinitionsList();
    Definition ofPart = parsed.getParts(0).getDefinitions().getDefinitions(0);
    assertThat(own)
        .isNotEmpty()
        .allSatisfy(
            one -> {
              assertThat(one.getLastTradeTime()).isSameAs(ofPart.getLastTradeTime());
              assertThat(one.getMultiplier()).isSameAs(ofPart.getMultiplier());
              assertThat(one.getUnderlying()).isSameAs(ofPart.getUnderlying());
            });
  }

  private static Message parse(ByteString bytes) throws IOException {
    return LargeRequestParser.parse(ImportFileRequest.getDefaultInstance(), bytes);
  }

  private static ImportFileRequest request(Random random) {
    return ImportFileRequest.newBuilder()
        .setContent(ByteString.copyFromUtf8("symbol\nNQH" + random.nextInt(10)))
        .setDefinitions(file(random))
        .addProducts("NQ")
        .setFresh(random.nextBoolean())
        .addParts(FilePart.newBuilder().setName("secdef.dat").setDefinitions(file(random)))
        .addParts(FilePart.newBuilder().setContent(ByteString.copyFromUtf8("date")))
        .build();
  }

  private static DefinitionFile file(Random random) {
    var file = DefinitionFile.newBuilder().setLayout("secdef").setSkipped(random.nextInt(3));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      file.addDefinitions(
          Definition.newBuilder()
              .setSymbol("NQH7 C" + random.nextInt(30_000))
              .setSecurityId(random.nextInt(50_000_000))
              .setActivationTime(Wire.time(Instant.ofEpochSecond(random.nextInt(2))))
              .setLastTradeTime(Wire.time(Instant.parse("2027-03-19T13:30:00Z")))
              .setMultiplier(Wire.decimal(BigDecimal.valueOf(20)))
              .setUnderlying("NQH7"));
    }
    return file.build();
  }
}
