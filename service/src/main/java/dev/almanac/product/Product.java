package dev.almanac.product;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import java.util.List;
import java.util.Optional;

/** A futures product and the options on it. A term with no source is absent, never assumed. */
public record Product(
    String code,
    String name,
    String index,
    String source,
    List<Notice> notices,
    FutureTerms futures,
    Optional<OptionTerms> options,
    Optional<String> whyNoOptions,
    LimitTerms limits,
    Sharing sharing) {

  public OptionTerms requireOptions() {
    return options.orElseThrow(
        () ->
            Refusal.Reason.NOT_DEFINED.because(
                "%s has no option series in the catalog; ask for its futures.%s",
                code, whyNoOptions.map(why -> " " + why).orElse("")));
  }
}
