package dev.almanac.answer;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How the names of enum constants are written in files and sentences. */
public final class Words {
  private Words() {}

  /** {@code END_OF_MONTH} gives {@code end_of_month}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The constant that a word names, in any letter case. */
  public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
    String name = word.strip().toUpperCase(Locale.ROOT);
    return EnumSet.allOf(type).stream().filter(constant -> constant.name().equals(name)).findAny();
  }

  public static <E extends Enum<E>> String choices(Class<E> type) {
    return EnumSet.allOf(type).stream().map(Words::of).collect(Collectors.joining(", "));
  }
}
