package dev.almanac.imports;

import com.google.common.collect.Sets;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.catalog.Catalog;
import dev.almanac.tables.ContractText;
import dev.almanac.tables.Row;
import dev.almanac.tables.TableException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The symbols of the rows that a reader passed over, with those set apart that look like the
 * catalog's own.
 */
final class LeftOutSymbols {
  private static final int MAX_NAMED = 20;

  private final Predicate<String> looksOwn;
  private final Set<String> others = new LinkedHashSet<>();
  private final Set<String> unread = new LinkedHashSet<>();

  LeftOutSymbols(Catalog catalog) {
    looksOwn = ContractText.mentionsOneOf(catalog.roots().keySet());
  }

  /** Counts a row whose symbol was understood, and is not wanted. */
  void addOther(Row row, String symbol) {
    remember(others, symbol);
    row.leaveOut("other symbols");
  }

  void addUnknown(Row row, String symbol) {
    if (looksOwn.test(symbol)) {
      remember(unread, symbol);
      row.leaveOut("symbols that could not be read");
    } else {
      addOther(row, symbol);
    }
  }

  Set<String> others() {
    return others;
  }

  Set<String> all() {
    return Sets.union(unread, others);
  }

  Optional<Notice> unreadNotice() {
    return Optional.of(unread)
        .filter(symbols -> !symbols.isEmpty())
        .map(
            symbols ->
                NoticeCode.UNREAD_SYMBOLS.notice(
                    "The rows of %s%s are left out. They seem to be of the catalog's products, in a"
                        + " spelling that is not read; write them as Globex does.",
                    symbols.stream()
                        .limit(MAX_NAMED)
                        .map(TableException::quote)
                        .collect(Collectors.joining(", ")),
                    symbols.size() > MAX_NAMED ? " and others" : ""));
  }

  private static void remember(Set<String> symbols, String symbol) {
    if (symbols.size() <= MAX_NAMED) {
      symbols.add(symbol);
    }
  }
}
