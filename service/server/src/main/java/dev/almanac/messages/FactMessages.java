package dev.almanac.messages;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.type.Date;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Closure;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Revision;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.DefinitionsFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.LeadMonthFact;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StoredInstrumentList;
import dev.almanac.journal.facts.StrikesFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentList;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.ClosureKind;
import dev.almanac.v1.EventType;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.PriceKind;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Reads and writes facts as messages. */
public final class FactMessages {
  private FactMessages() {}

  public static void addTo(FactBatch batch, dev.almanac.v1.Fact fact) {
    switch (fact.getFactCase()) {
      case PRICE -> {
        var price = fact.getPrice();
        batch.addPrice(
            Fields.date(price.getDate(), "date"),
            price.getSymbol(),
            Fields.choice(price.getKind(), PriceKey.Kind.class, "kind"),
            Fields.decimal(price.getValue(), "value"),
            price.getConfirmed());
      }
      case CLOSURE -> {
        var closure = fact.getClosure();
        batch.addClosure(
            new Closure(
                Fields.date(closure.getDate(), "date"),
                Fields.optionalChoice(closure.getKind(), Closure.Kind.class, "kind")
                    .orElse(Closure.Kind.CLOSURE),
                Wire.optional(closure.hasCloseTime(), closure.getCloseTime())
                    .map(time -> Fields.minuteOfDay(time, "close_time")),
                Fields.requiredText(closure.getReason(), "reason")));
      }
      case EVENT -> {
        var event = fact.getEvent();
        batch.addEvent(
            Fields.time(event.getTime(), "time"),
            event.getProduct(),
            Fields.choice(event.getType(), MarketEvent.Type.class, "type"),
            Optional.of(event.getLengthSeconds())
                .filter(seconds -> seconds != 0)
                .map(Duration::ofSeconds));
      }
      case LEAD_MONTH -> {
        var lead = fact.getLeadMonth();
        batch.addLeadMonth(
            lead.hasDate() ? Fields.date(lead.getDate(), "date") : batch.view().today(),
            lead.getSymbol());
      }
      case LISTING -> addListing(batch, fact.getListing());
      case BAND -> {
        var band = fact.getBand();
        batch.addBand(
            Fields.date(band.getDate(), "date"),
            band.getSymbol(),
            new OvernightBand(
                Fields.positive(band.getLow(), "low"), Fields.positive(band.getHigh(), "high")));
      }
      case DEFINITIONS ->
          batch.addDefinitions(
              Fields.date(fact.getDefinitions().getDate(), "date"),
              fact.getDefinitions().getProduct());
      case OBSERVATION -> FeedFactMessages.add(batch, fact.getObservation());
      case FEED -> FeedFactMessages.add(batch, fact.getFeed());
      case DISAGREEMENT -> FeedFactMessages.add(batch, fact.getDisagreement());
      case FACT_NOT_SET ->
          throw Refusal.Reason.INVALID_FIELD.because(
              "A fact must be a price, a closure, an event, an observation, a lead month or a"
                  + " listing.");
    }
  }

  private static void addListing(FactBatch batch, dev.almanac.v1.ListingFact listing) {
    LocalDate from =
        listing.hasDate() ? Fields.date(listing.getDate(), "date") : batch.view().today();
    List<BigDecimal> strikes =
        Fields.each(listing.getStrikesList(), "strikes", strike -> Fields.strike(strike, "strike"));
    Symbol symbol = batch.view().resolver().parse(listing.getSymbol(), from);
    if (symbol.leg().isPresent() && !strikes.isEmpty()) {
      throw INVALID_FIELD.because(
          "The symbol has a strike already; give the series alone with strikes.");
    }
    if (listing.hasStatement()) {
      batch
          .listings()
          .add(
              statement(
                  listing.getStatement(),
                  (listing.getSeries() ? symbol.asOption() : symbol).contractId(),
                  from));
      return;
    }
    if (listing.hasExpiryDate()) {
      if (listing.getRemoved() || symbol.leg().isPresent() || !strikes.isEmpty()) {
        throw INVALID_FIELD.because(
            "An expiry goes with the adding of a series alone; add its strikes afterwards.");
      }
      batch
          .listings()
          .addWithExpiry(symbol, from, Fields.date(listing.getExpiryDate(), "expiry_date"));
      return;
    }
    Optional<Right> right = Fields.optionalChoice(listing.getRight(), Right.class, "right");
    if (right.isPresent()) {
      if (!listing.getRemoved() || strikes.isEmpty()) {
        throw INVALID_FIELD.because("A right goes only with strikes that are removed.");
      }
      batch
          .listings()
          .withdraw(
              batch.view().resolver().resolveUnderEither(symbol.asOption()),
              right.get(),
              strikes,
              from);
      return;
    }
    batch.addListing(
        listing.getSeries() || !strikes.isEmpty() ? symbol.asOption() : symbol,
        strikes,
        from,
        !listing.getRemoved());
  }

  private static StatementFact statement(
      dev.almanac.v1.Statement fields, ContractId contract, LocalDate date) {
    Optional<LocalDate> listedFrom =
        Wire.optional(fields.hasListedFrom(), fields.getListedFrom())
            .map(day -> Fields.date(day, "listed_from"));
    Completeness completeness =
        !fields.getWhole()
            ? Completeness.PARTIAL
            : fields.getVouched() ? Completeness.DECLARED_COMPLETE : Completeness.COMPLETE;
    InstrumentList list;
    try {
      list =
          InstrumentList.of(
              new StoredInstrumentList(0, 0, fields.getInstruments())
                  .applyTo(new HashMap<>())
                  .values());
    } catch (RuntimeException damaged) {
      throw INVALID_FIELD.because("The statement's instruments are damaged.");
    }
    if (fields.getWhole() && list.instruments().isEmpty()) {
      throw INVALID_FIELD.because(
          "A whole statement needs its instruments; import its file instead.");
    }
    return StatementFact.of(contract, date, completeness, listedFrom, list);
  }

  /** Returns an entry with all that is needed to record it again. */
  public static JournalEntry entryInFull(Entry entry, Snapshot snapshot) {
    JournalEntry.Builder message = entry(entry, snapshot).toBuilder();
    if (entry.fact() instanceof StatementFact statement) {
      message
          .getFactBuilder()
          .getListingBuilder()
          .clearStrikes()
          .getStatementBuilder()
          .setInstruments(StoredInstrumentList.of(snapshot.instrumentsOf(statement)).changes());
    }
    return message.build();
  }

  public static JournalEntry entry(Entry entry, Snapshot snapshot) {
    Revision revision = entry.revision();
    return JournalEntry.newBuilder()
        .setFactId(entry.id())
        .setFact(fact(entry.fact(), snapshot))
        .setRetraction(entry.isRetraction())
        .setSupersedesFactId(entry.superseded().map(Entry::id).orElse(0L))
        .setInForce(snapshot.isInForce(entry))
        .setRevision(revision.number())
        .setRecordTime(Wire.time(revision.recordedAt()))
        .setAuthor(revision.provenance().author())
        .setToken(revision.provenance().token())
        .setReason(revision.provenance().reason())
        .build();
  }

  private static dev.almanac.v1.Fact fact(Fact fact, Snapshot snapshot) {
    var message = dev.almanac.v1.Fact.newBuilder();
    Date date = Wire.date(fact.date());
    if (fact instanceof PriceFact price) {
      message
          .getPriceBuilder()
          .setDate(date)
          .setSymbol(price.priceKey().symbol())
          .setKind(Messages.constant(PriceKind.class, price.priceKey().kind()))
          .setValue(Wire.decimal(price.value()))
          .setConfirmed(price.confirmed());
    } else if (fact instanceof ClosureFact closed) {
      Closure closure = closed.closure();
      message
          .getClosureBuilder()
          .setDate(date)
          .setKind(Messages.constant(ClosureKind.class, closure.kind()))
          .setReason(closure.reason());
      closure.closeTime().map(Wire::timeOfDay).ifPresent(message.getClosureBuilder()::setCloseTime);
    } else if (fact instanceof EventFact recorded) {
      MarketEvent event = recorded.event();
      message
          .getEventBuilder()
          .setTime(Wire.time(event.time()))
          .setProduct(event.subject())
          .setLengthSeconds(Math.toIntExact(event.length().orElse(Duration.ZERO).toSeconds()))
          .setType(Messages.constant(EventType.class, event.type()));
    } else if (fact instanceof ListingFact listed) {
      message
          .getListingBuilder()
          .setDate(date)
          .setSymbol(listed.contract().code().id())
          .setSeries(listed.contract().kind() == ContractId.Kind.SERIES)
          .setRemoved(!listed.listed());
      listed.expiry().map(Wire::date).ifPresent(message.getListingBuilder()::setExpiryDate);
    } else if (fact instanceof StrikesFact strikes) {
      message
          .getListingBuilder()
          .setDate(date)
          .setSymbol(strikes.series().code().id())
          .setSeries(true)
          .setRemoved(strikes.removes())
          .addAllStrikes(strikes.change().strikes().stream().map(Wire::decimal).toList());
      strikes
          .change()
          .effect()
          .right()
          .ifPresent(
              right ->
                  message
                      .getListingBuilder()
                      .setRight(Messages.constant(dev.almanac.v1.Right.class, right)));
    } else if (fact instanceof StatementFact statement) {
      var listing =
          message
              .getListingBuilder()
              .setDate(date)
              .setSymbol(statement.contract().code().id())
              .setSeries(!statement.contract().isFuture());
      if (listing.getSeries()) {
        listing.addAllStrikes(
            snapshot.instrumentsOf(statement).strikes().stream().map(Wire::decimal).toList());
      }
      var stated =
          listing
              .getStatementBuilder()
              .setWhole(statement.isComplete())
              .setVouched(statement.completeness() == Completeness.DECLARED_COMPLETE);
      Optional.ofNullable(statement.listedFrom()).map(Wire::date).ifPresent(stated::setListedFrom);
    } else if (fact instanceof BandFact band) {
      message
          .getBandBuilder()
          .setDate(date)
          .setSymbol(band.future())
          .setLow(Wire.decimal(band.band().low()))
          .setHigh(Wire.decimal(band.band().high()));
    } else if (fact instanceof DefinitionsFact definitions) {
      message.getDefinitionsBuilder().setDate(date).setProduct(definitions.product());
    } else if (fact instanceof LeadMonthFact lead) {
      message
          .getLeadMonthBuilder()
          .setDate(date)
          .setSymbol(new ContractCode(lead.product(), lead.month()).id());
    } else {
      FeedFactMessages.write(fact, message);
    }
    return message.build();
  }
}
