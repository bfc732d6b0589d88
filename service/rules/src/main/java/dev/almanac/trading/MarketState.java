package dev.almanac.trading;

import dev.almanac.answer.Notice;
import java.util.List;
import java.util.Optional;

/**
 * The state of one product's market at an instant, which all of its listed contracts share.
 *
 * @param stage which limits are in force; absent while Globex is shut
 */
public record MarketState(
    TradingStatus.State state, Optional<LimitStage> stage, String reason, List<Notice> notices) {}
