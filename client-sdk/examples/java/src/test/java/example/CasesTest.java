package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.v1.LimitName;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The shared table, against the server that ALMANAC_TARGET names. */
class CasesTest {
  @AutoClose private static final Almanac CLIENT = Almanac.connect(System.getenv("ALMANAC_TARGET"));

  @ParameterizedTest
  @CsvFileSource(files = "../../cases.txt", delimiter = '|')
  void answers(String question, String arguments, String expected) {
    Object answer;
    try {
      answer = ask(question, arguments.split(" ", -1));
    } catch (AlmanacException e) {
      answer = Wire.shortName(e.reason());
    }
    assertEquals(expected, answer.toString());
  }

  @Test
  void theSdkBringsNoQuarkus() {
    assertNull(getClass().getResource("/io/quarkus"));
  }

  private static Object ask(String question, String[] args) {
    return switch (question) {
      case "business_day" -> CLIENT.isBusinessDay(LocalDate.parse(args[0]));
      case "add" -> CLIENT.addBusinessDays(LocalDate.parse(args[0]), Integer.parseInt(args[1]));
      case "count_series" ->
          CLIENT.series(args[0], LocalDate.parse(args[1]), LocalDate.parse(args[2])).count();
      case "last_trade" -> CLIENT.getSeries(args[0]).lastTradeTime();
      case "underlying" -> CLIENT.underlying(args[0]).symbol();
      case "first_floor" ->
          CLIENT.priceLimits(args[0], LocalDate.parse(args[1])).price(LimitName.LIMIT_NAME_LEVEL_1);
      case "state" ->
          Wire.shortName(CLIENT.status(args[0], Instant.parse(args[1])).state())
              .toLowerCase(Locale.ROOT);
      case "accepted" ->
          CLIENT.checkOrder(args[0], new BigDecimal(args[1]), Instant.parse(args[2])).accepted();
      default -> throw new IllegalArgumentException(question);
    };
  }
}
