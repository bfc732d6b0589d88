package dev.almanac.journal.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.hash.Hashing;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.OrderTerms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A list as its difference from an earlier one of the same contract. The journal never loses an
 * entry, so that base can be read even once it is undone, and a statement stands on its own while
 * costing only what was new.
 *
 * <p>The changes are groups joined by semicolons. Each is {@code activation,largest order,price
 * band,tick,tick table:} and then its instruments as {@code key=id}, or is {@code -:} and then the
 * keys to drop. Each key and id is written as its step from the one before it.
 *
 * @param base the fingerprint of that earlier list: 0 for none, and this one's own if nothing
 *     differs
 */
public record StoredInstrumentList(long fingerprint, long base, String changes) {
  private static final String DROPPED = "-";

  // Each day's new strikes are a group of their own, nearly always with the same terms.
  private static final Interner<OrderTerms> TERMS = Interners.newWeakInterner();

  /** Stores a list in full. */
  public static StoredInstrumentList of(InstrumentList list) {
    String text = write(list.instruments(), List.of());
    return new StoredInstrumentList(
        text.isEmpty() ? 0 : Hashing.farmHashFingerprint64().hashString(text, UTF_8).asLong(),
        0,
        text);
  }

  /** Stores a list that is held in full against another, if that is shorter. */
  public StoredInstrumentList against(long otherFingerprint, InstrumentList other) {
    InstrumentList own = InstrumentList.of(applyTo(new TreeMap<>()).values());
    String difference =
        write(
            own.instruments().stream()
                .filter(one -> !other.find(one.key()).equals(Optional.of(one)))
                .toList(),
            other.instruments().stream()
                .map(ListedInstrument::key)
                .filter(key -> own.find(key).isEmpty())
                .toList());
    return difference.length() < changes.length()
        ? new StoredInstrumentList(fingerprint, otherFingerprint, difference)
        : this;
  }

  /** Stores a list that an earlier entry holds already. */
  public StoredInstrumentList asRepeat() {
    return new StoredInstrumentList(fingerprint, fingerprint, "");
  }

  public boolean isRepeat() {
    return base == fingerprint;
  }

  /** Turns the base's instruments, by key, into this list's. */
  @CanIgnoreReturnValue
  public Map<InstrumentKey, ListedInstrument> applyTo(
      Map<InstrumentKey, ListedInstrument> instruments) {
    for (String group : Splitter.on(';').omitEmptyStrings().split(changes)) {
      String heading = group.substring(0, group.indexOf(':'));
      List<String> fields =
          Splitter.on(',').splitToList(heading.equals(DROPPED) ? ",,,," : heading);
      Optional<LocalDate> activation = given(fields.get(0)).map(FactRow::day);
      OrderTerms terms =
          TERMS.intern(
              new OrderTerms(
                  given(fields.get(1)).stream().mapToLong(Long::parseLong).findAny(),
                  given(fields.get(2)).map(BigDecimal::new),
                  given(fields.get(3)).map(BigDecimal::new),
                  given(fields.get(4)).stream().mapToInt(Integer::parseInt).findAny()));
      long key = 0;
      long id = 0;
      for (String item : Splitter.on(' ').split(group.substring(heading.length() + 1))) {
        int equals = item.indexOf('=');
        key += Long.parseLong(item, 0, equals < 0 ? item.length() : equals, 10);
        id += equals < 0 ? 0 : Long.parseLong(item, equals + 1, item.length(), 10);
        if (heading.equals(DROPPED)) {
          instruments.remove(new InstrumentKey(key));
        } else {
          instruments.put(
              new InstrumentKey(key),
              new ListedInstrument(
                  new InstrumentKey(key),
                  equals < 0 ? OptionalLong.empty() : OptionalLong.of(id),
                  activation,
                  terms));
        }
      }
    }
    return instruments;
  }

  private static String write(List<ListedInstrument> instruments, List<InstrumentKey> dropped) {
    Map<Map.Entry<Optional<LocalDate>, OrderTerms>, List<ListedInstrument>> groups =
        instruments.stream()
            .collect(
                Collectors.groupingBy(
                    one -> Map.entry(one.activation(), one.terms()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    StringJoiner text = new StringJoiner(";");
    groups.forEach(
        (shared, members) ->
            text.add(heading(shared.getKey(), shared.getValue()) + ":" + items(members)));
    if (!dropped.isEmpty()) {
      text.add(
          DROPPED
              + ":"
              + items(
                  dropped.stream()
                      .map(
                          key ->
                              new ListedInstrument(
                                  key, OptionalLong.empty(), Optional.empty(), OrderTerms.NONE))
                      .toList()));
    }
    return text.toString();
  }

  private static String heading(Optional<LocalDate> activation, OrderTerms terms) {
    return String.join(
        ",",
        activation.map(LocalDate::toString).orElse(""),
        terms.maxQuantity().isPresent() ? Long.toString(terms.maxQuantity().getAsLong()) : "",
        terms.maxPriceVariation().map(BigDecimal::toPlainString).orElse(""),
        terms.tick().map(BigDecimal::toPlainString).orElse(""),
        terms.tickTable().isPresent() ? Integer.toString(terms.tickTable().getAsInt()) : "");
  }

  private static String items(List<ListedInstrument> instruments) {
    StringJoiner items = new StringJoiner(" ");
    long key = 0;
    long id = 0;
    for (ListedInstrument one : instruments) {
      items.add(
          (one.key().code() - key)
              + (one.securityId().isPresent() ? "=" + (one.securityId().getAsLong() - id) : ""));
      key = one.key().code();
      id = one.securityId().orElse(id);
    }
    return items.toString();
  }

  private static Optional<String> given(String field) {
    return Optional.of(field).filter(text -> !text.isEmpty());
  }
}
