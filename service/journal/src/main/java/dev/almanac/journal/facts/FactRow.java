package dev.almanac.journal.facts;

import static com.google.common.base.Preconditions.checkArgument;

import dev.almanac.answer.Words;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A fact as five texts: the form that the database and backups both hold. */
public record FactRow(String type, String occurs, String subject, String kind, String value) {
  // A start reads each day and contract many times, and finding one is quicker than parsing it.
  private static final Map<String, LocalDate> DAYS = new ConcurrentHashMap<>();
  private static final Map<String, ContractId> FUTURES = new ConcurrentHashMap<>();
  private static final Map<String, ContractId> SERIES = new ConcurrentHashMap<>();

  static FactRow of(Fact fact, String subject, String kind, String value) {
    return new FactRow(Words.of(fact.kind()), fact.date().toString(), subject, kind, value);
  }

  LocalDate date() {
    return day(occurs);
  }

  static LocalDate day(String text) {
    return DAYS.computeIfAbsent(text, LocalDate::parse);
  }

  /** Reads the subject as a contract's id. */
  ContractId contract(ContractId.Kind of) {
    return (of == ContractId.Kind.FUTURE ? FUTURES : SERIES)
        .computeIfAbsent(subject, id -> new ContractId(of, ContractCode.ofId(id)));
  }

  /**
   * Splits a text into so many parts, of which the last takes the rest. A start does this for every
   * row, and {@link String#split} would make several more objects each time.
   */
  public static String[] split(String text, char separator, int count) {
    String[] parts = new String[count];
    int start = 0;
    for (int part = 0; part < count - 1; part++) {
      int end = text.indexOf(separator, start);
      checkArgument(end >= 0, "a stored value has fewer than %s parts", count);
      parts[part] = text.substring(start, end);
      start = end + 1;
    }
    parts[count - 1] = text.substring(start);
    return parts;
  }

  static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
