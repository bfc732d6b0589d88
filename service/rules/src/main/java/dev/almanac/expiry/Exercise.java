package dev.almanac.expiry;

import static dev.almanac.answer.Refusal.Reason.NOT_PERMITTED;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.PriceKey;
import dev.almanac.futures.Futures;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.Right;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * 359A02.A: the day on which a series is exercised, and what decides it.
 *
 * @param price the Fixing Price or, for a quarterly, the underlying's settlement; an instruction
 *     needs none
 * @param settlement the underlying's settlement that day, which positions are marked to
 */
public record Exercise(
    OptionSeries series,
    LocalDate date,
    Optional<Instruction> instruction,
    Optional<BigDecimal> price,
    Optional<BigDecimal> settlement,
    List<Notice> notices) {

  /** What the holder of a quarterly option may tell the Clearing House. */
  public enum Instruction {
    EXERCISE,
    ABANDON
  }

  /** What the caller knows; the journal supplies any price left out. */
  public record Request(
      Optional<Instruction> instruction,
      Optional<Instant> instructionTime,
      Optional<BigDecimal> price,
      Optional<BigDecimal> settlement) {}

  /** What becomes of one option. */
  public record Outcome(Option option, boolean inTheMoney, boolean exercised) {}

  public static Exercise of(
      OptionSeries series, Request request, Settlements settlements, Trail trail) {
    if (request.instruction().isEmpty() && request.instructionTime().isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because("An instruction time needs an instruction.");
    }
    LocalDate date =
        request
            .instruction()
            .map(
                instruction ->
                    dayOf(
                        instruction,
                        request.instructionTime().orElse(series.exerciseDeadline()),
                        series,
                        settlements.futures()))
            .orElse(series.expiryDate());
    Exercise exercise = on(date, series, request, settlements, trail);
    if (exercise.price.isEmpty() && request.instruction().isEmpty()) {
      throw (series.family().isEuropean()
              ? fixingKey(series)
              : new PriceKey(PriceKey.Kind.SETTLEMENT, series.underlying().id(), date))
          .missing();
    }
    return exercise;
  }

  /**
   * The exercise that an assignment follows from. A quarterly may have been exercised on an earlier
   * day, or out of the money, and a European option cannot.
   */
  public static Exercise assigned(
      Option option,
      Optional<LocalDate> day,
      Optional<BigDecimal> settlement,
      Settlements settlements,
      Trail trail) {
    OptionSeries series = option.series();
    boolean european = series.family().isEuropean();
    LocalDate date =
        day.filter(early -> !european && early.isBefore(series.expiryDate()))
            .orElse(series.expiryDate());
    if (!tradesOn(series, date, settlements.futures())) {
      throw NOT_PERMITTED.because(
          "%s may be exercised only on a Business Day on which it trades, which %s is not"
              + " (359A02.A.1).",
          series.symbol(), date);
    }
    requirePossibleStrike(series, option.strike(), settlements.futures());
    Exercise exercise =
        on(
            date,
            series,
            new Request(Optional.empty(), Optional.empty(), Optional.empty(), settlement),
            settlements,
            trail);
    if (european
        && exercise.price.isPresent()
        && !exercise.outcome(option.right(), option.strike(), trail).exercised()) {
      throw NOT_PERMITTED.because(
          "%s is out of the money at the Fixing Price, %s, so none is exercised or assigned"
              + " (359A02.A.2).",
          option.symbol(), exercise.price.get());
    }
    return exercise;
  }

  private static Exercise on(
      LocalDate date, OptionSeries series, Request request, Settlements settlements, Trail trail) {
    if (series.product().requireOptions().isCashSettled(settlements.futures().terms(date, trail))) {
      throw Refusal.Reason.NOT_DEFINED.because(
          "%s is settled in cash, and how that is worked out and paid is not in hand, so Almanac"
              + " gives no exercise or assignment for it.",
          series.symbol());
    }
    Future underlying = settlements.futures().underlying(series, Trail.OFF);
    boolean european = series.family().isEuropean();
    Optional<BigDecimal> published =
        european
            ? settlements.record().price(fixingKey(series))
            : settlements
                .published(PriceKey.Kind.FINAL_SETTLEMENT, underlying, date)
                .map(PriceInput::value);
    Optional<BigDecimal> recordedSettlement =
        settlements.find(underlying, date).map(PriceInput::value);
    // The price decides once rounded to 0.01 (359A02.A.2).
    List<BigDecimal> given =
        Stream.concat(
                request.price().stream(), request.settlement().filter(unused -> !european).stream())
            .map(Grid.CENTS::nearest)
            .toList();
    Optional<BigDecimal> price =
        published
            .or(() -> given.stream().findFirst())
            .or(() -> european ? Optional.empty() : recordedSettlement);
    price.ifPresent(
        value ->
            trail.add(
                rule(series),
                "The %s on %s is %s.",
                european ? "Fixing Price" : "settlement of " + underlying.symbol(),
                date,
                value));

    List<Notice> notices = new ArrayList<>(series.notices());
    published
        .filter(value -> given.stream().anyMatch(other -> other.compareTo(value) != 0))
        .ifPresent(
            value ->
                notices.add(
                    NoticeCode.PUBLISHED_PRICE_USED.notice(
                        "The Exchange's published price, %s, is used in place of the one given.",
                        value)));
    Optional<BigDecimal> settlement =
        european
            ? request.settlement().or(() -> recordedSettlement)
            : published.or(request::settlement).or(() -> price);
    if (settlement.isEmpty()) {
      notices.add(
          NoticeCode.MARK_UNKNOWN.notice(
              "No settlement of %s is given or recorded for %s, so positions are not marked to"
                  + " market.",
              underlying.symbol(), date));
    }
    return new Exercise(series, date, request.instruction(), price, settlement, notices);
  }

  public Outcome outcome(Right right, BigDecimal strike, Trail trail) {
    // At the money, a European call is in and a quarterly call is not; neither put is.
    boolean inTheMoney =
        price
            .map(value -> value.compareTo(strike))
            .filter(
                comparison ->
                    right == Right.PUT
                        ? comparison < 0
                        : series.family().isEuropean() ? comparison >= 0 : comparison > 0)
            .isPresent();
    boolean exercised = instruction.map(Instruction.EXERCISE::equals).orElse(inTheMoney);
    trail.add(
        rule(series),
        "The %s %s is %s, and is %s %s.",
        strike,
        Words.of(right),
        price.isEmpty() ? "unpriced" : inTheMoney ? "in the money" : "out of the money",
        exercised ? "exercised" : "abandoned",
        instruction.isPresent() ? "as instructed" : "automatically");
    return new Outcome(new Option(series, right, strike), inTheMoney, exercised);
  }

  private static LocalDate dayOf(
      Instruction instruction, Instant time, OptionSeries series, Futures futures) {
    if (series.family().isEuropean()) {
      throw NOT_PERMITTED.because(
          "%s is European: it takes no early exercise and no contrary instruction (359A02.A.2).",
          series.symbol());
    }
    if (time.isAfter(series.exerciseDeadline())) {
      throw NOT_PERMITTED.because(
          "Instructions for %s were due by %s Chicago time, so the automatic rule applies"
              + " (359A02.A.1).",
          series.symbol(), Chicago.format(series.exerciseDeadline()));
    }
    if (instruction == Instruction.ABANDON) {
      return series.expiryDate();
    }
    LocalDate date = Chicago.date(time);
    LocalTime deadline =
        futures
            .terms(date, Trail.OFF)
            .require(series.product().requireOptions().exerciseDeadline());
    if (!tradesOn(series, date, futures) || Chicago.time(time).isAfter(deadline)) {
      throw NOT_PERMITTED.because(
          "%s may be exercised by %s Chicago time on a Business Day on which it trades, which %s is"
              + " not (359A02.A.1).",
          series.symbol(), deadline, Chicago.format(time));
    }
    return date;
  }

  /** Refuses a strike that is on no grid of 359A01.E, unless it is recorded as listed. */
  public static void requirePossibleStrike(
      OptionSeries series, BigDecimal strike, Futures futures) {
    List<Grid> grids = Strikes.grids(futures.terms(series.expiryDate(), Trail.OFF));
    if (!grids.isEmpty()
        && grids.stream().noneMatch(grid -> grid.contains(strike))
        && !futures.recordedStrikes(series.code(), series.expiryDate()).listed().contains(strike)) {
      throw Refusal.Reason.NOT_LISTED.because(
          "%s has no strike %s, which is a multiple of none of the intervals %s (359A01.E); if CME"
              + " lists it, record that with `almanac listing add`.",
          series.symbol(),
          strike.toPlainString(),
          grids.stream().map(Grid::increment).sorted().toList());
    }
  }

  private static boolean tradesOn(OptionSeries series, LocalDate date, Futures futures) {
    return date.equals(series.expiryDate())
        || (futures.calendar().tradeDates().contains(date) && series.isListedBy(date));
  }

  private static String rule(OptionSeries series) {
    return series.family().isEuropean() ? "359A02.A.2" : "359A02.A.1";
  }

  private static PriceKey fixingKey(OptionSeries series) {
    return new PriceKey(PriceKey.Kind.FIXING, series.code().id(), series.expiryDate());
  }
}
