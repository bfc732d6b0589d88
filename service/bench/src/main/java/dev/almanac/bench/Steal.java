package dev.almanac.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The processor time that a virtual machine's host withheld. Much of it voids a measurement. */
record Steal(long stolen, long total) {
  private static final int STEAL_COLUMN = 7;

  static Steal start() throws IOException {
    String line = Files.readAllLines(Path.of("/proc/stat")).get(0);
    long[] ticks =
        Stream.of(line.split(" +"))
            .skip(1)
            .limit(STEAL_COLUMN + 1)
            .mapToLong(Long::parseLong)
            .toArray();
    return new Steal(ticks[STEAL_COLUMN], LongStream.of(ticks).sum());
  }

  String describe() throws IOException {
    Steal now = start();
    return 100 * (now.stolen - stolen) / Math.max(1, now.total - total) + "% stolen";
  }
}
