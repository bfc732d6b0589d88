package dev.almanac.rpc.service;

import dev.almanac.answer.Trail;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.expiry.Fixing;
import dev.almanac.expiry.ReferenceInterval;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.v1.ComputeFixingRequest;
import dev.almanac.v1.ComputeFixingResponse;
import dev.almanac.v1.GetReferenceIntervalRequest;
import dev.almanac.v1.GetReferenceIntervalResponse;
import dev.almanac.v1.Interval;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** ExpiryService's two calls on the Fixing Price. */
final class FixingRpc {
  private static final int MAX_TICKS = 50_000;

  private FixingRpc() {}

  static GetReferenceIntervalResponse getReferenceInterval(
      Read read, GetReferenceIntervalRequest request) {
    View view = read.view();
    OptionSeries series =
        view.resolver()
            .series(
                request.getSymbol(),
                read.dateOrToday(request.hasDate(), request.getDate()),
                Trail.OFF);
    Trail trail = read.trail();
    Terms terms = view.terms(series.product(), series.expiryDate(), trail);
    BigDecimal maxSpread = Fixing.maxSpread(series, terms);
    ReferenceInterval interval =
        ReferenceInterval.of(series, view.calendar(), view.snapshot(), trail);
    return GetReferenceIntervalResponse.newBuilder()
        .setInterval(interval(interval))
        .setEarliestTime(Wire.time(interval.earliest()))
        .setMaxSpread(Wire.decimal(maxSpread))
        .setUnderlying(series.underlying().symbol())
        .addAllNotices(Messages.notices(terms.notices()))
        .addAllNotices(Messages.notices(series.notices()))
        .addAllSteps(Messages.steps(trail))
        .setBasis(read.basis())
        .build();
  }

  static ComputeFixingResponse computeFixing(Read read, ComputeFixingRequest request) {
    View view = read.view();
    OptionSeries series =
        view.resolver()
            .series(
                request.getSymbol(),
                read.dateOrToday(request.hasDate(), request.getDate()),
                Trail.OFF);
    Trail trail = read.trail();
    Terms terms = view.terms(series.product(), series.expiryDate(), trail);
    BigDecimal maxSpread = Fixing.maxSpread(series, terms);
    List<Fixing.Trade> trades =
        Fields.each(
            Fields.sized(request.getTradesList(), 0, MAX_TICKS, "trades"),
            "trades",
            trade ->
                new Fixing.Trade(
                    Fields.time(trade.getTime(), "time"),
                    Fields.positive(trade.getPrice(), "price"),
                    Fields.quantity(trade.getSize(), 1, "size")));
    List<Fixing.Quote> quotes =
        Fields.each(
            Fields.sized(request.getQuotesList(), 0, MAX_TICKS, "quotes"),
            "quotes",
            quote ->
                new Fixing.Quote(
                    Fields.time(quote.getTime(), "time"),
                    Fields.positive(quote.hasBid(), quote.getBid(), "bid"),
                    Fields.positive(quote.hasAsk(), quote.getAsk(), "ask")));
    var response =
        ComputeFixingResponse.newBuilder()
            .addAllNotices(Messages.notices(series.notices()))
            .setBasis(read.basis());
    Optional<BigDecimal> published = Fixing.published(series, view.snapshot(), trail);
    if (published.isPresent()) {
      response.setPrice(Wire.decimal(published.get())).setPublished(true);
    } else {
      Fixing fixing =
          Fixing.compute(
              ReferenceInterval.of(series, view.calendar(), view.snapshot(), trail),
              maxSpread,
              trades,
              quotes,
              trail);
      Fixing.Tally tally = fixing.tally();
      response
          .setPrice(Wire.decimal(fixing.price()))
          .setTier(fixing.tier())
          .setInterval(interval(fixing.interval()))
          .setTradesUsed(tally.tradesUsed())
          .setQuotesUsed(tally.quotesUsed())
          .setTradesOutside(tally.tradesOutside())
          .setQuotesOutside(tally.quotesOutside())
          .setQuotesTooWide(tally.quotesTooWide())
          .setQuotesCrossed(tally.quotesCrossed())
          .addAllNotices(Messages.notices(fixing.notices()));
      // Trades alone decide Tier 1, whatever the widest quote is.
      if (fixing.tier() > 1) {
        response.addAllNotices(Messages.notices(terms.notices()));
      }
    }
    return response.addAllSteps(Messages.steps(trail)).build();
  }

  private static Interval interval(ReferenceInterval interval) {
    return Interval.newBuilder()
        .setStartTime(Wire.time(interval.start()))
        .setEndTime(Wire.time(interval.end()))
        .build();
  }
}
