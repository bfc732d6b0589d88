package dev.almanac.symbols;

import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;
import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.DateRange;
import dev.almanac.catalog.Catalog;
import dev.almanac.product.Family;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads symbols as Globex, brokers and vendors write them, in any letter case and with any spacing.
 */
public final class SymbolParser {
  /** A one-digit year lies from this many years before its date to five after. */
  public static final int YEARS_BACK = 4;

  /** How a broker's symbol writes its expiry. */
  public static final DateTimeFormatter TASTYTRADE_EXPIRY =
      DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

  private static final int MAX_LENGTH = 80;
  private static final Pattern OF_FUTURE_AND_EXPIRY =
      Pattern.compile("\\./(\\w+?)[HMUZ]\\d\\w+?(\\d{6})[CP][\\d.]+");
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
  private static final String MONTH = "[" + ContractCode.MONTH_LETTERS + "]";
  // An expiry is six digits, so the length of a run of digits always tells the year's from it.
  private static final String YEAR = "\\d{4}|\\d{2}|\\d";
  private static final Pattern ANY_CONTRACT =
      Pattern.compile(
          "\\.?/?([A-Z0-9]{1,6}?)" + MONTH + "(?:" + YEAR + ")(?:[CP][\\d.]+)?(?::X[A-Z]{3})?");

  private final Catalog catalog;
  private final Pattern grammar;
  private final VendorSpellings vendors;

  public SymbolParser(Catalog catalog) {
    this.catalog = catalog;
    vendors = new VendorSpellings(catalog);
    String roots = String.join("|", catalog.roots().keySet());
    grammar =
        Pattern.compile(
            "(?<dot>\\.)?/?"
                + "(?:(?<futureRoot>"
                + roots
                + ")(?<futureMonth>"
                + MONTH
                + ")(?<futureYear>"
                + YEAR
                + "))??"
                + "(?<root>"
                + roots
                + ")(?<month>"
                + MONTH
                + ")(?<year>"
                + YEAR
                + ")"
                + "(?<expiry>\\d{6})?"
                + "(?:(?<right>[CP])(?<strike>\\d{1,9}(?:\\.\\d{1,2})?))?"
                + "(?::XCME)?");
  }

  /** A one-digit year is settled by the symbol's own expiry if it has one, or else by the date. */
  public Symbol parse(String text, LocalDate date) {
    String compact =
        text.length() > MAX_LENGTH
            ? ""
            : SPACE.matcher(text).replaceAll("").toUpperCase(Locale.ROOT);
    Matcher parts = grammar.matcher(compact);
    if (!parts.matches()) {
      String globex = vendors.toGlobex(compact);
      if (!parts.reset(globex).matches()) {
        throw leftOut(compact).orElseGet(() -> unreadable(text, globex));
      }
    }
    Optional<LocalDate> expiry =
        Optional.ofNullable(parts.group("expiry")).map(digits -> expiry(text, digits));
    LocalDate pivot = expiry.orElse(date);
    ContractCode code = code(parts.group("root"), parts.group("month"), parts.group("year"), pivot);
    if (!DateRange.SUPPORTED.contains(code.month().atDay(1))) {
      throw DateRange.unsupported(Refusal.quote(text) + ", in " + code.month().getYear() + ",");
    }
    Optional<ContractCode> underlying =
        Optional.ofNullable(parts.group("futureRoot"))
            .map(
                root ->
                    code(
                        root,
                        parts.group("futureMonth"),
                        parts.group("futureYear"),
                        code.month().atDay(1)));
    Optional<Symbol.Leg> leg =
        Optional.ofNullable(parts.group("right"))
            .map(right -> leg(text, right, parts.group("strike")));
    boolean option =
        parts.group("dot") != null
            || leg.isPresent()
            || underlying.isPresent()
            || expiry.isPresent();
    return new Symbol(
        requireNonNull(catalog.roots().get(code.root())), code, leg, underlying, expiry, option);
  }

  private static ContractCode code(
      String root, String monthLetter, String digits, LocalDate pivot) {
    int written = Integer.parseInt(digits);
    int earliest = pivot.getYear() - YEARS_BACK;
    int year =
        switch (digits.length()) {
          case 1 -> earliest + Math.floorMod(written - earliest, 10);
          case 2 -> 2000 + written;
          default -> written;
        };
    return new ContractCode(
        root, YearMonth.of(year, ContractCode.MONTH_LETTERS.indexOf(monthLetter) + 1));
  }

  private static LocalDate expiry(String text, String digits) {
    try {
      return LocalDate.parse(digits, TASTYTRADE_EXPIRY);
    } catch (DateTimeParseException e) {
      throw INVALID_SYMBOL.because(
          "%s has the expiry %s, which is no date in the form YYMMDD.",
          Refusal.quote(text), digits);
    }
  }

  private static Symbol.Leg leg(String text, String right, String digits) {
    BigDecimal strike = new BigDecimal(digits);
    if (strike.signum() == 0) {
      throw INVALID_SYMBOL.because("%s has a strike of zero.", Refusal.quote(text));
    }
    return new Symbol.Leg(right.equals("C") ? Right.CALL : Right.PUT, strike);
  }

  /**
   * A broker's symbol names an option's future and its expiry, which may show it to be of a series
   * that is left out.
   */
  private Optional<Refusal> leftOut(String compact) {
    Matcher parts = OF_FUTURE_AND_EXPIRY.matcher(compact);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return catalog
        .find(parts.group(1))
        .flatMap(
            product -> {
              LocalDate day = expiry(compact, parts.group(2));
              return product.noticesOnSeries(new DateRange(day, day), Reading.EXCHANGE).stream()
                  .findFirst();
            })
        .map(notice -> Refusal.Reason.NOT_DEFINED.because("%s", notice.message()));
  }

  private Refusal unreadable(String text, String compact) {
    Matcher contract = ANY_CONTRACT.matcher(compact);
    if (contract.matches() && !catalog.roots().containsKey(contract.group(1))) {
      String root = contract.group(1);
      for (Catalog.Root known : catalog.roots().values()) {
        if (known
            .cycle()
            .filter(cycle -> cycle.family() == Family.FRIDAY && cycle.root(5).equals(root))
            .isPresent()) {
          return Refusal.Reason.NOT_LISTED.because(
              "%s is not listed: there is no fifth Friday weekly (359A01.I.2).", compact);
        }
      }
      return Refusal.Reason.UNKNOWN_PRODUCT.because(
          "%s has the code %s, which belongs to none of %s.",
          Refusal.quote(text),
          root,
          catalog.products().stream().map(Product::code).collect(Collectors.joining(", ")));
    }
    return INVALID_SYMBOL.because(
        "%s is not a symbol; write a future as NQZ6, a series as Q3AZ6 or an option as Q3AZ6"
            + " C25000.",
        Refusal.quote(text));
  }
}
