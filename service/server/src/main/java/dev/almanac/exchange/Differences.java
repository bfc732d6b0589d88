package dev.almanac.exchange;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.symbols.ContractCode;
import dev.almanac.v1.Difference;
import dev.almanac.v1.DifferenceKind;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The differences found so far, with those that a series' options share gathered into one. */
final class Differences {
  private record Key(Object subject, DifferenceKind kind, String almanac, String exchange) {}

  private record Found(String series, Set<String> instruments) {}

  private final Map<Key, Found> found = new LinkedHashMap<>();
  private final Set<String> differing = new HashSet<>();

  /** Adds a difference that the definition's whole series has. */
  void add(InstrumentDefinition definition, DifferenceKind kind, String almanac, String exchange) {
    add(new Key(definition.symbol().contractId(), kind, almanac, exchange), definition);
  }

  void addNotListed(InstrumentDefinition definition, String why) {
    add(definition, DifferenceKind.DIFFERENCE_KIND_NOT_LISTED, why, "listed");
  }

  void addOfStrike(InstrumentDefinition definition, String almanac) {
    add(
        new Key(definition.id(), DifferenceKind.DIFFERENCE_KIND_NOT_LISTED, almanac, "listed"),
        definition);
  }

  void addNotInFile(Instrument instrument) {
    found.put(
        new Key(
            List.of(instrument.getClass(), instrument.symbol()),
            DifferenceKind.DIFFERENCE_KIND_NOT_IN_FILE,
            "listed",
            "absent"),
        new Found(instrument.symbol(), Set.of(instrument.symbol())));
  }

  /**
   * Adds any difference of expiry or underlying, which no fact can mend, and gives whether there
   * was one.
   */
  @CanIgnoreReturnValue
  boolean addContradictions(InstrumentDefinition definition, Instrument contract, View view) {
    boolean any = false;
    LocalDate expiry = Chicago.date(contract.lastTradeTime());
    if (definition.lastTrade().filter(time -> !time.equals(contract.lastTradeTime())).isPresent()) {
      add(
          definition,
          DifferenceKind.DIFFERENCE_KIND_EXPIRY,
          contract.lastTradeTime().toString(),
          definition.lastTrade().get().toString());
      any = true;
    } else if (definition.expiry().filter(day -> !day.equals(expiry)).isPresent()) {
      add(
          definition,
          DifferenceKind.DIFFERENCE_KIND_EXPIRY,
          expiry.toString(),
          definition.expiry().get().toString());
      any = true;
    }
    if (contract instanceof OptionSeries series && definition.underlying().isPresent()) {
      Optional<String> other = otherUnderlying(definition.underlying().get(), series, view);
      other.ifPresent(
          name ->
              add(
                  definition,
                  DifferenceKind.DIFFERENCE_KIND_UNDERLYING,
                  series.underlying().symbol(),
                  name));
      any |= other.isPresent();
    }
    return any;
  }

  int instrumentsDiffering() {
    return differing.size();
  }

  List<Difference> messages() {
    return found.entrySet().stream()
        .map(
            entry -> {
              Set<String> instruments = entry.getValue().instruments();
              return Difference.newBuilder()
                  .setSymbol(
                      instruments.size() == 1
                          ? instruments.iterator().next()
                          : entry.getValue().series())
                  .setKind(entry.getKey().kind())
                  .setAlmanac(entry.getKey().almanac())
                  .setExchange(entry.getKey().exchange())
                  .setInstruments(instruments.size())
                  .build();
            })
        .toList();
  }

  private void add(Key key, InstrumentDefinition definition) {
    found
        .computeIfAbsent(
            key, unused -> new Found(definition.symbol().code().symbol(), new HashSet<>()))
        .instruments()
        .add(definition.name());
    differing.add(definition.id());
  }

  /** Some brokers name only the product there, which contradicts no month. */
  static Optional<String> otherUnderlying(String text, OptionSeries series, View view) {
    if (text.equals(series.underlying().symbol())
        || view.catalog().find(text).filter(series.product()::equals).isPresent()) {
      return Optional.empty();
    }
    try {
      return Optional.of(view.resolver().parse(text, series.expiryDate()).code())
          .filter(code -> !code.equals(series.underlying()))
          .map(ContractCode::symbol);
    } catch (Refusal unreadable) {
      return Optional.of(text);
    }
  }
}
