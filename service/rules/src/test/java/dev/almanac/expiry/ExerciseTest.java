package dev.almanac.expiry;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.codes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Option;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Right;
import dev.almanac.testing.Fixtures;
import dev.almanac.testing.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExerciseTest {
  private static final BigDecimal STRIKE = new BigDecimal("25000");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # series, price,  call,  put
          Q3AZ26, 25000.01, true,  false
          Q3AZ26, 25000.00, true,  false
          Q3AZ26, 24999.995, true, false
          Q3AZ26, 24999.99, false, true
          NQZ26,  25000.01, true,  false
          NQZ26,  25000.00, false, false
          NQZ26,  24999.99, false, true
          """)
  void theStylesDifferOnlyAtTheMoney(String symbol, String price, boolean call, boolean put) {
    Exercise exercise = exercise(Market.rulebook(), symbol, price, null, null);
    assertThat(exercise.outcome(Right.CALL, STRIKE, Trail.OFF).exercised()).isEqualTo(call);
    assertThat(exercise.outcome(Right.PUT, STRIKE, Trail.OFF).exercised()).isEqualTo(put);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          25100, ABANDON,  2026-12-18 17:30, false, 2026-12-18
          25100, ABANDON,  2026-12-01 10:00, false, 2026-12-18
          24900, EXERCISE, 2026-12-18 17:30, true,  2026-12-18
          24900, EXERCISE, ,                 true,  2026-12-18
          25100, EXERCISE, 2026-12-01 17:30, true,  2026-12-01
          """)
  void aQuarterlyFollowsATimelyInstruction(
      String price,
      Exercise.Instruction instruction,
      String time,
      boolean exercised,
      LocalDate day) {
    Exercise exercise = exercise(Market.rulebook(), "NQZ26", price, instruction, time);
    assertThat(exercise.outcome(Right.CALL, STRIKE, Trail.OFF).exercised()).isEqualTo(exercised);
    assertThat(exercise.date()).isEqualTo(day);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          NQZ26,  ABANDON,  2026-12-18 17:30:01, were due by
          NQZ26,  EXERCISE, 2026-12-01 17:30:01, on a Business Day
          NQZ26,  EXERCISE, 2026-11-26 10:00,    on a Business Day
          NQU26,  EXERCISE, 2024-12-02 10:00,    on which it trades
          Q3AZ26, ABANDON,  2026-12-21 14:00,    is European
          Q3AZ26, EXERCISE, 2026-12-18 14:00,    is European
          """)
  void refusesOtherInstructions(
      String symbol, Exercise.Instruction instruction, String time, String why) {
    assertRefused(
            Refusal.Reason.NOT_PERMITTED,
            () -> exercise(Market.rulebook(), symbol, "25100", instruction, time))
        .contains(why);
  }

  // Three options, marked 10 points over the strike: 3 x 10 x $20.
  @ParameterizedTest
  @CsvSource({"CALL, 3, 600.00", "PUT, -3, -600.00"})
  void createsOppositePositionsAtTheStrike(
      Right right, long holderQuantity, BigDecimal holderMark) {
    Option option = new Option(Market.rulebook().series("Q3AZ26"), right, STRIKE);
    Optional<BigDecimal> settlement = Optional.of(new BigDecimal("25010"));
    ContractCode march = new ContractCode("NQ", YearMonth.of(2027, 3));
    assertThat(
            FuturesPosition.ofHolder(
                option, 3, settlement, Market.rulebook().terms("NQ", "2026-12-21")))
        .isEqualTo(new FuturesPosition(march, holderQuantity, STRIKE, Optional.of(holderMark)));
    assertThat(
            FuturesPosition.ofWriter(
                option, 3, settlement, Market.rulebook().terms("NQ", "2026-12-21")))
        .isEqualTo(
            new FuturesPosition(march, -holderQuantity, STRIKE, Optional.of(holderMark.negate())));
  }

  @Test
  void aPublishedPriceWinsOverTheCallers() {
    Market market =
        Market.rulebook()
            .withPrices(
                "2026-12-21 Q3AZ2026 fixing 24999.99",
                "2026-12-21 NQH2027 settlement 25000.25",
                "2026-12-18 NQZ2026 final_settlement 24000.10");
    Exercise european = exercise(market, "Q3AZ26", "25100", null, null);
    assertThat(european.price()).contains(new BigDecimal("24999.99"));
    assertThat(european.settlement()).contains(new BigDecimal("25000.25"));
    assertThat(codes(european.notices())).containsExactly("PUBLISHED_PRICE_USED");
    assertThat(exercise(market, "NQZ26", null, null, null).price())
        .contains(new BigDecimal("24000.10"));
  }

  @Test
  void makesUpNeitherAPriceNorAMark() {
    assertRefused(
            Refusal.Reason.MISSING_PRICE,
            () -> exercise(Market.rulebook(), "Q3AZ26", null, null, null))
        .contains("fixing of Q3AZ2026");
    assertThat(exercise(Market.rulebook(), "Q3AZ26", "25100", null, null).settlement()).isEmpty();
  }

  private static Exercise exercise(
      Market market, String symbol, String price, Exercise.Instruction instruction, String time) {
    Exercise.Request request =
        new Exercise.Request(
            Optional.ofNullable(instruction),
            Optional.ofNullable(time).map(Fixtures::chicago),
            Optional.ofNullable(price).map(BigDecimal::new),
            Optional.empty());
    return Exercise.of(market.series(symbol), request, market.settlements("NQ"), Trail.OFF);
  }
}
