package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.symbols.Symbol;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Globex's symbol for a spread between two futures of one product, the nearer first: NQH7-NQM7. */
public record CalendarSpread(Symbol near, Symbol far) {
  private static final Pattern LEGS = Pattern.compile("([^-]*+)-(\\s*[/@]?\\p{Alpha}.*)");

  /** The legs may be in either order, as an order for such a spread has a verdict. */
  public CalendarSpread {
    if (!near.isFuture() || !far.isFuture() || !near.code().root().equals(far.code().root())) {
      throw malformed(near, far);
    }
  }

  /** Returns this spread, or refuses one that names its far leg first. */
  public CalendarSpread inOrder() {
    if (!near.code().month().isBefore(far.code().month())) {
      throw malformed(near, far);
    }
    return this;
  }

  /** Empty if the text is not written as a spread. */
  public static Optional<CalendarSpread> parse(String text, Function<String, Symbol> leg) {
    Matcher legs = LEGS.matcher(text);
    return legs.matches()
        ? Optional.of(new CalendarSpread(leg.apply(legs.group(1)), leg.apply(legs.group(2))))
        : Optional.empty();
  }

  private static Refusal malformed(Symbol near, Symbol far) {
    return Refusal.Reason.INVALID_SYMBOL.because(
        "A calendar spread is two futures of one product, the nearer first, as in NQH7-NQM7; %s-%s"
            + " is not.",
        near.code().symbol(), far.code().symbol());
  }
}
