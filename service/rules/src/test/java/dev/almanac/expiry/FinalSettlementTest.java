package dev.almanac.expiry;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.testing.Market;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinalSettlementTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # opening, previous close, next opening, directed, price, source
          10, 20, 30, false, 10, OPENING
          10, 20, 30, true,  10, OPENING
          ,   20, 30, false, 20, PREVIOUS_CLOSE
          ,   20, 30, true,  30, NEXT_OPENING
          """)
  void choosesEachStocksPrice(
      String opening,
      String close,
      String next,
      boolean directed,
      String price,
      Component.Source source) {
    Component stock = stock("A", "1", opening, close, next, directed);
    assertThat(stock.price()).isEqualTo(price);
    assertThat(stock.source()).isEqualTo(source);
  }

  @Test
  void dividesTheComponentsValueAndPaysTheLastVariation() {
    // (100 x 50.25 + 200 x 20 + 10 x 300) / 3 = 12025 / 3 = 4008.333
    List<Component> stocks =
        List.of(
            stock("A", "100", "50.25", null, null, false),
            stock("B", "200", null, "20", null, false),
            stock("C", "10", null, "1", "300", true));
    FinalSettlement settlement = settle(Market.rulebook(), stocks);
    assertThat(settlement.price()).isEqualTo("4008.33");
    // 8.33 points x $50 x 4 contracts
    assertThat(
            settlement.payment(
                4, new BigDecimal("4000"), Market.rulebook().terms("BIO", "2026-12-18"), Trail.OFF))
        .isEqualTo("1666.00");
    assertThat(
            settlement.payment(
                -4,
                new BigDecimal("4000"),
                Market.rulebook().terms("BIO", "2026-12-18"),
                Trail.OFF))
        .isEqualTo("-1666.00");
  }

  @Test
  void thePublishedPriceWins() {
    FinalSettlement settlement =
        settle(
            Market.rulebook().withPrices("2026-12-18 BIOZ2026 final_settlement 4100.07"),
            List.of(stock("A", "1", "1", null, null, false)));
    assertThat(settlement)
        .extracting(FinalSettlement::price, FinalSettlement::published)
        .containsExactly(new BigDecimal("4100.07"), true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # future | closure            | prices                                                                   | price    | published | notice
          NQM27    |                    | 2027-06-17 NQ settlement 25300                                           | 25300    | false | SETTLEMENT_AS_FINAL
          MNQM27   |                    | 2027-06-17 NQM2027 final_settlement 25310.17                             | 25310.17 | true  |
          NQH27    | 2027-03-19 closure | 2027-03-18 NQ settlement 25300                                           | 25300    | false | SETTLEMENT_AS_FINAL
          NQH27    | 2027-03-19 closure | 2027-03-18 NQ settlement 25300; 2027-03-18 NDX index_close 25290.11      | 25290.11 | false |
          ESH27    | 2027-03-19 closure | 2027-03-18 SPX index_close 7000; 2027-03-18 ESH2027 final_settlement 7001 | 7001    | true  |
          """)
  void onlyAFinalSettlementIsPublishedAndAClosureSettlesOnTheIndexClose(
      String symbol,
      String closure,
      String prices,
      String price,
      boolean published,
      String notice) {
    Market market =
        Market.exchange()
            .withClosures(closure)
            .withPrices(split(prices, ";").toArray(String[]::new));
    Future future = market.future(symbol);

    FinalSettlement settlement =
        FinalSettlement.of(
            future,
            List.of(),
            Optional.empty(),
            market.settlements(future.product().code()),
            Trail.OFF);

    assertThat(settlement.price()).isEqualTo(price);
    assertThat(settlement.published()).isEqualTo(published);
    assertThat(codes(settlement.notices())).isEqualTo(split(notice, " "));
  }

  @Test
  void openingPricesDoNotSettleAFutureThatAClosureBroughtForward() {
    Market market = Market.exchange().withClosures("2027-03-19 closure");
    assertRefused(
            Refusal.Reason.MISSING_PRICE,
            () ->
                FinalSettlement.of(
                    market.future("NQH27"),
                    List.of(stock("A", "1", "1", null, null, false)),
                    Optional.of(BigDecimal.ONE),
                    market.settlements("NQ"),
                    Trail.OFF))
        .contains("index_close of NDX", "2027-03-18");
  }

  @Test
  void refusesIncompleteComponents() {
    Component traded = stock("A", "1", "1", null, null, false);
    assertRefused(Refusal.Reason.MISSING_PRICE, () -> settle(Market.rulebook(), List.of()));
    assertRefused(
            Refusal.Reason.INVALID_FIELD, () -> settle(Market.rulebook(), List.of(traded, traded)))
        .contains("twice");
    assertRefused(
            Refusal.Reason.INSUFFICIENT_DATA,
            () -> settle(Market.rulebook(), List.of(stock("A", "1", null, "20", null, true))))
        .contains("next opening price");
  }

  private static FinalSettlement settle(Market market, List<Component> stocks) {
    return FinalSettlement.of(
        market.future("BIOZ26"),
        stocks,
        Optional.of(BigDecimal.valueOf(3)),
        market.settlements("BIO"),
        Trail.OFF);
  }

  private static Component stock(
      String symbol, String shares, String opening, String close, String next, boolean directed) {
    Function<String, Optional<BigDecimal>> price =
        text -> Optional.ofNullable(text).map(BigDecimal::new);
    return new Component(
        symbol,
        new BigDecimal(shares),
        price.apply(opening),
        price.apply(close),
        price.apply(next),
        directed);
  }
}
