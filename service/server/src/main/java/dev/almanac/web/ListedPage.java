package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Words;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The futures and series of one product that are listed now, in order of their last trade. */
public record ListedPage(
    List<PageContext.ProductChoice> products,
    List<PageContext.Choice> readings,
    List<Row> rows,
    List<Notice> notices) {
  /**
   * One contract.
   *
   * @param kind "future", or a series' family
   * @param underlying empty for a future
   * @param recorded whether the exchange's own word lists it, and not only the cycle
   */
  public record Row(
      ContractCode code,
      String link,
      String kind,
      LocalDate expiry,
      Instant lastTrade,
      Optional<ContractCode> underlying,
      Optional<LocalDate> firstListed,
      boolean recorded,
      String state,
      List<Notice> notices) {
    public String ends() {
      return PageContext.time(lastTrade);
    }

    public String basis() {
      return recorded ? "recorded" : "rules";
    }
  }

  static ListedPage of(PageContext frame) {
    View view = frame.view();
    Product product = frame.product();
    List<Notice> general = new ArrayList<>(product.notices());
    general.addAll(view.futures(product).listingNotices(view.today()));
    List<Instrument> listed = new ArrayList<>(view.futuresNow(product).toList());
    if (product.options().isPresent()) {
      listed.addAll(view.listedNow(product).toList());
      general.addAll(view.listingNotices(product, view.today()));
    }
    listed.sort(Comparator.comparing(Instrument::lastTradeTime));
    SharedNotices shared = SharedNotices.of(general, listed.stream().map(Instrument::notices));
    return new ListedPage(
        frame.products("/listed", ""),
        frame.readings("/listed?product=" + product.code() + "&"),
        listed.stream().map(one -> row(frame, one, shared)).toList(),
        List.copyOf(shared.notices()));
  }

  /** No cell holds a user's text. */
  String csv() {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
      out.printRecord(
          "symbol",
          "id",
          "kind",
          "expiry_date",
          "last_trade_time",
          "underlying",
          "underlying_id",
          "first_listing_date",
          "basis",
          "notices");
      for (Row row : rows) {
        out.printRecord(
            row.code().symbol(),
            row.code().id(),
            row.kind(),
            row.expiry(),
            row.lastTrade(),
            row.underlying().map(ContractCode::symbol).orElse(""),
            row.underlying().map(ContractCode::id).orElse(""),
            row.firstListed().map(LocalDate::toString).orElse(""),
            row.basis(),
            row.notices().stream().map(Notice::code).distinct().collect(Collectors.joining(" ")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Row row(PageContext frame, Instrument one, SharedNotices shared) {
    boolean recorded = one.listing().isRecordedOn(frame.view().today());
    String state =
        StatusLine.now(frame.view(), one).map(status -> Words.of(status.state())).orElse("");
    List<Notice> own = shared.leftOn(one.notices());
    if (one instanceof Future future) {
      return new Row(
          future.code(),
          frame.link(one),
          "future",
          future.finalSettlementDate(),
          one.lastTradeTime(),
          Optional.empty(),
          one.firstListingDate(),
          recorded,
          state,
          own);
    }
    OptionSeries series = OptionSeries.of(one);
    return new Row(
        series.code(),
        frame.link(one),
        Words.of(series.family()),
        series.expiryDate(),
        one.lastTradeTime(),
        Optional.of(series.underlying()),
        one.firstListingDate(),
        recorded,
        state,
        own);
  }
}
