package dev.almanac.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;

/** What Jazzer calls. The property {@code fuzz.target} names the parser. */
public final class Fuzzer {
  private static final Parser PARSER =
      Parser.valueOf(System.getProperty("fuzz.target").toUpperCase(Locale.ROOT));

  @SuppressWarnings("unused") // it only takes up room
  private static final byte[] BALLAST =
      new byte[(int) (Runtime.getRuntime().maxMemory() - (128 << 20))];

  private Fuzzer() {}

  /** Loads the classes, which would otherwise count against the first input's time. */
  public static void fuzzerInitialize() throws IOException {
    PARSER.read("symbol\nNQH7\n".getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    PARSER.read(input);
  }
}
