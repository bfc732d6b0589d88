package dev.almanac.expiry;

import dev.almanac.answer.Refusal;
import java.math.BigDecimal;
import java.util.Optional;

/** A stock in the index on the final settlement day (36003.A, 37703.A). */
public record Component(
    String symbol,
    BigDecimal indexShares,
    Optional<BigDecimal> opening,
    Optional<BigDecimal> previousClose,
    Optional<BigDecimal> nextOpening,
    boolean nextOpeningDirected) {

  /** Which of a stock's prices counts. */
  public enum Source {
    OPENING,
    PREVIOUS_CLOSE,
    NEXT_OPENING
  }

  /** The direction to wait concerns only a stock that did not trade. */
  public Source source() {
    return opening.isPresent()
        ? Source.OPENING
        : nextOpeningDirected ? Source.NEXT_OPENING : Source.PREVIOUS_CLOSE;
  }

  public BigDecimal price() {
    return opening
        .or(() -> nextOpeningDirected ? nextOpening : previousClose)
        .orElseThrow(
            () ->
                Refusal.Reason.INSUFFICIENT_DATA.because(
                    "%s has no opening price, so it needs its %s.",
                    Refusal.quote(symbol),
                    nextOpeningDirected ? "next opening price" : "previous close"));
  }
}
