package dev.almanac.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs the named benchmarks from the top of the checkout. docs/performance.md has their method. */
public final class Bench {
  static final Path OUTPUT = Path.of("target/bench");

  private Bench() {}

  public static void main(String[] names) throws Exception {
    Files.createDirectories(OUTPUT);
    for (String name : names) {
      switch (name) {
        case "ratios" -> writeRatios();
        case "calendar" -> CalendarBenchmark.ratios();
        case "rpc" -> Throughput.ratios();
        case "gate" -> GateChecks.ratios();
        case "secdef" -> SecdefScan.ratios();
        case "catalog" -> FullCatalog.measure();
        case "halt" -> HaltUnderWrites.ratio();
        case "delays" -> HaltDelays.ratios();
        case "feed" -> FeedDelays.ratios();
        case "check" -> Throughput.checkRatios();
        case "latency" -> Latency.measure();
        case "startup" -> Startup.measure();
        case "growth" -> Growth.measure();
        case "watchers" -> FanOut.measure();
        case "soak" -> Soak.measure();
        default -> throw new IllegalArgumentException("There is no benchmark " + name);
      }
    }
  }

  @FormatMethod
  static void report(String format, Object... args) {
    System.out.println(String.format(Locale.ROOT, format, args));
  }

  static void require(boolean condition, String what) {
    if (!condition) {
      throw new IllegalStateException("The benchmark is void unless " + what);
    }
  }

  static void await(BooleanSupplier condition) {
    for (long start = System.nanoTime();
        !condition.getAsBoolean();
        LockSupport.parkNanos(100_000)) {
      require(secondsSince(start) < 60, "every gate hears");
    }
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  private static void writeRatios() throws Exception {
    List<String> lines = new ArrayList<>(List.of("name,ratio"));
    Stream.of(
            CalendarBenchmark.ratios(),
            Throughput.ratios(),
            GateChecks.ratios(),
            SecdefScan.ratios(),
            List.of(HaltUnderWrites.ratio()),
            Throughput.checkRatios(),
            HaltDelays.ratios(),
            FeedDelays.ratios())
        .flatMap(List::stream)
        .forEach(
            result ->
                lines.add(String.format(Locale.ROOT, "%s,%.2f", result.name(), result.ratio())));
    Files.write(OUTPUT.resolve("ratios.csv"), lines);
  }
}
