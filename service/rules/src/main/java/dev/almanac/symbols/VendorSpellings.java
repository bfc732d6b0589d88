package dev.almanac.symbols;

import static dev.almanac.answer.Refusal.Reason.UNKNOWN_PRODUCT;

import dev.almanac.catalog.Catalog;
import dev.almanac.product.Product;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the spellings of vendors that differ from Globex's by more than a mark into its. */
final class VendorSpellings {
  private static final String ROOT = "(?<root>[A-Z][A-Z0-9]*?)";
  private static final String MONTH =
      "(?<month>[" + ContractCode.MONTH_LETTERS + "](?:\\d{4}|\\d\\d?))";
  private static final String CONTRACT = ROOT + MONTH;
  private static final Pattern IQFEED_OPTION =
      Pattern.compile("@(?<series>" + CONTRACT + "[CP])(?<hundredths>\\d{1,11})");
  private static final Pattern BLOOMBERG = Pattern.compile(CONTRACT + "INDEX");
  private static final Pattern CQG =
      Pattern.compile("(?:CON\\.)?F\\.US\\." + ROOT + "\\.?" + MONTH);
  private static final Pattern NINJATRADER =
      Pattern.compile(
          "(?<root>[A-Z][A-Z0-9]*?)(?:(?<number>0[1-9]|1[0-2])-|(?<name>MAR|JUN|SEP|DEC)'?)(?:20)?(?<year>\\d\\d)");
  private static final Pattern EXCHANGE_MARK =
      Pattern.compile(
          "^@|^(?:CME|CBOT)(?:_MINI)?(?:_DL)?:|[.@](?:CME|CBO?T|GLBX|XCME|XCBT|GLOBEX)$|:XCBT$");

  private final Map<String, String> bloombergRoots = new HashMap<>();
  private final Map<String, String> cqgRoots = new HashMap<>();

  VendorSpellings(Catalog catalog) {
    for (Product product : catalog.products()) {
      product
          .vendors()
          .bloombergRoot()
          .values()
          .forEach(root -> bloombergRoots.put(root, product.code()));
      product.vendors().cqgRoot().values().forEach(root -> cqgRoots.put(root, product.code()));
    }
  }

  /** Both texts are in capitals, with no spaces. */
  String toGlobex(String text) {
    Matcher parts = IQFEED_OPTION.matcher(text);
    if (parts.matches()) {
      return parts.group("series")
          + new BigDecimal(parts.group("hundredths"))
              .movePointLeft(2)
              .stripTrailingZeros()
              .toPlainString();
    }
    if (parts.usePattern(BLOOMBERG).matches()) {
      return renamed(parts, bloombergRoots, "Bloomberg");
    }
    if (parts.usePattern(CQG).matches()) {
      return renamed(parts, cqgRoots, "CQG");
    }
    if (parts.usePattern(NINJATRADER).matches()) {
      int month =
          parts.group("name") == null
              ? Integer.parseInt(parts.group("number"))
              : 3 * (1 + List.of("MAR", "JUN", "SEP", "DEC").indexOf(parts.group("name")));
      return parts.group("root")
          + ContractCode.MONTH_LETTERS.charAt(month - 1)
          + parts.group("year");
    }
    return EXCHANGE_MARK.matcher(text).replaceAll("");
  }

  /** These two rename some products, so a root that looks like Globex's may be another's. */
  private static String renamed(Matcher parts, Map<String, String> products, String vendor) {
    String product = products.get(parts.group("root"));
    if (product == null) {
      throw UNKNOWN_PRODUCT.because(
          "No product has the %s root %s on file; write the symbol as Globex does.",
          vendor, parts.group("root"));
    }
    return product + parts.group("month");
  }
}
