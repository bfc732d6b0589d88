package dev.almanac.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Message;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ratios that need a server. */
final class Throughput {
  static final int STREAMS = 16;
  private static final int CONNECTIONS = 4;
  static final int IN_FLIGHT = CONNECTIONS * STREAMS;
  private static final int WARM_UP_SECONDS = 15;
  private static final int ROUND_SECONDS = 3;
  private static final int WRITES_PER_SECOND = 50;
  private static final Pattern H2LOAD =
      Pattern.compile("(?s)([\\d.]+) req/s.* (\\d+) succeeded, 0 failed.*\\((\\d+)\\) data");

  private Throughput() {}

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    try (Running almanac = Running.almanac();
        Running bare = BareServer.mirroring(almanac, BareServer.Prebuilt.MESSAGE);
        Running copying = BareServer.mirroring(almanac, BareServer.Prebuilt.BYTES);
        Almanac client = almanac.client()) {
      Message answer = Requests.LIST.answer(client);
      Bench.report(
          "The cached call has %s series in %s bytes.",
          ((ListOptionSeriesResponse) answer).getSeriesCount(), answer.getSerializedSize());
      int bytes = answer.getSerializedSize();
      h2load(almanac, WARM_UP_SECONDS, bytes);
      h2load(bare, WARM_UP_SECONDS, bytes);
      Comparison cached =
          Comparison.of(
              "rpc_cached",
              "a second",
              () -> h2load(almanac, ROUND_SECONDS, bytes),
              () -> h2load(bare, ROUND_SECONDS, bytes));

      h2load(copying, WARM_UP_SECONDS, bytes);
      Comparison againstBytes =
          Comparison.of(
              "rpc_cached_against_bytes",
              "a second",
              () -> h2load(almanac, ROUND_SECONDS, bytes),
              () -> h2load(copying, ROUND_SECONDS, bytes));
      Comparison uncached = varied("rpc_uncached", Requests.randomRanges(), almanac, bare);

      Comparison duringWrites;
      try (LeanClient writer = new LeanClient(almanac.port, Requests.PRICES)) {
        // The JIT compiler needs thousands of writes, which at the measured pace would take
        // minutes.
        for (long start = System.nanoTime(); Bench.secondsSince(start) < 2 * WARM_UP_SECONDS; ) {
          writer.send();
          writer.receive();
        }
        Callable<Double> alone = () -> h2load(almanac, ROUND_SECONDS, bytes);
        whileWriting(writer, client, alone);
        duringWrites =
            Comparison.of(
                "rpc_during_writes", "a second", () -> whileWriting(writer, client, alone), alone);
      }

      Comparison mirror = mirror(client);
      Bench.report("After all of this the server has %s.", almanac.memory());
      return List.of(cached, againstBytes, uncached, duringWrites, mirror);
    }
  }

  /** CheckOrder under each reading. The rulebook's checks an order under both. */
  @CanIgnoreReturnValue
  static List<Comparison> checkRatios() throws Exception {
    try (Running almanac = Running.almanac();
        Running bare = BareServer.mirroring(almanac, BareServer.Prebuilt.MESSAGE)) {
      return List.of(
          varied("rpc_check", Requests.ORDERS, almanac, bare),
          varied("rpc_check_rulebook", Requests.orders(Reading.READING_RULEBOOK), almanac, bare));
    }
  }

  private static Comparison varied(String name, Requests requests, Running almanac, Running bare)
      throws Exception {
    try (LeanClient ours = new LeanClient(almanac.port, requests);
        LeanClient theirs = new LeanClient(bare.port, requests)) {
      ours.callsPerSecond(WARM_UP_SECONDS);
      theirs.callsPerSecond(WARM_UP_SECONDS / 2.0);
      return Comparison.of(
          name,
          "a second",
          () -> ours.callsPerSecond(ROUND_SECONDS),
          () -> theirs.callsPerSecond(ROUND_SECONDS));
    }
  }

  @CanIgnoreReturnValue
  private static double h2load(Running server, int seconds, int answerBytes) throws IOException {
    Path body =
        Files.write(
            Bench.OUTPUT.resolve("list.request"), Requests.framed(Requests.LIST.all().get(0)));
    Process load =
        new ProcessBuilder(
                "h2load",
                "-D" + seconds,
                "-c" + CONNECTIONS,
                "-m" + STREAMS,
                "-d",
                body.toString(),
                "-H",
                "content-type: application/grpc",
                "-H",
                "te: trailers",
                "http://127.0.0.1:"
                    + server.port
                    + "/"
                    + Requests.LIST.method().getFullMethodName())
            .redirectErrorStream(true)
            .start();
    String output = new String(load.getInputStream().readAllBytes(), UTF_8);
    Matcher result = H2LOAD.matcher(output);
    // h2load takes a gRPC error for a success, so the bytes must show that each call was answered.
    Bench.require(
        result.find()
            && Long.parseLong(result.group(3)) >= Long.parseLong(result.group(2)) * answerBytes,
        "every call is answered:\n" + output);
    return Double.parseDouble(result.group(1));
  }

  @CanIgnoreReturnValue
  private static double whileWriting(
      LeanClient writer, Almanac client, Callable<Double> measurement) throws Exception {
    long before = revision(client);
    AtomicBoolean measuring = new AtomicBoolean(true);
    FutureTask<Integer> writing =
        new FutureTask<>(
            () -> {
              int writes = 0;
              for (long start = System.nanoTime(); measuring.get(); writes++) {
                TimeUnit.NANOSECONDS.sleep(
                    start + writes * 1_000_000_000L / WRITES_PER_SECOND - System.nanoTime());
                writer.send();
                writer.receive();
              }
              return writes;
            });
    new Thread(writing).start();
    double result = measurement.call();
    measuring.set(false);
    int writes = writing.get();
    Bench.require(
        revision(client) - before == writes && writes >= 0.9 * WRITES_PER_SECOND * ROUND_SECONDS,
        "the writes keep their pace, which gave " + writes);
    return result;
  }

  private static long revision(Almanac client) {
    return ((ListOptionSeriesResponse) Requests.LIST.answer(client)).getBasis().getRevision();
  }

  private static Comparison mirror(Almanac client) throws Exception {
    try (SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
      List<String> symbols = mirror.all().stream().map(Series::symbol).toList();
      symbols.forEach(
          symbol ->
              Bench.require(
                  mirror.find(symbol).orElseThrow().equals(client.getSeries(symbol)),
                  "the mirror agrees on " + symbol));
      Function<String, Series> local = symbol -> mirror.find(symbol).orElseThrow();
      lookUps(symbols, local, 1);
      lookUps(symbols, client::getSeries, ROUND_SECONDS);
      return Comparison.of(
          "mirror_lookup",
          "a second",
          () -> lookUps(symbols, local, 1),
          () -> lookUps(symbols, client::getSeries, 1));
    }
  }

  @CanIgnoreReturnValue
  private static double lookUps(
      List<String> symbols, Function<String, Series> lookUp, int seconds) {
    long start = System.nanoTime();
    long done = 0;
    for (; Bench.secondsSince(start) < seconds; done += symbols.size()) {
      symbols.forEach(
          symbol ->
              Bench.require(
                  lookUp.apply(symbol).symbol().equals(symbol), "each look-up finds its series"));
    }
    return done / Bench.secondsSince(start);
  }
}
