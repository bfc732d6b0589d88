package dev.almanac.sdk;

import dev.almanac.v1.Family;
import dev.almanac.v1.Notice;
import dev.almanac.v1.SettlementMethod;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A product's terms on one day. The fields are those of {@code Product}. */
public record ProductTerms(
    String code,
    String name,
    String index,
    BigDecimal dollarsPerPoint,
    Increment tick,
    Optional<Increment> spreadTick,
    Optional<Long> positionLimit,
    SettlementMethod settlementMethod,
    Optional<Integer> monthsListed,
    List<Family> families,
    Optional<OptionIncrements> optionTicks,
    String source,
    LocalDate date,
    List<String> globexCodes,
    List<Notice> notices,
    List<Step> steps,
    boolean optionsCashSettled) {
  /** A tick, and its worth for one contract. */
  public record Increment(BigDecimal points, BigDecimal dollars) {}

  /** The tick up to a premium, included. The last band has no end. */
  public record Band(Increment tick, Optional<BigDecimal> upTo) {}

  /** The ticks of options. */
  public record OptionIncrements(
      Increment standard, Increment fine, Optional<BigDecimal> fineUpTo, List<Band> bands) {}
}
