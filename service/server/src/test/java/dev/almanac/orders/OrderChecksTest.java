package dev.almanac.orders;

import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.proto.Wire;
import dev.almanac.sdk.OrderQuery;
import dev.almanac.sdk.Verdict;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderChecksTest {
  // Illustrative prices. NQ's band is 9300 to 10700; BIO's and QCN's 760 to 840.
  @TempDir static Path directory;
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start() {
    server = new TestServer(directory);
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-21,NDX,index_close,10000",
                "2026-12-21,NQH2027,reference,10000",
                "2026-10-01,BIO,quarterly_limit,80",
                "2026-12-21,BIO,settlement,800",
                "2026-10-01,QCN,quarterly_limit,80",
                "2026-12-21,QCN,settlement,800"));
    server.write("event NQ pause --at 2026-12-22T10:00");
    server.write("event NQ resume --at 2026-12-22T10:02");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # symbol,     price,    how,       rejections,  valid below, above
          NQH7,         10000.25, ,          ,            10000.25, 10000.25
          NQH7,         10000.10, ,          OFF_TICK,    10000,    10000.25
          NQH7,         10000.05, clearport, OFF_TICK,    10000,    10000.25
          BIOH7,        800.10,   ,          ,            800.10,   800.10
          BIOH7,        800.05,   ,          OFF_TICK,    800,      800.10
          QCNH7,        800.25,   ,          OFF_TICK,    800,      800.50
          BIOH7,        -8.35,    spread,    ,            -8.35,    -8.35
          QCNH7,        0,        spread,    ,            0,        0
          QCNH7,        -0.07,    spread,    OFF_TICK,    -0.10,    -0.05
          NQH7,         9300,     ,          ,            9300,     9300
          NQH7,         1e14,     ,          ABOVE_LIMIT, 10700,
          NQH7-NQM7,    -100000000000000.05, , ,          -100000000000000.05, -100000000000000.05
          NQH7-NQM7,    100000000000000.01, , OFF_TICK,   1e14,     100000000000000.05
          NQH7,         9299.75,  ,          BELOW_LIMIT, ,         9300
          NQH7,         10700,    ,          ,            10700,    10700
          NQH7,         10700.30, ,          ABOVE_LIMIT OFF_TICK, 10700,
          # 359A01.C
          Q4CZ6 C25000, 0.05,     ,          ,            0.05,     0.05
          Q4CZ6 C25000, 0,        ,          OFF_TICK,    ,         0.05
          Q4CZ6 C25000, -1,       ,          OFF_TICK,    ,         0.05
          Q4CZ6 C25000, 4.95,     ,          ,            4.95,     4.95
          Q4CZ6 C25000, 4.97,     ,          OFF_TICK,    4.95,     5
          Q4CZ6 C25000, 5.00,     ,          ,            5,        5
          Q4CZ6 C25000, 5.05,     ,          OFF_TICK,    5,        5.25
          Q4CZ6 C25000, 5.25,     ,          ,            5.25,     5.25
          Q4CZ6 C25000, 105.05,   clearport, ,            105.05,   105.05
          Q4CZ6 C25000, 105.01,   clearport, OFF_TICK,    105,      105.05
          # 359A01.C.1: a leg, by its spread's net premium
          Q4CZ6 C25000, 105.05,   5.00,      ,            105.05,   105.05
          Q4CZ6 C25000, 105.05,   -5.00,     ,            105.05,   105.05
          Q4CZ6 C25000, 105.05,   5.05,      OFF_TICK,    105,      105.25
          Q4CZ6 C25000, 105.05,   -5.05,     OFF_TICK,    105,      105.25
          Q4CZ6 C25000, 4.95,     20,        ,            4.95,     4.95
          NQH7,         105.05,   1,         ,            105.05,   105.05
          """)
  void checksThePrice(
      String symbol,
      BigDecimal price,
      String how,
      String rejections,
      BigDecimal below,
      BigDecimal above) {
    Verdict check = check(symbol, price, "02:00", Objects.requireNonNullElse(how, ""));
    assertThat(reasons(check)).isEqualTo(split(rejections, " "));
    assertThat(check.validPriceBelow().map(BigDecimal::stripTrailingZeros))
        .isEqualTo(Optional.ofNullable(below).map(BigDecimal::stripTrailingZeros));
    assertThat(check.validPriceAbove().map(BigDecimal::stripTrailingZeros))
        .isEqualTo(Optional.ofNullable(above).map(BigDecimal::stripTrailingZeros));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          NQH7,         20000,   09:00,
          NQH7,         9000.10, 10:01, HALTED BELOW_LIMIT OFF_TICK
          NQH7,         10000,   16:30, CLOSED
          NQH7,         10000,   15:01, LIMITS_UNKNOWN
          Q4CZ6 C25000, 10,      15:01,
          NQZ6,         10000,   09:00, EXPIRED
          NQU30,        10000,   09:00, NOT_LISTED
          NQF7,         10000,   09:00, NOT_LISTED
          QN4G7 C25005, 10.10,   09:00, NOT_LISTED OFF_STRIKE_GRID OFF_TICK
          Q4BZ6 P25025, 10,      09:00,
          Q4BZ6 P25010, 10,      14:59:59,
          Q4BZ6 P25010, 10,      15:00, EXPIRED
          """)
  void givesEveryReason(String symbol, BigDecimal price, String time, String rejections) {
    assertThat(reasons(check(symbol, price, time, ""))).isEqualTo(split(rejections, " "));
  }

  @ParameterizedTest
  @CsvSource({"NQH7, 10000.25, 200005.00", "BIOH7, 800.10, 40005.00", "Q4CZ6 C25000, 0.05, 1.00"})
  void valuesTheOrderInDollars(String symbol, BigDecimal price, String dollars) {
    assertThat(check(symbol, price, "02:00", "").dollarValue()).isEqualTo(dollars);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 8 January 2027 is a Friday.
          2027-01-07 16:30,    true
          2027-01-07 17:44:59, true
          2027-01-07 17:45,    false
          2027-01-07 18:00,    true
          2027-01-08 17:44:59, true
          2027-01-08 18:00,    false
          2027-01-10 16:59:59, false
          2027-01-10 17:50,    true
          """)
  void clearPortHasHoursOfItsOwn(String time, boolean open) {
    Verdict check = checkAt("QNEF7", BigDecimal.TEN, time, "clearport");
    assertThat(reasons(check)).isEqualTo(open ? List.of() : List.of("CLOSED"));
    assertThat(check.notices()).isEmpty();
  }

  private Verdict check(String text, BigDecimal price, String time, String how) {
    return checkAt(text, price, "2026-12-22 " + time, how);
  }

  private Verdict checkAt(String text, BigDecimal price, String time, String how) {
    OrderQuery order = new OrderQuery(text, price).at(chicago(time));
    switch (how) {
      case "" -> {}
      case "clearport" -> order.venue(Venue.VENUE_CLEARPORT);
      case "spread" -> order.calendarSpread();
      default -> order.netPremium(new BigDecimal(how));
    }
    return server.client.checkOrder(order);
  }

  private static List<String> reasons(Verdict check) {
    return check.rejections().stream()
        .map(rejection -> Wire.shortName(rejection.getReason()))
        .toList();
  }
}
