package dev.almanac.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.almanac.answer.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * Named tokens, a line each: the name, {@code read} or {@code write}, and the token's SHA-256. It
 * is read again within a second of any change. Thread-safe.
 */
public final class TokenFile {
  private static final Logger LOG = Logger.getLogger(TokenFile.class);
  private static final String NAME = "[A-Za-z0-9][\\w.@-]{0,63}";
  private static final Pattern LINE =
      Pattern.compile("(" + NAME + ")\\s+(read|write)\\s+(\\p{XDigit}{64})");
  private static final Pattern OPEN_READS = Pattern.compile("anyone\\s+read");
  // UTF-8's byte-order mark, and a comment.
  private static final Pattern IGNORED = Pattern.compile("(?s)^\\xEF\\xBB\\xBF|#.*");
  private static final int RANDOM_BYTES = 32;

  /** Who a token belongs to, and whether it may write. */
  record Holder(String name, boolean writes) {}

  private record Contents(
      Map<HashCode, Holder> holders, boolean anyoneReads, List<String> faults) {}

  private final Path file;
  private final Supplier<Contents> contents =
      Suppliers.memoizeWithExpiration(this::reload, 1, TimeUnit.SECONDS);
  private List<String> faultsLogged = List.of();

  /** Refuses a file with any fault. Once the server runs, a faulty line only grants nothing. */
  public TokenFile(Path file) {
    this.file = file;
    read().faults().stream()
        .findFirst()
        .ifPresent(
            fault -> {
              throw Refusal.Reason.INVALID_FILE.because("%s", fault);
            });
  }

  public static String newToken() {
    byte[] random = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** Returns the line that grants a token. */
  public static String line(String name, String access, String token) {
    String line = name + " " + access + " " + digest(token);
    if (!LINE.matcher(line).matches() || Access.RESERVED.contains(name)) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "Give a name of letters, digits, dots and dashes, other than admin, reader or anyone; and"
              + " then read or write.");
    }
    return line;
  }

  static HashCode digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8);
  }

  Optional<Holder> holderOf(String token) {
    return Optional.ofNullable(contents.get().holders().get(digest(token)));
  }

  int faults() {
    return contents.get().faults().size();
  }

  boolean letsAnyoneRead() {
    return contents.get().anyoneReads();
  }

  private Contents reload() {
    Contents read = read();
    if (!read.faults().equals(faultsLogged)) {
      read.faults().forEach(LOG::error);
      faultsLogged = read.faults();
    }
    return read;
  }

  private Contents read() {
    List<String> lines;
    try {
      // All that counts is ASCII, so a comment in any encoding does no harm.
      lines = Files.readAllLines(file, ISO_8859_1);
    } catch (IOException e) {
      return new Contents(
          Map.of(),
          false,
          List.of("ALMANAC_TOKENS_FILE, " + file + ", cannot be read, so it grants nothing."));
    }
    Map<HashCode, Holder> holders = new HashMap<>();
    List<String> faults = new ArrayList<>();
    boolean anyoneReads = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = IGNORED.matcher(lines.get(i)).replaceAll("").strip();
      Matcher parts = LINE.matcher(line);
      if (OPEN_READS.matcher(line).matches()) {
        anyoneReads = true;
      } else if (!line.isEmpty()
          && (!parts.matches()
              || Access.RESERVED.contains(parts.group(1))
              || holders.putIfAbsent(
                      HashCode.fromString(parts.group(3).toLowerCase(Locale.ROOT)),
                      new Holder(parts.group(1), parts.group(2).equals("write")))
                  != null)) {
        // The line is not shown, as it may be a token that was pasted in place of its hash.
        faults.add(
            file
                + ", line "
                + (i + 1)
                + ": write a name, read or write, and the SHA-256 of a token that no other line"
                + " has, as `almanac-server token` does.");
      }
    }
    return new Contents(holders, anyoneReads, faults);
  }
}
