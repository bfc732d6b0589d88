package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.catalog.Catalog;
import dev.almanac.product.Dated;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * 36002.D to F and 37702.D to F: each person's net position in each product, against its limit and
 * levels. A smaller contract counts towards its E-mini by their multipliers, and an option by its
 * delta.
 */
public final class PositionLimits {
  private static final String EVERYONE = "all accounts";
  private static final int MAX_NAMED = 3;

  /**
   * One account's holding of one contract, long if positive, of which a count are exempt.
   *
   * @param listedFor the owner, where a joint account is listed once for each; else empty
   */
  public record Position(
      String account, HeldContract contract, long quantity, long exempt, String listedFor) {
    public Position {
      if (exempt < 0 || exempt > Math.abs(quantity)) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The exempt quantity must be from 0 to the position's size, %s, not %s.",
            Math.abs(quantity), exempt);
      }
    }

    boolean isUncounted() {
      return quantity != 0 && contract.delta().isEmpty();
    }
  }

  /**
   * How a person stands in a product.
   *
   * @param net of the product's own futures
   * @param combinedProduct its E-mini, or else itself
   * @param combinedNet of all that counts towards that; absent if an option has no delta
   */
  public record Standing(
      String person,
      Product product,
      long net,
      Product combinedProduct,
      Optional<BigDecimal> combinedNet,
      Optional<Level> limit,
      Optional<Headroom> headroom,
      Optional<Level> accountability,
      Optional<Level> reportable,
      List<Notice> notices,
      List<Trail.Step> steps) {}

  /**
   * A limit or a level that is on file.
   *
   * @param passed absent if an option that counts has no delta
   */
  public record Level(long contracts, Optional<Boolean> passed) {}

  /** The contracts that may still be bought or sold; negative by as many as the limit is passed. */
  public record Headroom(long toBuy, long toSell) {}

  /** A product's terms, and the net that its levels bear on. */
  private record Scope(Terms terms, Optional<NetPosition> net) {}

  private final Catalog catalog;
  private final Reading reading;
  private final LocalDate date;

  public PositionLimits(Catalog catalog, Reading reading, LocalDate date) {
    this.catalog = catalog;
    this.reading = reading;
    this.date = date;
  }

  /**
   * With no persons named, all accounts are one person's. Otherwise an account that no person
   * controls stands alone.
   */
  public List<Standing> check(List<Position> positions, Map<String, Set<String>> accountsByPerson) {
    Map<String, List<Position>> byAccount =
        withoutRepeats(positions).stream().collect(Collectors.groupingBy(Position::account));
    Map<String, Set<String>> persons =
        new TreeMap<>(
            accountsByPerson.isEmpty() ? Map.of(EVERYONE, byAccount.keySet()) : accountsByPerson);
    Set<String> alone = new HashSet<>(byAccount.keySet());
    persons.values().forEach(alone::removeAll);
    for (String account : alone) {
      if (persons.putIfAbsent(account, Set.of(account)) != null) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "%s names both a person and an account that no person controls; rename one.",
            Refusal.quote(account));
      }
    }
    List<Standing> standings = new ArrayList<>();
    persons.forEach(
        (person, accounts) -> {
          List<Position> book =
              accounts.stream()
                  .flatMap(account -> byAccount.getOrDefault(account, List.of()).stream())
                  .toList();
          book.stream()
              .map(position -> position.contract().product().code())
              .distinct()
              .sorted()
              .forEach(code -> standings.add(standing(person, catalog.product(code), book)));
        });
    return standings;
  }

  /** 36002.E counts a joint account for each of its owners, but not once for each listing of it. */
  private static List<Position> withoutRepeats(List<Position> positions) {
    Map<List<Object>, Map<String, List<Position>>> listings =
        positions.stream()
            .collect(
                Collectors.groupingBy(
                    position ->
                        List.of(
                            position.account(),
                            position.contract().name(),
                            position.listedFor().isEmpty()),
                    Collectors.groupingBy(Position::listedFor)));
    List<Position> once = new ArrayList<>();
    for (Map<String, List<Position>> byOwner : listings.values()) {
      List<Position> first = byOwner.values().iterator().next();
      if (byOwner.values().stream().map(PositionLimits::totals).distinct().count() > 1) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The account %s has different positions in %s under different owners; give each owner"
                + " the whole account.",
            Refusal.quote(first.get(0).account()), first.get(0).contract().symbol());
      }
      once.addAll(first);
    }
    return once;
  }

  /** The contracts held and exempt at each delta, however they are split into rows. */
  private static List<Object> totals(List<Position> positions) {
    Function<Position, Optional<BigDecimal>> delta =
        position -> position.contract().delta().map(BigDecimal::stripTrailingZeros);
    return List.of(
        positions.stream()
            .collect(Collectors.groupingBy(delta, Collectors.summingLong(Position::quantity))),
        positions.stream()
            .mapToLong(position -> Long.signum(position.quantity()) * position.exempt())
            .sum());
  }

  private Standing standing(String person, Product product, List<Position> book) {
    Product emini = combinedProduct(product);
    List<Notice> notices = new ArrayList<>(product.notices());
    List<Position> family = new ArrayList<>();
    for (Position position : book) {
      HeldContract contract = position.contract();
      if (!combinedProduct(contract.product()).code().equals(emini.code())) {
        continue;
      }
      if (contract.lastDay().isBefore(date)) {
        notices.add(
            NoticeCode.EXPIRED_CONTRACT.notice(
                "%s %s on %s, so its positions are left out.",
                contract.name(), contract.isOption() ? "expired" : "settled", contract.lastDay()));
      } else {
        family.add(position);
      }
    }
    List<Position> own =
        family.stream()
            .filter(position -> position.contract().product().code().equals(product.code()))
            .toList();
    List<Position> futures =
        own.stream().filter(position -> !position.contract().isOption()).toList();
    NetPosition net = NetPosition.of(futures, product, this::multiplier).orElseThrow();
    Optional<NetPosition> combined = NetPosition.of(family, emini, this::multiplier);

    Trail trail = Trail.recording();
    List<Scope> scopes = new ArrayList<>();
    if (!emini.code().equals(product.code())) {
      scopes.add(
          new Scope(
              new Terms(product, reading, date, trail),
              NetPosition.of(own, product, this::multiplier)));
    }
    scopes.add(new Scope(new Terms(emini, reading, date, trail), combined));
    Optional<Level> limit = level(scopes, FutureTerms::positionLimit, NetPosition::isOver);
    Optional<Level> accountability =
        level(scopes, FutureTerms::accountabilityLevel, NetPosition::isOver);
    Optional<Level> reportable = level(scopes, FutureTerms::reportableLevel, NetPosition::reaches);
    scopes.forEach(scope -> notices.addAll(scope.terms().notices()));
    if (limit.isEmpty()) {
      notices.add(
          NoticeCode.LIMIT_NOT_IN_HAND.notice(
              "%s's position limit is not in hand, so only the net position is given.",
              emini.code()));
    }
    notices.addAll(noticesOnCombining(family, emini));

    String rule = product.futures().rules().positionLimit();
    trail.add(
        rule,
        "Across all months and accounts, %s positions net to %s, and to %s without the exempt"
            + " ones.",
        futures.size(),
        net.gross(),
        net.net());
    if (combined.isPresent() && (family.size() > futures.size() || scopes.size() > 1)) {
      trail.add(
          rule,
          "By their multipliers and deltas, %s positions in futures and options net to %s %s.",
          family.size(),
          combined.get().net().toPlainString(),
          emini.code());
    }
    return new Standing(
        person,
        product,
        net.net().longValueExact(),
        emini,
        combined.map(NetPosition::net),
        limit,
        headroom(scopes),
        accountability,
        reportable,
        notices.stream().distinct().toList(),
        trail.steps());
  }

  /** Gives the first scope's figure, which is passed if that of any scope is. */
  private static Optional<Level> level(
      List<Scope> scopes,
      Function<FutureTerms, Dated<Integer>> term,
      BiPredicate<NetPosition, Integer> passes) {
    List<Level> levels = new ArrayList<>();
    for (Scope scope : scopes) {
      scope
          .terms()
          .findAndCompare(term.apply(scope.terms().product().futures()))
          .ifPresent(
              figure ->
                  levels.add(new Level(figure, scope.net().map(net -> passes.test(net, figure)))));
    }
    boolean passed = levels.stream().anyMatch(level -> level.passed().orElse(false));
    boolean known = passed || levels.stream().allMatch(level -> level.passed().isPresent());
    return levels.stream()
        .findFirst()
        .map(first -> new Level(first.contracts(), known ? Optional.of(passed) : Optional.empty()));
  }

  private static Optional<Headroom> headroom(List<Scope> scopes) {
    for (Scope scope : scopes) {
      Optional<Integer> limit =
          scope.terms().findSilently(scope.terms().product().futures().positionLimit());
      if (limit.isPresent()) {
        return scope.net().map(net -> net.headroom(limit.get()));
      }
    }
    return Optional.empty();
  }

  private static List<Notice> noticesOnCombining(List<Position> family, Product emini) {
    List<String> uncounted =
        family.stream()
            .filter(Position::isUncounted)
            .map(position -> position.contract().name())
            .distinct()
            .sorted()
            .toList();
    if (!uncounted.isEmpty()) {
      return List.of(
          NoticeCode.DELTA_UNKNOWN.notice(
              "No delta is given for %s%s, so the combined net in %s is unknown.",
              uncounted.stream().limit(MAX_NAMED).collect(Collectors.joining(", ")),
              uncounted.size() > MAX_NAMED ? " and others" : "",
              emini.code()));
    }
    boolean converted =
        family.stream()
            .map(Position::contract)
            .anyMatch(
                contract -> contract.isOption() || !contract.product().code().equals(emini.code()));
    return converted
        ? List.of(
            NoticeCode.UNCONFIRMED.notice(
                "That smaller contracts count towards %s by their multipliers, and options by their"
                    + " deltas, is unconfirmed.",
                emini.code()))
        : List.of();
  }

  /** A product counts towards a larger one on the same index whose settlements it takes. */
  private Product combinedProduct(Product product) {
    return product
        .sharing()
        .settlements()
        .on(date, reading)
        .map(catalog::product)
        .filter(
            larger ->
                larger.index().equals(product.index())
                    && multiplier(larger).compareTo(multiplier(product)) > 0)
        .map(this::combinedProduct)
        .orElse(product);
  }

  private BigDecimal multiplier(Product product) {
    return product.futures().dollarsPerPoint().on(date, reading).orElseThrow();
  }
}
