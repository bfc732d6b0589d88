package dev.almanac.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricesTest {
  @ParameterizedTest
  @CsvSource({
    "25000.25, 25000250000000",
    "-0.05, -50000000",
    "0, 0",
    "0.0000000025, 3",
    "1e-999999999, 1",
    "1e30, 9223372036854775807",
    "-1e30, -9223372036854775807"
  })
  void scalesToBillionths(BigDecimal price, long billionths) {
    assertThat(Prices.scaled(price)).isEqualTo(billionths);
  }
}
