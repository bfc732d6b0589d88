package dev.almanac.journal.facts;

import java.time.LocalDate;
import java.time.YearMonth;

/** The Exchange's choice of lead month, from a date. */
public record LeadMonthFact(String product, LocalDate date, YearMonth month) implements Fact {

  static LeadMonthFact of(FactRow row) {
    return new LeadMonthFact(row.subject(), row.date(), YearMonth.parse(row.value()));
  }

  @Override
  public FactRow row() {
    return FactRow.of(this, product, "", month.toString());
  }

  @Override
  public FactKind kind() {
    return FactKind.LEAD_MONTH;
  }

  @Override
  public Aspect affects() {
    return Aspect.PRICES;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), product, date);
  }

  @Override
  public String describe() {
    return "the lead month of " + product + " from " + date;
  }
}
