package dev.almanac.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.Reading;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * The packaged `almanac reconcile` and `almanac import` on a made file of a million definitions,
 * against unpacking it.
 */
final class SecdefScan {
  private static final int LINES = 1_000_000;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss'000000000'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private SecdefScan() {}

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    Path file = Bench.OUTPUT.resolve("secdef.dat.gz");
    try (Running server = Running.onAMorning();
        Almanac client = server.client().withReading(Reading.READING_EXCHANGE)) {
      MadeMarket market = new MadeMarket(client);
      var unused = market.record(2);
      List<Instrument> ours = market.instruments();
      write(file, ours, market.morning());
      Bench.report("The made file has %,d instruments of the catalog's products.", ours.size());
      String target = " --target 127.0.0.1:" + server.port;
      Callable<Double> unpack =
          () -> linesPerSecond("zcat " + file + " | wc -l", Integer.toString(LINES));
      Callable<Double> scan =
          () ->
              linesPerSecond(
                  "dist/bin/almanac reconcile " + file + " --reading exchange" + target,
                  String.format(Locale.ROOT, "%d of %<d instruments agreed", ours.size()));
      scan.call();
      Comparison scanned = Comparison.of("secdef_scan", "a second", scan, unpack);

      // Each round imports the file as of a new day, since the same statement again stores nothing.
      Iterator<LocalDate> days =
          Stream.iterate(market.today(), day -> client.addBusinessDays(day, -1)).iterator();
      Callable<Double> load =
          () ->
              linesPerSecond(
                  "ALMANAC_TOKEN="
                      + Running.TOKEN
                      + " dist/bin/almanac import "
                      + file
                      + " --date "
                      + days.next()
                      + target,
                  "secdef");
      load.call();
      return List.of(scanned, Comparison.of("secdef_import", "a second", load, unpack));
    }
  }

  private static double linesPerSecond(String command, String expected)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = new ProcessBuilder("sh", "-c", command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Bench.require(
        process.waitFor() == 0 && output.contains(expected),
        "it prints " + expected + ":\n" + output.substring(0, Math.min(output.length(), 2000)));
    return LINES / Bench.secondsSince(start);
  }

  /** The catalog's instruments lie scattered among other products' options. */
  private static void write(Path file, List<Instrument> ours, Instant now) throws IOException {
    Random random = new Random(1);
    int every = LINES / ours.size();
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(file), 1 << 16), UTF_8))) {
      for (int line = 0; line < LINES; line++) {
        var one =
            line % every == 0 && line / every < ours.size()
                ? ours.get(line / every)
                : other(line, now);
        String code = one.getSymbol().replaceFirst("[A-Z]\\d( .*)?$", "");
        out.write(
            ("35=d|5799=00000000|980=A|779="
                    + STAMP.format(now)
                    + "|1180=311|1300=54|462=5|207=XCME|1151="
                    + code
                    + "|6937="
                    + code
                    + "|55="
                    + one.getSymbol()
                    + "|48="
                    + random.nextInt(50_000_000)
                    + (one.hasStrike() ? "|22=8|167=OOF|461=OCEFPS" : "|22=8|167=FUT|461=FFIXSX")
                    + "|200=202612|15=USD|1142=F|562=1|1140=3000|9787=0.0100000|996=IPNT|1147="
                    + one.getMultiplier().getValue()
                    + (one.hasStrike()
                        ? "|711=1|311="
                            + one.getUnderlying()
                            + "|309="
                            + random.nextInt(50_000)
                            + "|305=8|1150="
                            + random.nextInt(100_000)
                            + ".0000000|731=00000111"
                        : "")
                    + "|1143=600.0000000|1146=12.5000000|9779=N|864=1|865=7|1145="
                    + STAMP.format(Wire.time(one.getLastTradeTime()))
                    + "|1141=1|1022=GBX|264=3|870=1|871=24|872=00000000000001000010000000001111|1234=0|\n")
                .replace('|', '\u0001'));
      }
    }
  }

  private static Instrument other(int line, Instant now) {
    String code = "O" + (char) ('A' + line / 40_000);
    return Instrument.newBuilder()
        .setSymbol(code + "H7 " + "CP".charAt(line % 2) + line % 40_000)
        .setUnderlying(code + "H7")
        .setStrike(Wire.decimal(BigDecimal.ONE))
        .setMultiplier(Wire.decimal(BigDecimal.TEN))
        .setLastTradeTime(Wire.time(now.plus(Duration.ofDays(line % 700))))
        .build();
  }
}
