package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sheet.Findings;
import dev.almanac.v1.Doubt;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets up an {@link OrderGate}. By default no doubt rejects an order. Not thread-safe. */
public final class GateBuilder {
  final Almanac almanac;
  final List<String> products;
  // Three missed heartbeats.
  Duration silence = Duration.ofSeconds(15);
  @Nullable Clock clock;
  int rejectedDoubts;
  boolean provisionalLimits;
  boolean preOpen;

  GateBuilder(Almanac almanac, List<String> products) {
    this.almanac = almanac;
    this.products = products;
  }

  /**
   * Sets how long the gate trusts a silent server. A heartbeat comes every five seconds, so allow
   * more. Default: 15 s.
   */
  @CanIgnoreReturnValue
  public GateBuilder silence(Duration silence) {
    this.silence = silence;
    return this;
  }

  /**
   * Sets the clock that says when an order with no time arrives, such as {@link
   * Almanac#serverClock} for a sandbox. Default: this machine's.
   */
  @CanIgnoreReturnValue
  public GateBuilder clock(Clock clock) {
    this.clock = clock;
    return this;
  }

  /** Rejects an order on any doubt, as {@code IN_DOUBT}. */
  @CanIgnoreReturnValue
  public GateBuilder strict() {
    return rejectOn(Doubt.values());
  }

  /** Rejects an order on these doubts. */
  @CanIgnoreReturnValue
  public GateBuilder rejectOn(Doubt... doubts) {
    rejectedDoubts |= Findings.of(List.of(doubts));
    return this;
  }

  /**
   * Takes a limit that lacks a price as a range, so that only an order within that range is in
   * doubt.
   */
  @CanIgnoreReturnValue
  public GateBuilder provisionalLimits() {
    provisionalLimits = true;
    return this;
  }

  /** Also passes an order while Globex takes orders without matching them. */
  @CanIgnoreReturnValue
  public GateBuilder preOpen() {
    preOpen = true;
    return this;
  }

  /** Returns once the gate holds every product, and throws if no server can give one. */
  public OrderGate start() {
    return OrderGate.start(this);
  }
}
