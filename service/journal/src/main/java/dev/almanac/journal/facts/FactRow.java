package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import java.time.LocalDate;
import java.util.Locale;

/** A fact as five texts: the form that the database and backups both hold. */
public record FactRow(String type, String occurs, String subject, String kind, String value) {
  static FactRow of(Fact fact, String subject, String kind, String value) {
    return new FactRow(Words.of(fact.kind()), fact.date().toString(), subject, kind, value);
  }

  LocalDate date() {
    return LocalDate.parse(occurs);
  }

  static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
