package dev.almanac.journal.facts;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.facts.Observation;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** A state or a floor that the exchange was seen in. */
public record ObservationFact(Observation observation) implements Fact {
  static ObservationFact of(FactRow row) {
    Observation.Kind kind = FactRow.constant(Observation.Kind.class, row.kind());
    String[] value = row.value().split(" ", 2);
    return new ObservationFact(
        new Observation(
            Instant.parse(row.occurs()),
            row.subject().intern(),
            value.length < 2
                ? Optional.empty()
                : Optional.of(
                    FactRow.contract(FactRow.constant(ContractId.Kind.class, value[0]), value[1])),
            kind,
            kind.isOfFloor() ? Integer.parseInt(value[0]) : 0));
  }

  @Override
  public FactRow row() {
    return new FactRow(
        Words.of(kind()),
        observation.time().toString(),
        observation.product(),
        Words.of(observation.kind()),
        observation.kind().isOfFloor()
            ? Integer.toString(observation.floor())
            : observation
                .contract()
                .map(id -> Words.of(id.kind()) + " " + id.code().id())
                .orElse(""));
  }

  @Override
  public FactKind kind() {
    return FactKind.OBSERVATION;
  }

  @Override
  public Aspect affects() {
    return Aspect.EVENTS;
  }

  @Override
  public FactKey key() {
    return new FactKey(kind(), EventFact.group(observation.product(), date()), observation);
  }

  @Override
  public LocalDate date() {
    return Chicago.date(observation.time());
  }

  @Override
  public String describe() {
    return "the observed "
        + Words.of(observation.kind())
        + " of "
        + observation.contract().map(id -> id.code().id()).orElse(observation.product())
        + " at "
        + Chicago.format(observation.time());
  }
}
