package dev.almanac.journal;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Closure;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.listings.StrikeSet;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;

/** A fact as five texts: the form that the database and backups both hold. */
public record FactRow(String type, String occurs, String subject, String kind, String value) {

  public static FactRow of(Fact fact) {
    String date = fact.date().toString();
    if (fact instanceof Fact.Price price) {
      return new FactRow(
          "price",
          date,
          price.key().symbol(),
          Words.of(price.key().kind()),
          price.value().toPlainString());
    }
    if (fact instanceof Fact.Closed closed) {
      Closure closure = closed.closure();
      return new FactRow(
          "closure",
          date,
          closure.reason(),
          Words.of(closure.kind()),
          closure.closeTime().map(LocalTime::toString).orElse(""));
    }
    if (fact instanceof Fact.Event recorded) {
      MarketEvent event = recorded.event();
      return new FactRow(
          "event", event.time().toString(), event.product(), Words.of(event.type()), "");
    }
    if (fact instanceof Fact.Listed listed) {
      return new FactRow(
          "listing",
          date,
          listed.contract().code().id(),
          word(listed.listed()),
          Words.of(listed.contract().kind()));
    }
    if (fact instanceof Fact.Strikes strikes) {
      return new FactRow(
          "strikes",
          date,
          strikes.series().id(),
          word(strikes.change().listed()),
          strikes.change().strikes().toString());
    }
    Fact.LeadMonth lead = (Fact.LeadMonth) fact;
    return new FactRow("lead_month", date, lead.product(), "", lead.month().toString());
  }

  public Fact toFact() {
    String constant = kind.toUpperCase(Locale.ROOT);
    return switch (type) {
      case "price" ->
          new Fact.Price(
              new PriceKey(
                  PriceKey.Kind.valueOf(constant), subject.intern(), LocalDate.parse(occurs)),
              new BigDecimal(value));
      case "closure" ->
          new Fact.Closed(
              new Closure(
                  LocalDate.parse(occurs),
                  Closure.Kind.valueOf(constant),
                  value.isEmpty() ? Optional.empty() : Optional.of(LocalTime.parse(value)),
                  subject));
      case "event" ->
          new Fact.Event(
              new MarketEvent(
                  Instant.parse(occurs), subject.intern(), MarketEvent.Type.valueOf(constant)));
      case "lead_month" ->
          new Fact.LeadMonth(subject, LocalDate.parse(occurs), YearMonth.parse(value));
      case "listing" ->
          new Fact.Listed(
              new ContractId(
                  ContractId.Kind.valueOf(value.toUpperCase(Locale.ROOT)),
                  ContractCode.ofId(subject)),
              LocalDate.parse(occurs),
              kind.equals(word(true)));
      case "strikes" ->
          new Fact.Strikes(
              ContractCode.ofId(subject),
              new RecordedStrikes.Change(
                  LocalDate.parse(occurs), kind.equals(word(true)), StrikeSet.parse(value)));
      default -> throw new IllegalArgumentException("unknown type of fact: " + type);
    };
  }

  private static String word(boolean listed) {
    return listed ? "listed" : "removed";
  }
}
