package dev.almanac.proto;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The environment variables of the server and the command line, and what to make of one that is
 * neither's.
 */
public final class SettingNames {
  /** A slip in one of these would leave a server open or a connection plain. */
  private static final List<String> PROTECTIVE =
      Stream.of(
              "ADMIN_TOKEN",
              "READ_TOKEN",
              "TOKENS_FILE",
              "TOKEN",
              "TLS",
              "TLS_CA",
              "TLS_CERT",
              "TLS_KEY",
              "TLS_CLIENT_CA",
              "CLIENT_CERT",
              "CLIENT_KEY")
          .map(name -> "ALMANAC_" + name)
          .toList();

  private static final List<String> OTHERS =
      Stream.of(
              "HOST",
              "GRPC_PORT",
              "HTTP_PORT",
              "HTTP_NAMES",
              "DATA_DIR",
              "DB_URL",
              "READING",
              "PRODUCTS_DIR",
              "LAYOUTS_DIR",
              "MAX_STREAMS",
              "JAVA_OPTS",
              "TARGET",
              "TIMEOUT")
          .map(name -> "ALMANAC_" + name)
          .toList();

  private static final Pattern OF_KUBERNETES =
      Pattern.compile(".*_(SERVICE_(HOST|PORT.*)|PORT(_\\d+_(TCP|UDP).*)?)");
  private static final Pattern PROTECTIVE_WORD =
      Pattern.compile("ALMANAC_.*(TOKEN|TLS|SSL|CERT).*");
  private static final int MAX_SLIPS = 2;

  private SettingNames() {}

  /**
   * Returns a sentence on the first name that is nearly that of a token or of TLS. Such a name must
   * stop the program.
   */
  public static Optional<String> dangerousSlip(Set<String> names) {
    return names.stream()
        .sorted()
        .filter(name -> !isKnown(name) && !OF_KUBERNETES.matcher(name).matches())
        .filter(
            name ->
                PROTECTIVE_WORD.matcher(name.toUpperCase(Locale.ROOT)).matches()
                    || slips(name, nearest(name, PROTECTIVE)) <= MAX_SLIPS)
        .findFirst()
        .map(
            name ->
                printable(name)
                    + " is no setting of Almanac's; correct it, perhaps to "
                    + nearest(name, PROTECTIVE)
                    + ", or unset it.");
  }

  /** Returns a warning for each other name that starts as Almanac's do. */
  public static List<String> unknown(Set<String> names) {
    return names.stream()
        .sorted()
        .filter(name -> name.startsWith("ALMANAC_") && !isKnown(name))
        .map(SettingNames::warning)
        .toList();
  }

  /** Returns a warning for each name that is nearly one of the other settings'. */
  public static List<String> misspelt(Set<String> names) {
    return names.stream()
        .sorted()
        .filter(
            name ->
                !isKnown(name)
                    && slips(name, nearest(name, OTHERS)) <= MAX_SLIPS
                    && !OF_KUBERNETES.matcher(name).matches())
        .map(SettingNames::warning)
        .toList();
  }

  private static String warning(String name) {
    return printable(name) + " is no setting of Almanac's, and is ignored.";
  }

  private static boolean isKnown(String name) {
    return PROTECTIVE.contains(name) || OTHERS.contains(name);
  }

  private static String printable(String name) {
    return name.replaceAll("\\p{C}", "?");
  }

  private static String nearest(String name, List<String> known) {
    return Collections.min(known, Comparator.comparing(one -> slips(name, one)));
  }

  /** Levenshtein's distance, without regard to case. */
  private static int slips(String typed, String known) {
    String name = typed.toUpperCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 0; i < name.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < known.length(); j++) {
        int replaced = diagonal + (name.charAt(i) == known.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[known.length()];
  }
}
