package dev.almanac.sdk;

import dev.almanac.v1.Right;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a symbol names, or why it names nothing: exactly one of the last five. The fields are those
 * of {@code Resolution}.
 */
public record ResolvedSymbol(
    String input,
    String written,
    Optional<LocalDate> asOf,
    Optional<FutureContract> future,
    Optional<Series> series,
    Optional<SingleOption> option,
    Optional<AlmanacException> error,
    Optional<InstrumentList.Item> spread) {
  /** A call or a put. */
  public record SingleOption(String symbol, Series series, Right right, BigDecimal strike) {}
}
