package dev.almanac.imports;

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
}
