package dev.almanac.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** Good inputs with a few random cuts and insertions. */
public final class Mangler {
  private record Edit(int position, int cut, String insertion) {
    String applyTo(String text) {
      int start = position % (text.length() + 1);
      return text.substring(0, start)
          + insertion
          + text.substring(Math.min(text.length(), start + cut));
    }
  }

  private Mangler() {}

  public static Arbitrary<String> of(String... originals) {
    Arbitrary<String> insertions =
        Arbitraries.oneOf(
            Arbitraries.strings().withChars("0123456789").ofMaxLength(4),
            Arbitraries.strings().withChars("019 ,;.-/:\"'\n\r\teECPZ$").ofMaxLength(3),
            Arbitraries.strings().ofMaxLength(2));
    Arbitrary<Edit> edits =
        Combinators.combine(
                Arbitraries.integers()
                    .between(0, 10_000)
                    .withDistribution(RandomDistribution.uniform()),
                Arbitraries.integers().between(0, 4),
                insertions)
            .as(Edit::new);
    return Combinators.combine(Arbitraries.of(originals), edits.list().ofMinSize(1).ofMaxSize(3))
        .as(
            (original, list) -> {
              String text = original;
              for (Edit edit : list) {
                text = edit.applyTo(text);
              }
              return text;
            });
  }
}
