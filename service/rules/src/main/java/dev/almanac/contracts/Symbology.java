package dev.almanac.contracts;

import static dev.almanac.answer.Refusal.Reason.NOT_DEFINED;

import dev.almanac.answer.Words;
import dev.almanac.product.Terms;
import dev.almanac.product.VendorNames;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.SymbolParser;
import java.util.Locale;

/** Each vendor's way to write a contract. {@link VendorSpellings} reads them back. */
public enum Symbology {
  GLOBEX,
  TASTYTRADE,
  DXFEED,
  IQFEED,
  BLOOMBERG,
  CQG,
  TRADINGVIEW,
  YAHOO,
  NINJATRADER;

  /** Refuses what no real example shows how to write. */
  public String write(Instrument instrument, Terms terms) {
    if (instrument instanceof Future future) {
      return future(future.code(), terms);
    }
    if (this == GLOBEX) {
      return instrument.symbol();
    }
    if (instrument instanceof Option option) {
      return option(option);
    }
    throw NOT_DEFINED.because(
        "%s is a whole series, for which %s has no symbol; add a strike, as in %s C25000.",
        instrument.symbol(), Words.of(this), instrument.symbol());
  }

  public String future(ContractCode code, Terms terms) {
    VendorNames vendors = terms.product().vendors();
    return switch (this) {
      case GLOBEX -> code.symbol();
      case TASTYTRADE -> "/" + code.symbol();
      case DXFEED -> "/" + code.withTwoDigitYear() + ":" + vendors.exchange().dxfeed();
      case IQFEED -> "@" + code.withTwoDigitYear();
      case BLOOMBERG ->
          new ContractCode(terms.require(vendors.bloombergRoot()), code.month()).symbol()
              + " Index";
      case CQG ->
          "F.US."
              + new ContractCode(terms.require(vendors.cqgRoot()), code.month()).withTwoDigitYear();
      case TRADINGVIEW -> vendors.exchange().tradingView() + ":" + code.id();
      case YAHOO -> code.withTwoDigitYear() + "." + vendors.exchange().yahoo();
      case NINJATRADER ->
          String.format(
              Locale.ROOT,
              "%s %02d-%02d",
              code.root(),
              code.month().getMonthValue(),
              code.month().getYear() % 100);
    };
  }

  public String spread(ContractCode near, ContractCode far) {
    if (this != GLOBEX) {
      throw NOT_DEFINED.because(
          "How %s writes a calendar spread is not in hand; leave the spreads out, or write them as"
              + " Globex does.",
          Words.of(this));
    }
    return near.symbol() + "-" + far.symbol();
  }

  private String option(Option option) {
    OptionSeries series = option.series();
    return switch (this) {
      // A broker's symbol keeps the scheduled day when a closure moves the expiry.
      case TASTYTRADE ->
          String.format(
              Locale.ROOT,
              "./%-5s%-6s%s%s",
              series.underlying().symbol(),
              series.symbol(),
              SymbolParser.TASTYTRADE_EXPIRY.format(series.scheduledDate()),
              option.leg());
      case DXFEED ->
          "./"
              + series.code().withTwoDigitYear()
              + option.leg()
              + ":"
              + series.product().vendors().exchange().dxfeed();
      case IQFEED ->
          "@"
              + series.code().withTwoDigitYear()
              + option.leg().charAt(0)
              + option.strike().movePointRight(2).toBigIntegerExact();
      default ->
          throw NOT_DEFINED.because(
              "How %s writes an option is not in hand; ask for futures alone, or use another"
                  + " symbology.",
              Words.of(this));
    };
  }
}
