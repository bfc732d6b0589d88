package dev.almanac.answer;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Gives each person or account the spelling in which it first came, as case and kinds of space make
 * no new one. Not thread-safe.
 */
public final class Names {
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

  private final Map<String, String> firstSpellings = new HashMap<>();

  public String of(String name) {
    String key =
        SPACE
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
            .replaceAll(" ")
            .strip()
            .toLowerCase(Locale.ROOT);
    return firstSpellings.computeIfAbsent(key, unused -> name);
  }
}
