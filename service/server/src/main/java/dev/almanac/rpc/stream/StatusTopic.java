package dev.almanac.rpc.stream;

import dev.almanac.answer.Trail;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.trading.MarketDay;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.Position;
import dev.almanac.v1.WatchTradingStatusResponse;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * One contract's trading status. The state leaves the time out, so that only real changes differ.
 */
public record StatusTopic(String symbol) implements Topic<dev.almanac.v1.TradingStatus> {

  @Override
  public Frame<dev.almanac.v1.TradingStatus> frame(View view) {
    TradingStatus status = view.resolver().status(symbol, view.now(), Trail.OFF);
    Instant timed =
        Collections.min(
            List.of(
                status.nextChange().orElse(Instant.MAX), view.globex().end(status.tradeDate())));
    // An event may be recorded ahead of its time.
    Instant validUntil =
        MarketDay.timeline(
                view.settlements(status.instrument().product()),
                Optional.of(status.instrument().contractId()),
                status.tradeDate())
            .tailMap(view.now(), false)
            .keySet()
            .stream()
            .findFirst()
            .filter(timed::isAfter)
            .orElse(timed);
    return new Frame<>(
        Messages.status(status, Trail.OFF).toBuilder().clearTime().build(), validUntil);
  }

  @Override
  public byte[] change(
      Optional<dev.almanac.v1.TradingStatus> held,
      dev.almanac.v1.TradingStatus state,
      Position position) {
    return heartbeat(position).toBuilder()
        .setStatus(state.toBuilder().setTime(Wire.time(position.view().now())))
        .build()
        .toByteArray();
  }

  @Override
  public WatchTradingStatusResponse heartbeat(Position position) {
    View view = position.view();
    return WatchTradingStatusResponse.newBuilder()
        .setResumeToken(position.token())
        .setBasis(Messages.basis(view, List.of()))
        .build();
  }
}
