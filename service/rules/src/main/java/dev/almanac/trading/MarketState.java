package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Notice;
import java.util.List;
import java.util.Optional;

/**
 * The state of one product's market at an instant, which its listed contracts share unless one is
 * singled out.
 *
 * @param floors which limits are in force; absent while Globex is shut
 * @param evidence for the state, which is {@link Evidence#STATED} if it is observed
 * @param preOpen how an order that may wait fares, while the market does not trade
 */
public record MarketState(
    TradingStatus.State state,
    Optional<Floors> floors,
    Evidence evidence,
    PreOpen preOpen,
    String reason,
    List<Notice> notices) {}
