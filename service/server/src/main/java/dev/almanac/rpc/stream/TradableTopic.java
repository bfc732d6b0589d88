package dev.almanac.rpc.stream;

import com.google.common.primitives.Bytes;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.orders.DaySheet;
import dev.almanac.orders.SheetParts;
import dev.almanac.v1.Position;
import dev.almanac.v1.TradableDay;
import dev.almanac.v1.WatchTradableStateResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One product's sheets for two trade dates. */
public record TradableTopic(String product, DayChanges changes, SheetParts parts)
    implements Topic<List<TradableDay>> {
  /** A day is kept past its end, for a reader whose clock is behind the server's. */
  private static final Duration GRACE = Duration.ofMinutes(5);

  @Override
  public Frame<List<TradableDay>> frame(View view) {
    LocalDate first = view.tradeDateAt(view.now().minus(GRACE));
    return new Frame<>(
        Stream.of(first, view.calendar().tradeDates().next(first))
            .map(date -> new DaySheet(view, view.catalog().product(product), date, parts).message())
            .toList(),
        view.globex().end(first).plus(GRACE));
  }

  @Override
  public Optional<String> gateProduct() {
    return Optional.of(product);
  }

  /**
   * The days are serialized once, for all the gates that make the same step, and each gate's own
   * token follows them. Messages that follow one another on the wire are one message.
   */
  @Override
  public byte[] change(
      Optional<List<TradableDay>> held, List<TradableDay> state, Position position) {
    byte[] days =
        parts.get(
            List.of(product, changes, position.view().reading(), held.isEmpty()),
            List.of(held, state),
            () -> {
              var message = WatchTradableStateResponse.newBuilder();
              for (TradableDay day : state) {
                message.addDays(
                    changes.between(
                        held.orElse(List.of()).stream()
                            .filter(old -> old.getTradeDate().equals(day.getTradeDate()))
                            .findAny(),
                        day));
              }
              return message.build().toByteArray();
            });
    return Bytes.concat(days, heartbeat(position).toByteArray());
  }

  @Override
  public WatchTradableStateResponse heartbeat(Position position) {
    View view = position.view();
    return WatchTradableStateResponse.newBuilder()
        .setResumeToken(position.token())
        .setCurrent(position.caughtUp() && !view.engine().journal().isStale())
        .addAllDoubts(Messages.doubts(view.doubtsAtPresent(view.catalog().product(product).code())))
        .setBasis(Messages.basis(view, List.of()))
        .build();
  }

  @Override
  public Object liveState(View view) {
    return view.doubtsAtPresent(view.catalog().product(product).code());
  }

  /** Names only the product, so that a token holds on every replica. */
  @Override
  public String toString() {
    return "TradableTopic[" + product + "]";
  }
}
