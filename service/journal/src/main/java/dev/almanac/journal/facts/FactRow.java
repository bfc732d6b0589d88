package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A fact as five texts: the form that the database and backups both hold. */
public record FactRow(String type, String occurs, String subject, String kind, String value) {
  // Many facts name each day and contract, and share one object for it.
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
    return contract(of, subject);
  }

  static ContractId contract(ContractId.Kind of, String subject) {
    return (of == ContractId.Kind.FUTURE ? FUTURES : SERIES)
        .computeIfAbsent(subject, id -> new ContractId(of, ContractCode.ofId(id)));
  }

  static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
