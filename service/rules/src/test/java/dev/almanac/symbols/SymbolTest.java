package dev.almanac.symbols;

import static dev.almanac.testing.Fixtures.SYMBOLS;
import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Instrument;
import dev.almanac.testing.Mangler;
import dev.almanac.testing.Market;
import java.time.LocalDate;
import java.util.Locale;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          NQZ6,                            Future,       NQZ6
          NQZ26,                           Future,       NQZ6
          NQZ2026,                         Future,       NQZ6
          /NQZ6,                           Future,       NQZ6
          '  /nq z6 ',                     Future,       NQZ6
          bioh7,                           Future,       BIOH7
          ./NQZ6,                          OptionSeries, NQZ6
          q3az6,                           OptionSeries, Q3AZ6
          EWZ5,                            OptionSeries, EWZ5
          EW1F7,                           OptionSeries, EW1F7
          Q3AZ6 C25000,                    Option,       Q3AZ6 C25000
          Q3AZ26  p 25000.00,              Option,       Q3AZ6 P25000
          NQZ6 C25000,                     Option,       NQZ6 C25000
          ./NQH7 Q3AZ6 261221C25000,       Option,       Q3AZ6 C25000
          ./NQH7Q3AZ6 261221C25000,        Option,       Q3AZ6 C25000
          ./NQZ6 NQZ6  261218P24000,       Option,       NQZ6 P24000
          ./ESZ9 EW4U9 190927P2975,        Option,       EW4U9 P2975
          ./NQH5 Q2DF5 250109C21000,       Option,       Q2DF5 C21000
          ./Q3AZ26C25000:XCME,             Option,       Q3AZ6 C25000
          """)
  void readsGlobexAndBrokerForms(String text, String type, String symbol) {
    Instrument instrument = Market.rulebook().resolve(text);
    assertThat(instrument.getClass().getSimpleName()).isEqualTo(type);
    assertThat(instrument.symbol()).isEqualTo(symbol);
  }

  @ParameterizedTest
  @CsvSource({
    "NQZ2, 2026-01-01, 2022",
    "NQZ1, 2026-12-31, 2031",
    "NQZ6, 2014-10-23, 2016",
    "NQZ9, 2014-10-23, 2019",
    "NQZ0, 2014-10-23, 2010",
    "NQZ06, 2026-01-01, 2006"
  })
  void settlesAOneDigitYearFromFourBeforeToFiveAfter(String text, LocalDate day, int year) {
    assertThat(SYMBOLS.parse(text, day).code().month().getYear()).isEqualTo(year);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ./NQZ6 Q3AZ6 261221C25000 | INVALID_SYMBOL    | delivers NQH2027, not NQZ2026
          ./ESH7 Q3AZ6 261221C25000 | INVALID_SYMBOL    | not ESH2027
          ./NQH7 Q3AZ6 261222C25000 | INVALID_SYMBOL    | expires on 2026-12-21, not 2026-12-22
          ./NQH7 Q3AZ6 261232C25000 | INVALID_SYMBOL    | no date
          Q3AZ6 C0                  | INVALID_SYMBOL    | strike of zero
          Q3AZ6 X25000              | INVALID_SYMBOL    | not a symbol
          NQZ202                    | INVALID_SYMBOL    | not a symbol
          NQ                        | INVALID_SYMBOL    | not a symbol
          CLZ6                      | UNKNOWN_PRODUCT   | the code CL
          NQZ1999                   | DATE_OUT_OF_RANGE | in 1999
          """)
  void refusesWithTheReason(String text, Refusal.Reason reason, String why) {
    assertRefused(reason, () -> Market.rulebook().resolve(text)).contains(why);
  }

  @Property(seed = "5", tries = 5000)
  void mangledSymbolsGiveAResultOrARefusal(@ForAll("mangled") String text) {
    try {
      Instrument instrument = Market.rulebook().resolve(text);
      assertThat(text.toUpperCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]", ""))
          .contains(instrument.symbol().split("\\d( |$)", -1)[0]);
    } catch (Refusal refusal) {
      assertThat(refusal.sentence()).endsWith(".").doesNotContain("\n");
    }
  }

  @Provide
  Arbitrary<String> mangled() {
    return Mangler.of("./NQH7 Q3AZ6 261221C25000", "NQZ2026", "EWZ5 P6000.25", "/BIOH27");
  }
}
