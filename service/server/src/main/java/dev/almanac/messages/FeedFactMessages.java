package dev.almanac.messages;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.engine.View;
import dev.almanac.facts.Feed;
import dev.almanac.facts.Observation;
import dev.almanac.journal.facts.DisagreementFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FeedFact;
import dev.almanac.journal.facts.ObservationFact;
import dev.almanac.listings.Disagreement;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.ObservationKind;
import dev.almanac.writes.FactBatch;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads and writes observations, feeds and disagreements as messages. */
public final class FeedFactMessages {
  private static final Pattern FEED_NAME = Pattern.compile("[\\w.-]{1,64}");

  private FeedFactMessages() {}

  public static String feedName(String name) {
    if (!FEED_NAME.matcher(name).matches()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A feed's name is 1 to 64 letters, digits, dots, hyphens and underscores, not %s.",
          Refusal.quote(name));
    }
    return name;
  }

  static void add(FactBatch batch, dev.almanac.v1.ObservationFact fields) {
    View view = batch.view();
    Instant time = Fields.time(fields.getTime(), "time");
    Optional<Product> whole = view.catalog().find(fields.getSymbol());
    Optional<Instrument> contract =
        Optional.of(fields.getSymbol())
            .filter(unused -> whole.isEmpty())
            .map(symbol -> view.resolver().resolve(symbol, view.tradeDateAt(time), Trail.OFF));
    if (contract.filter(Option.class::isInstance).isPresent()) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "A state is that of a product, a future or a series, and not of one option.");
    }
    batch.addObservation(
        new Observation(
            time,
            whole.orElseGet(() -> contract.orElseThrow().product()).code(),
            contract.map(Instrument::contractId),
            Fields.choice(fields.getKind(), Observation.Kind.class, "kind"),
            fields.getFloor()));
  }

  static void add(FactBatch batch, dev.almanac.v1.FeedFact fields) {
    batch.addFeed(
        new Feed(
            batch.catalog().product(fields.getProduct()).code(),
            feedName(fields.getFeed()),
            Fields.date(fields.getDate(), "date"),
            fields.getListsInstruments()));
  }

  static void add(FactBatch batch, dev.almanac.v1.DisagreementFact fields) {
    LocalDate date = Fields.date(fields.getDate(), "date");
    Symbol symbol = batch.view().resolver().parse(fields.getSymbol(), date);
    batch
        .listings()
        .dispute(
            symbol.product(),
            new Disagreement(
                symbol.contractId(),
                date,
                fields.getAbsent(),
                Wire.optional(fields.hasLastTradeTime(), fields.getLastTradeTime())
                    .map(time -> Fields.time(time, "last_trade_time")),
                Wire.optional(fields.hasExpiryDate(), fields.getExpiryDate())
                    .map(day -> Fields.date(day, "expiry_date")),
                Optional.of(Fields.text(fields.getUnderlying(), "underlying"))
                    .filter(text -> !text.isBlank())));
  }

  static void write(Fact fact, dev.almanac.v1.Fact.Builder message) {
    if (fact instanceof ObservationFact recorded) {
      Observation seen = recorded.observation();
      message
          .getObservationBuilder()
          .setTime(Wire.time(seen.time()))
          .setSymbol(seen.contract().map(ContractId::written).orElse(seen.product()))
          .setKind(Messages.constant(ObservationKind.class, seen.kind()))
          .setFloor(seen.floor());
    } else if (fact instanceof FeedFact declared) {
      Feed feed = declared.feed();
      message
          .getFeedBuilder()
          .setDate(Wire.date(feed.from()))
          .setProduct(feed.product())
          .setFeed(feed.name())
          .setListsInstruments(feed.listsInstruments());
    } else if (fact instanceof DisagreementFact recorded) {
      Disagreement file = recorded.disagreement();
      var fields =
          message
              .getDisagreementBuilder()
              .setDate(Wire.date(file.date()))
              .setSymbol(file.contract().written())
              .setAbsent(file.absent())
              .setUnderlying(file.underlying().orElse(""));
      file.lastTrade().map(Wire::time).ifPresent(fields::setLastTradeTime);
      file.expiry().map(Wire::date).ifPresent(fields::setExpiryDate);
    }
  }
}
