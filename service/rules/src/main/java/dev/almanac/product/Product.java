package dev.almanac.product;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.DateRange;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A futures product and the options on it. A term with no source is absent, never assumed.
 *
 * @param notices sent with every answer about the product
 * @param background what is always true of it, and so goes only with its terms and with
 *     explanations
 * @param seriesLeftOut a sentence on series that CME had and the cycles lack
 */
public record Product(
    String code,
    String name,
    String index,
    String source,
    List<Notice> notices,
    List<Notice> background,
    Dated<String> seriesLeftOut,
    FutureTerms futures,
    Optional<OptionTerms> options,
    Optional<String> whyNoOptions,
    LimitTerms limits,
    Sharing sharing,
    VendorNames vendors) {

  /** The terms that bear on a day, for an explanation of them all. */
  public Stream<Dated<?>> termsOn(LocalDate date, Reading reading) {
    Stream<Dated<?>> ofFutures =
        Stream.of(
            futures.dollarsPerPoint(),
            futures.tick(),
            futures.spreadTick(),
            futures.positionLimit(),
            futures.accountabilityLevel(),
            futures.reportableLevel(),
            futures.monthsListed(),
            futures.launch().traded(),
            futures.rollDaysBefore(),
            futures.lastTradeTime(),
            futures.onClosure(),
            limits.regime(),
            sharing.settlements(),
            sharing.references(),
            sharing.events(),
            sharing.opening());
    Stream<Dated<?>> ofOptions =
        options.stream()
            .flatMap(
                terms ->
                    Stream.of(
                        terms.listing(),
                        terms.ticks(),
                        terms.strikes(),
                        terms.maxFixingSpread(),
                        terms.exerciseDeadline(),
                        terms.weekliesAtMonthEnd(),
                        terms.settlement()));
    Stream<Dated<?>> ofLimits =
        limits.regime().on(date, reading).map(limits.regimes()::get).stream()
            .flatMap(
                regime ->
                    Stream.of(
                        regime.overnightPercent(),
                        regime.percents(),
                        regime.increment(),
                        regime.overnightIncrement(),
                        regime.observation(),
                        regime.stockHaltLength(),
                        regime.lockChecks(),
                        regime.lapse(),
                        regime.earlyCloseLapse()));
    return Stream.of(ofFutures, ofOptions, ofLimits).flatMap(Function.identity());
  }

  public OptionTerms requireOptions() {
    return options.orElseThrow(
        () ->
            Refusal.Reason.NOT_DEFINED.because(
                "%s has no option series in the catalog; ask for its futures.%s",
                code, whyNoOptions.map(why -> " " + why).orElse("")));
  }

  /** Returns what to know of a list of the series of these days. */
  public List<Notice> noticesOnSeries(DateRange days, Reading reading) {
    return Stream.concat(
            seriesLeftOut.entryOn(days.first(), reading).stream(),
            seriesLeftOut.timeline(reading).stream().filter(entry -> days.contains(entry.from())))
        .flatMap(entry -> entry.value().stream())
        .map(text -> NoticeCode.SERIES_LEFT_OUT.notice("%s", text))
        .toList();
  }
}
