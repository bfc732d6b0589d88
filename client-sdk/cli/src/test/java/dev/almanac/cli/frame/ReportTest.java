package dev.almanac.cli.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReportTest {
  private record Quote(String symbol, Optional<BigDecimal> price, long size) {}

  private final Report<Quote> report =
      new Report<Quote>()
          .column("symbol", Quote::symbol)
          .column("price", Quote::price)
          .columnForPrograms("size", Quote::size);

  @Test
  void peopleGetAlignedColumnsAndNotThoseForPrograms() {
    report
        .add(new Quote("NQH7", Optional.of(new BigDecimal("25000.25")), 1))
        .add(new Quote("MNQH7", Optional.empty(), 2));

    assertThat(printed(Format.TABLE).lines())
        .containsExactly("SYMBOL     PRICE", "NQH7    25000.25", "MNQH7");
  }

  @Test
  void csvHasItsHeadingEvenWithNoRows() {
    assertThat(printed(Format.CSV).lines()).containsExactly("symbol,price,size");
  }

  @Test
  void csvDisarmsTextThatASpreadsheetWouldRunButNotANegativeNumber() {
    report.add(new Quote("=1+1", Optional.of(new BigDecimal("-0.05")), -3));

    assertThat(printed(Format.CSV).lines()).endsWith("'=1+1,-0.05,-3");
  }

  @Test
  void jsonHasDecimalsAsTextAndNothingAsNull() {
    report.add(new Quote("", Optional.of(new BigDecimal("0.10")), 3));

    assertThat(printed(Format.JSON).strip())
        .isEqualTo("[{\"symbol\":null,\"price\":\"0.10\",\"size\":3}]");
  }

  @Test
  void anInstantIsInChicagoTimeForPeopleAndInUtcForPrograms() {
    Instant close = Instant.parse("2026-12-21T21:00:00Z");

    assertThat(Report.forPeople(close)).isEqualTo("2026-12-21 15:00 CT");
    assertThat(Report.forPrograms(close)).isEqualTo("2026-12-21T21:00:00Z");
  }

  private String printed(Format format) {
    StringWriter text = new StringWriter();
    report.print(format, new PrintWriter(text));
    return text.toString();
  }
}
