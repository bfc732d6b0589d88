package dev.almanac.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ImmutableMap;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.almanac.testing.Workbooks;
import dev.almanac.v1.ReconcileRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * Requests that are small to send and costly to read. Each is the whole body of a Reconcile call.
 */
final class HostileInputs {
  private HostileInputs() {}

  static Map<String, byte[]> all() throws IOException {
    String secdef =
        "35=d|6937=Q4A|55=Q4AZ6"
            + " C%d|48=1|1140=3|9787=1|969=5|1147=2|1143=6|311=NQH7|865=7|1145=20261228210000000000|\n";
    return ImmutableMap.<String, byte[]>builder()
        .put("a far cell", file(Workbooks.withRows("<row r='3'><c r='ZZZZZZ3'><v>1</v></c></row>")))
        .put(
            "a vast workbook",
            file(Workbooks.withRows("<row><c t='str'><v>x</v></c></row>".repeat(1_700_000))))
        .put(
            "empty definitions",
            ReconcileRequest.newBuilder()
                .setUnknownFields(field(2, repeat(new byte[] {0x12, 0}, 8_000_000)))
                .build()
                .toByteArray())
        .put("unknown fields", repeat(new byte[] {(byte) 0xf8, 1, 1}, 5_000_000))
        .put("no request at all", new byte[] {0x0a, 0x7f})
        .put("commas", file(gzip(",".repeat(16_000_000))))
        .put("symbols", file(gzip("symbol\n" + "NQH7\n".repeat(3_300_000))))
        .put(
            "a bad row after many",
            file(gzip("symbol\nNQH7\n" + lines("X%d\n", 100_000) + "NQH7?")))
        .put("instruments", file(gzip(lines(secdef, 300_000))))
        .put(
            "the most instruments",
            file(gzip(lines(secdef.replace("Q4AZ6 C", "Q4AZ6 P"), 49_000) + lines(secdef, 49_000))))
        .put("an endless line", file(gzip("ts_event,stat_type\n" + "x".repeat(60_000_000))))
        .buildOrThrow();
  }

  private static UnknownFieldSet field(int number, byte[] content) {
    return UnknownFieldSet.newBuilder()
        .addField(
            number,
            UnknownFieldSet.Field.newBuilder()
                .addLengthDelimited(ByteString.copyFrom(content))
                .build())
        .build();
  }

  private static byte[] file(byte[] content) {
    return ReconcileRequest.newBuilder()
        .setContent(ByteString.copyFrom(content))
        .build()
        .toByteArray();
  }

  private static String lines(String format, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> format.replace("%d", Integer.toString(number)))
        .collect(Collectors.joining());
  }

  private static byte[] repeat(byte[] piece, int times) {
    return new String(piece, ISO_8859_1).repeat(times).getBytes(ISO_8859_1);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(ISO_8859_1));
    }
    return bytes.toByteArray();
  }
}
