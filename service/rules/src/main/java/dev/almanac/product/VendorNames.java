package dev.almanac.product;

/** What vendors' symbols need to know of a product beyond its Globex code. */
public record VendorNames(Exchange exchange, Dated<String> bloombergRoot, Dated<String> cqgRoot) {
  /** Where a product is listed, as dxFeed, TradingView and Yahoo each write it. */
  public enum Exchange {
    CME("XCME", "CME_MINI", "CME"),
    CBOT("XCBT", "CBOT_MINI", "CBT");

    private final String dxfeed;
    private final String tradingView;
    private final String yahoo;

    Exchange(String dxfeed, String tradingView, String yahoo) {
      this.dxfeed = dxfeed;
      this.tradingView = tradingView;
      this.yahoo = yahoo;
    }

    public String dxfeed() {
      return dxfeed;
    }

    public String tradingView() {
      return tradingView;
    }

    public String yahoo() {
      return yahoo;
    }
  }
}
