package dev.almanac.imports;

import dev.almanac.answer.Words;
import dev.almanac.layouts.Layout;
import java.util.Optional;

/**
 * What a caller says of a table, where its own cells leave it open.
 *
 * @param symbol what a history or a chain is of, or else empty
 */
public record ImportHints(String symbol, Optional<Kind> kind, boolean datesAsWritten) {
  /** The API's {@code TableKind} describes each of these. */
  public enum Kind {
    PRICES,
    LISTINGS
  }

  boolean says(Kind other) {
    return kind.equals(Optional.of(other));
  }

  /** Returns these hints, with the kind that a layout holds unless the caller has said one. */
  ImportHints orOf(Layout layout) {
    return new ImportHints(
        symbol, kind.or(() -> Words.parse(Kind.class, Words.of(layout.content()))), datesAsWritten);
  }
}
