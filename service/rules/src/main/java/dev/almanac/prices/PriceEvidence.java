package dev.almanac.prices;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Precedence;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Holds one day's prices of a product against the day before's and against each other. A price is
 * suspect if any of that contradicts it, unless a person has confirmed it since.
 */
public record PriceEvidence(Settlements settlements, LocalDate day) {
  /**
   * Since this day the settlement and the reference price have been one average, rounded in two
   * ways.
   */
  public static final LocalDate SAME_AVERAGE_FROM = LocalDate.of(2020, 10, 26);

  // More than a quiet day's move, and less than a quarter's carry has been since 2022.
  private static final double NOTICEABLE = 0.003;
  // A future and its index move within this of each other.
  private static final double ALIKE = 0.02;
  // No day's fall passes the third floor by much.
  private static final double LARGEST_MOVE = 0.25;

  /**
   * A reason to distrust some prices.
   *
   * @param prices confirming any of these settles it
   * @param since the revision that brought any other evidence against them, or 0
   */
  public record Suspicion(Notice notice, List<PriceKey> prices, long since) {
    Suspicion(Notice notice, PriceInput... prices) {
      this(notice, Stream.of(prices).map(PriceInput::key).toList(), 0);
    }

    public boolean isSettled(MarketRecord record) {
      return Precedence.isConfirmed(record, prices, since);
    }
  }

  /** Returns what speaks against the index's close, in the limits of a future. */
  public List<Suspicion> againstIndex(Future future) {
    List<Suspicion> found = new ArrayList<>();
    index(day)
        .ifPresent(
            close -> {
              if (index(dayBefore()).filter(before -> isSame(before, close)).isPresent()) {
                found.add(repeated(close));
              }
              jump(close).filter(unused -> !isBorneOut(close, future)).ifPresent(found::add);
            });
    return found;
  }

  /** Returns what speaks against a future's recorded price. */
  public List<Suspicion> against(Future future, PriceInput price) {
    List<Suspicion> found = new ArrayList<>();

    jump(price)
        .filter(unused -> others(future).noneMatch(other -> areAlike(move(future), other)))
        .ifPresent(found::add);
    if (settlements
            .recorded(price.key().on(dayBefore()))
            .filter(before -> isSame(before, price))
            .isPresent()
        && Math.abs(indexMove().orElse(0)) > NOTICEABLE) {
      found.add(repeated(price));
    }
    index(day)
        .ifPresent(
            close -> {
              IndexBasis.doubt(future, day, price.value(), close.value())
                  .ifPresent(notice -> found.add(new Suspicion(notice, price, close)));
              inversion(future, close).ifPresent(found::add);
            });
    settlements
        .published(Kind.REFERENCE, future, day)
        .ifPresent(
            reference ->
                farSettlement(future, reference.value())
                    .ifPresent(
                        settlement ->
                            found.add(
                                new Suspicion(
                                    NoticeCode.PRICES_DISAGREE.notice(
                                        "At %s, %s is too far from that day's settlement, %s.",
                                        reference.value(),
                                        reference.key().describe(),
                                        settlement.value()),
                                    reference,
                                    settlement))));
    return found;
  }

  /**
   * Returns the future's settlement, if it is too far from a reference price to be of the same
   * average.
   */
  public Optional<PriceInput> farSettlement(Future future, BigDecimal reference) {
    BigDecimal slack =
        settlements
            .futures()
            .terms(day, Trail.OFF)
            .findSilently(future.product().futures().tick())
            .map(tick -> tick.increment().multiply(BigDecimal.valueOf(2)))
            .orElse(BigDecimal.ONE);
    return settlements
        .find(future, day)
        .filter(
            settlement ->
                !day.isBefore(SAME_AVERAGE_FROM)
                    && settlement.value().subtract(reference).abs().compareTo(slack) > 0);
  }

  /** A future's move is held against its index's, or with no index against the other months'. */
  private Stream<OptionalDouble> others(Future future) {
    return index(day).isPresent()
        ? Stream.of(indexMove())
        : months().filter(other -> !other.code().equals(future.code())).map(this::move);
  }

  /** A future bears out the index if it moved alike or, with no move on record, lies beside it. */
  private boolean isBorneOut(PriceInput close, Future future) {
    return Math.abs(indexMove().orElse(1)) <= LARGEST_MOVE
        && Stream.concat(Stream.of(future), months().limit(1))
            .anyMatch(
                one ->
                    move(one).isPresent()
                        ? areAlike(move(one), indexMove())
                        : settlements
                            .findOrReference(one, day)
                            .filter(
                                price ->
                                    IndexBasis.doubt(one, day, price.value(), close.value())
                                        .isEmpty())
                            .isPresent());
  }

  /**
   * While futures are above their index, each month is above the one before. Two that are not may
   * be swapped.
   */
  private Optional<Suspicion> inversion(Future future, PriceInput close) {
    List<YearMonth> months = settlements.pricedMonths(day);
    int own = months.indexOf(future.code().month());
    List<PriceInput> prices =
        months
            .subList(Math.max(0, own - 1), own < 0 ? 0 : Math.min(months.size(), own + 2))
            .stream()
            .flatMap(
                month ->
                    settlements
                        .findOrReference(settlements.futures().get(month, Trail.OFF), day)
                        .stream())
            .toList();
    for (int near = 0; near + 1 < prices.size(); near++) {
      PriceInput first = prices.get(near);
      PriceInput second = prices.get(near + 1);
      if (change(close, first) > NOTICEABLE && change(first, second) < -NOTICEABLE) {
        return Optional.of(
            new Suspicion(
                NoticeCode.PRICES_DISAGREE.notice(
                    "On %s, %s at %s is above both its index and the later %s, at %s; the two may"
                        + " be swapped.",
                    day, first.symbol(), first.value(), second.symbol(), second.value()),
                first,
                second));
      }
    }
    return Optional.empty();
  }

  private Optional<Suspicion> jump(PriceInput price) {
    return PriceMoves.warning(
            price.key(), price.value(), settlements.record(), settlements.futures().calendar())
        .map(notice -> new Suspicion(notice, price));
  }

  public static Notice repetition(PriceKey key, BigDecimal value) {
    return NoticeCode.PRICE_REPEATED.notice(
        "At %s, %s repeats the previous day's to the cent.", value, key.describe());
  }

  private static Suspicion repeated(PriceInput price) {
    return new Suspicion(repetition(price.key(), price.value()), price);
  }

  private Stream<Future> months() {
    return settlements.pricedMonths(day).stream()
        .map(month -> settlements.futures().get(month, Trail.OFF));
  }

  private OptionalDouble move(Future future) {
    return change(
        settlements.findOrReference(future, dayBefore()), settlements.findOrReference(future, day));
  }

  private OptionalDouble indexMove() {
    return change(index(dayBefore()), index(day));
  }

  private Optional<PriceInput> index(LocalDate date) {
    return settlements.recorded(settlements.indexClose(date));
  }

  private LocalDate dayBefore() {
    return settlements.futures().calendar().actual().previous(day);
  }

  private static boolean areAlike(OptionalDouble one, OptionalDouble other) {
    return one.isPresent()
        && other.isPresent()
        && Math.abs(one.getAsDouble()) <= LARGEST_MOVE
        && Math.abs(one.getAsDouble() - other.getAsDouble()) <= ALIKE;
  }

  private static boolean isSame(PriceInput one, PriceInput other) {
    return one.value().compareTo(other.value()) == 0;
  }

  private static OptionalDouble change(Optional<PriceInput> from, Optional<PriceInput> to) {
    return from.isPresent() && to.isPresent()
        ? OptionalDouble.of(change(from.get(), to.get()))
        : OptionalDouble.empty();
  }

  private static double change(PriceInput from, PriceInput to) {
    return to.value().doubleValue() / from.value().doubleValue() - 1;
  }
}
