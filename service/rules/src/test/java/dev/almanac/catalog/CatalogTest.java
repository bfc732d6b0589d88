package dev.almanac.catalog;

import static dev.almanac.testing.Fixtures.CATALOG;
import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.testing.Market;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 36002.B to D and 37702.B to D give the last two; 359A01.C the first.
          NQ,  NDX,  0.25, 5.00,  1.00,
          BIO, NBI,  0.10, 5.00,  2.50, 10000
          QCN, COMP, 0.50, 10.00, 1.00, 25000
          """)
  void hasTheChaptersTerms(
      String code,
      String index,
      BigDecimal tick,
      BigDecimal tickValue,
      BigDecimal spreadTickValue,
      Integer limit) {
    Product product = CATALOG.product(code.toLowerCase(Locale.ROOT));
    assertThat(product.index()).isEqualTo(index);
    Terms terms = Market.rulebook().terms(code, "2026-12-21");
    assertThat(terms.require(product.futures().tick()).increment()).isEqualTo(tick);
    assertThat(terms.dollars(tick)).isEqualTo(tickValue);
    assertThat(terms.dollars(terms.require(product.futures().spreadTick()).increment()))
        .isEqualTo(spreadTickValue);
    assertThat(terms.findAndCompare(product.futures().positionLimit()))
        .isEqualTo(Optional.ofNullable(limit));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # CME's contract specifications; for BIO, its Globex notice of 2021-08-09.
          MNQ, 2026-12-21, NDX, 0.25, 0.50
          ES,  2026-12-21, SPX, 0.25, 12.50
          MES, 2026-12-21, SPX, 0.25, 1.25
          RTY, 2026-12-21, RUT, 0.10, 5.00
          M2K, 2026-12-21, RUT, 0.10, 0.50
          YM,  2026-12-21, DJI, 1,    5.00
          MYM, 2026-12-21, DJI, 1,    0.50
          EMD, 2026-12-21, MID, 0.10, 10.00
          BIO, 2021-08-13, NBI, 0.10, 5.00
          BIO, 2021-08-16, NBI, 0.50, 12.50
          """)
  void hasTheExchangesTerms(
      String code, String day, String index, BigDecimal tick, BigDecimal tickValue) {
    Product product = CATALOG.product(code);
    Terms terms = Market.exchange().terms(code, day);
    assertThat(product.index()).isEqualTo(index);
    assertThat(terms.require(product.futures().tick()).increment()).isEqualTo(tick);
    assertThat(terms.dollars(tick)).isEqualTo(tickValue);
  }

  @ParameterizedTest
  @CsvSource({"M2KZ26 C2500, options on M2K", "EMDZ26 P3000, terms of EMD's options"})
  void saysWhyAProductHasNoOptions(String symbol, String why) {
    assertRefused(Refusal.Reason.NOT_DEFINED, () -> Market.exchange().resolve(symbol))
        .contains(why);
  }

  @Test
  void shipsEveryProductFile() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/products"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .hasSameSizeAs(CATALOG.products());
    }
  }

  @Test
  void aDirectoryAddsAndOverridesProducts() throws IOException {
    Files.writeString(
        directory.resolve("bio.yaml"),
        "code: BIO\nlike: BIO\nfutures: {dollars_per_point: [{value: 25}]}");
    Files.writeString(
        directory.resolve("new.yml"), shipped("qcn").replace("code: QCN", "code: XQ"));
    Catalog catalog = Catalog.withOverrides(directory);
    assertThat(catalog.products())
        .extracting(Product::code)
        .hasSize(CATALOG.products().size() + 1)
        .contains("XQ");
    assertThat(catalog.product("BIO").futures().dollarsPerPoint().values())
        .containsOnly(new BigDecimal("25"));
    assertThat(catalog.version()).isNotEqualTo(CATALOG.version());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tick: 0.25               | tick: -1                 | tick must be a number above zero
          tick: 0.25               | tick: 0                  | tick must be a number above zero
          tick: 0.25               | tik: 0.25                | unknown key 'tik'
          spread_tick: 0.05        | tick: 0.05               | tick is given twice
          last_trade_time: "08:30" | last_trade_time: "25:00" | must be a time
          value: previous_close    | value: never             | must be one of previous_close
          from: 2016-08-19         | from: 2016-02-30         | must be a date
          weeks: [3]               | weeks: [6]               | from 1 to 5
          percents: [7, 13, 20]    | percents: [13, 7, 20]    | 3 ascending values
          index: NDX               | index: NDX: oops         | not YAML
          code: NQ                 | code: XNQ                 | is in use by NQ
          """)
  void namesTheFileLineAndCauseOfAFault(String good, String bad, String cause) throws IOException {
    String text = shipped("nq");
    long line = text.substring(0, text.indexOf(good) + 1).lines().count();
    Files.writeString(directory.resolve("nq.yaml"), text.replaceFirst(Pattern.quote(good), bad));
    assertRefused(Refusal.Reason.INVALID_FILE, () -> Catalog.withOverrides(directory))
        .contains("nq.yaml, line " + line + ":", cause);
  }

  private static String shipped(String name) throws IOException {
    return Files.readString(Path.of("src/main/resources/products", name + ".yaml"));
  }
}
