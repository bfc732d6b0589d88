package dev.almanac.journal;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Closure;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Something that the rules cannot derive. A later fact with the same identity replaces it. */
public sealed interface Fact {
  /** What the fact is about, without what it says of that. */
  Object identity();

  /** The day that it is about, in Chicago. */
  LocalDate date();

  /** Its identity in words, for the middle of a sentence. */
  String describe();

  /** Whether recording this after a fact of the same identity would tell nothing new. */
  default boolean repeats(Fact other) {
    return equals(other);
  }

  /** Two facts that share one of these speak of the same thing. */
  default Stream<Object> subjects() {
    return Stream.of(List.of(getClass(), identity()));
  }

  /** A price, in index points with two decimals. */
  record Price(PriceKey key, BigDecimal value) implements Fact {
    @Override
    public PriceKey identity() {
      return key;
    }

    @Override
    public LocalDate date() {
      return key.date();
    }

    @Override
    public String describe() {
      return "the " + Words.of(key.kind()) + " of " + key.symbol() + " on " + date();
    }
  }

  /** A departure from the calendar's rules. */
  record Closed(Closure closure) implements Fact {
    @Override
    public Object identity() {
      return Map.entry(closure.date(), closure.kind());
    }

    @Override
    public LocalDate date() {
      return closure.date();
    }

    @Override
    public String describe() {
      return "the " + Words.of(closure.kind()) + " on " + date();
    }
  }

  /** A market event. A stock-market halt is one event, under however many products it comes. */
  record Event(MarketEvent event) implements Fact {
    @Override
    public MarketEvent identity() {
      return event.type().isMarketWide() ? new MarketEvent(event.time(), "", event.type()) : event;
    }

    @Override
    public LocalDate date() {
      return Chicago.date(event.time());
    }

    @Override
    public String describe() {
      return "the "
          + Words.of(event.type())
          + " of "
          + event.product()
          + " at "
          + Chicago.format(event.time());
    }

    @Override
    public boolean repeats(Fact other) {
      return true;
    }
  }

  /** That a future or series is listed, or is not, from a date. */
  record Listed(ContractId contract, LocalDate date, boolean listed) implements Fact {
    @Override
    public Object identity() {
      return List.of(contract, date);
    }

    @Override
    public String describe() {
      return "the listing of the "
          + Words.of(contract.kind())
          + " "
          + contract.code().id()
          + " from "
          + date;
    }
  }

  /** The same of some strikes. Such facts add up, so that a day's new strikes take one line. */
  record Strikes(ContractCode series, RecordedStrikes.Change change) implements Fact {
    @Override
    public Object identity() {
      return this;
    }

    @Override
    public Stream<Object> subjects() {
      return change.strikes().stream().map(strike -> List.of(series, strike));
    }

    @Override
    public LocalDate date() {
      return change.from();
    }

    @Override
    public String describe() {
      return "the listing of strikes of " + series.id() + " from " + date();
    }
  }

  /** The Exchange's choice of lead month, from a date. */
  record LeadMonth(String product, LocalDate date, YearMonth month) implements Fact {
    @Override
    public Object identity() {
      return Map.entry(product, date);
    }

    @Override
    public String describe() {
      return "the lead month of " + product + " from " + date;
    }
  }
}
