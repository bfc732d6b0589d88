package dev.almanac.engine;

import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.product.Product;
import dev.almanac.sheet.LongTable;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The instrument that each security id names on one trade date, over all products. CME uses ids
 * again, so one that trades wins over one that has ended, and then the newer definition. Where that
 * leaves two, the id names neither. Immutable.
 */
public final class SecurityIds {
  private static final int MAX_LENGTH = 80;
  private static final Pattern WRITTEN = Pattern.compile("(?i)\\s*id\\s*:\\s*(.*?)\\s*");

  /** A contract and its definitions. */
  private record Holder(Instrument contract, boolean ended, RecordedDefinitions definitions) {}

  /** An instrument that has an id. */
  private record Claim(Holder holder, RecordedDefinitions.Defined defined) {}

  private static final Comparator<Claim> STRENGTH =
      Comparator.<Claim, Boolean>comparing(claim -> !claim.holder().ended())
          .thenComparing(claim -> claim.defined().definedOn());

  private final LocalDate date;
  private final LongTable<Holder> holders = new LongTable<>(0);
  private final Map<ContractId, Holder> byContract = new HashMap<>();
  private final Map<Long, Set<Holder>> contested = new HashMap<>();
  private final Map<ContractId, Set<InstrumentKey>> losers = new HashMap<>();
  private final boolean anyStale;

  SecurityIds(View view, LocalDate date) {
    this.date = date;
    boolean stale = false;
    for (Product product : view.catalog().products()) {
      if (view.seriesVersion(product).listingsVersion() > 0) {
        DayContracts contracts = view.contractsOn(product, date);
        contracts.trading().stream()
            .filter(contract -> contract.isListedBy(date))
            .forEach(contract -> add(contract, false, view));
        contracts.ended().forEach(contract -> add(contract, true, view));
      }
      stale |=
          view.snapshot()
              .lastCompleteFileDate(product.code(), date)
              .filter(date::isAfter)
              .isPresent();
    }
    anyStale = stale;
    for (long id : contested.keySet()) {
      List<Claim> winners = strongest(id);
      claims(id)
          .filter(claim -> !winners.equals(List.of(claim)))
          .forEach(
              claim ->
                  losers
                      .computeIfAbsent(
                          claim.holder().contract().contractId(), unused -> new HashSet<>())
                      .add(claim.defined().instrument().key()));
    }
  }

  /** Reads "id:42140870". It is empty for text that does not start in that way. */
  public static Optional<Long> parse(String text) {
    Matcher written = WRITTEN.matcher(text.length() > MAX_LENGTH ? "" : text);
    if (written.matches() && !written.group(1).matches("\\d{1,18}")) {
      throw INVALID_SYMBOL.because(
          "%s is no security id; write one as id:42140870.", Refusal.quote(text));
    }
    return written.matches() ? Optional.of(Long.valueOf(written.group(1))) : Optional.empty();
  }

  /** Returns what has the id, even if it has lately ended, or refuses. */
  public SecurityMaster.Item find(long id, View view) {
    List<SecurityMaster.Item> found =
        strongest(id).stream().map(claim -> item(claim, view)).toList();
    if (found.isEmpty()) {
      throw unknown(id);
    }
    if (found.size() > 1) {
      throw Refusal.Reason.INSUFFICIENT_DATA.because(
          "The definitions of %s give the security id %s to both %s and %s; undo the wrong import.",
          strongest(id).get(0).defined().definedOn(),
          id,
          found.get(0).instrument().symbol(),
          found.get(1).instrument().symbol());
    }
    return found.get(0);
  }

  /** Returns what has the id and is listed on the date, or refuses. */
  public SecurityMaster.Item findListed(long id, View view) {
    SecurityMaster.Item item = find(id, view);
    if (!item.instrument().lastTradeTime().isAfter(view.globex().start(date))) {
      throw unknown(id);
    }
    return item;
  }

  /** Returns a contract's instruments whose ids do not name them. */
  public Set<InstrumentKey> overruled(ContractId contract) {
    return losers.getOrDefault(contract, Set.of());
  }

  /** Returns the ids that name a contract's instruments. */
  public LongStream idsOf(ContractId contract) {
    Holder holder = byContract.get(contract);
    return holder == null
        ? LongStream.empty()
        : holder
            .definitions()
            .securityIds()
            .filter(
                id ->
                    !contested.containsKey(id)
                        || strongest(id).stream()
                            .map(Claim::holder)
                            .toList()
                            .equals(List.of(holder)))
            .distinct();
  }

  /** Whether any product's last complete file is of an earlier date, and so may lack an id. */
  public boolean isStale() {
    return anyStale;
  }

  private void add(Instrument contract, boolean ended, View view) {
    LocalDate day = ended ? Chicago.date(contract.lastTradeTime()) : date;
    Holder holder =
        new Holder(contract, ended, view.snapshot().definitions(contract.contractId(), day));
    byContract.put(contract.contractId(), holder);
    holder
        .definitions()
        .securityIds()
        .forEach(
            id -> {
              Holder first = holders.get(id);
              if (first == null) {
                holders.put(id, holder);
              } else {
                contested
                    .computeIfAbsent(id, unused -> new LinkedHashSet<>(Set.of(first)))
                    .add(holder);
              }
            });
  }

  private Stream<Claim> claims(long id) {
    Set<Holder> rivals = contested.get(id);
    return (rivals != null ? rivals.stream() : Stream.ofNullable(holders.get(id)))
        .flatMap(
            holder ->
                holder.definitions().withSecurityId(id).map(defined -> new Claim(holder, defined)));
  }

  private List<Claim> strongest(long id) {
    List<Claim> all = claims(id).toList();
    return all.stream()
        .filter(claim -> STRENGTH.compare(claim, Collections.max(all, STRENGTH)) == 0)
        .toList();
  }

  private Refusal unknown(long id) {
    return Refusal.Reason.NOT_LISTED.because(
        "No imported definition gives the security id %s to an instrument that is listed on %s;"
            + " import that day's definitions, or give another --date.",
        id, date);
  }

  /** The contract is derived again, as a halt may have deferred it since the ids were gathered. */
  private static SecurityMaster.Item item(Claim claim, View view) {
    Instrument known = claim.holder().contract();
    InstrumentKey key = claim.defined().instrument().key();
    RecordedDefinitions definitions = claim.holder().definitions();
    if (known instanceof OptionSeries gathered) {
      OptionSeries series = view.explain(gathered, Trail.OFF);
      return new SecurityMaster.Item(
          key.isOutright()
              ? series
              : new Option(series, key.option().right(), key.option().strike()),
          Optional.empty(),
          true,
          definitions);
    }
    return new SecurityMaster.Item(
        known,
        Optional.of(key)
            .filter(spread -> !spread.isOutright())
            .map(
                spread ->
                    view.futures(known.product())
                        .get(spread.farLeg(known.code().month()), Trail.OFF)),
        true,
        definitions);
  }
}
