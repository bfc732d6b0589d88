package dev.almanac.tables;

import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Pattern;

/** A column that a reader looks for, under any of its names; earlier names are preferred. */
public record Column(String name, Type type, boolean required, List<String> names) {
  private static final Pattern DECORATION =
      Pattern.compile("\\([^)]*\\)|\\[[^]]*]|[^\\p{L}\\p{N}]");

  private static final ResourceBundle WORDS = ResourceBundle.getBundle("tables.words", Locale.ROOT);

  /** What the cells hold. */
  public enum Type {
    TEXT,
    NUMBER,
    DATE
  }

  public static Column text(String... names) {
    return new Column(names[0], Type.TEXT, true, List.of(names));
  }

  public static Column number(String... names) {
    return new Column(names[0], Type.NUMBER, true, List.of(names));
  }

  /** Dates, with or without a time of day. */
  public static Column date(String... names) {
    return new Column(names[0], Type.DATE, true, List.of(names));
  }

  /** A column under the headings that {@code words.properties} lists for its name. */
  public static Column listed(String name, Type type) {
    return new Column(name, type, true, Splitter.on(", ").splitToList(WORDS.getString(name)));
  }

  /** The pattern that the same file has under a key; if it has none, one of empty text. */
  static Pattern pattern(String key) {
    return Pattern.compile(WORDS.containsKey(key) ? WORDS.getString(key) : "");
  }

  public Column optional() {
    return new Column(name, type, false, names);
  }

  /** Returns this column under another name in messages and in {@code --column}. */
  public Column called(String other) {
    return new Column(other, type, required, names);
  }

  /** A heading without its case, accents, spacing, punctuation or bracketed unit. */
  public static String normalize(String heading) {
    return DECORATION
        .matcher(Normalizer.normalize(heading, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  boolean isHeaded(String heading) {
    return names.stream().map(Column::normalize).anyMatch(normalize(heading)::equals);
  }
}
