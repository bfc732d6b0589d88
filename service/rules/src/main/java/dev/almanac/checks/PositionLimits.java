package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** 36002.D to F and 37702.D to F: each person's net position in each product. */
public final class PositionLimits {
  private static final String EVERYONE = "all accounts";

  /**
   * One account's contracts in one future, long if positive, of which a count are exempt.
   *
   * @param listedFor the owner, where a joint account is listed once for each; else empty
   */
  public record Position(
      String account, Future future, long quantity, long exempt, String listedFor) {
    public Position {
      if (exempt < 0 || exempt > Math.abs(quantity)) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The exempt quantity must be from 0 to the position's size, %s, not %s.",
            Math.abs(quantity), exempt);
      }
    }

    long counted() {
      return quantity - Long.signum(quantity) * exempt;
    }
  }

  /** A person's net position in a product, and the limit on it if that is in hand. */
  public record Standing(
      String person,
      Product product,
      long net,
      Optional<Headroom> headroom,
      List<Notice> notices,
      List<Trail.Step> steps) {}

  /** The contracts that may still be bought or sold; negative by as many as the limit is passed. */
  public record Headroom(long limit, long toBuy, long toSell) {
    public boolean isWithinLimit() {
      return toBuy >= 0 && toSell >= 0;
    }
  }

  private PositionLimits() {}

  /**
   * With no persons named, all accounts are one person's. Otherwise an account that no person
   * controls stands alone.
   */
  public static List<Standing> check(
      List<Position> positions,
      Map<String, Set<String>> accountsByPerson,
      Reading reading,
      LocalDate date) {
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
        (person, accounts) ->
            accounts.stream()
                .flatMap(account -> byAccount.getOrDefault(account, List.of()).stream())
                .collect(
                    Collectors.groupingBy(
                        position -> position.future().product().code(),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .forEach(held -> standings.add(standing(person, held, reading, date))));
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
                            position.future().code(),
                            position.listedFor().isEmpty()),
                    Collectors.groupingBy(Position::listedFor)));
    List<Position> once = new ArrayList<>();
    for (Map<String, List<Position>> byOwner : listings.values()) {
      List<Position> first = byOwner.values().iterator().next();
      if (byOwner.values().stream()
          .anyMatch(other -> gross(other) != gross(first) || net(other) != net(first))) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The account %s has different positions in %s under different owners; give each owner"
                + " the whole account.",
            Refusal.quote(first.get(0).account()), first.get(0).future().symbol());
      }
      once.addAll(first);
    }
    return once;
  }

  private static long gross(List<Position> positions) {
    return positions.stream().mapToLong(Position::quantity).sum();
  }

  private static long net(List<Position> positions) {
    return positions.stream().mapToLong(Position::counted).sum();
  }

  private static Standing standing(
      String person, List<Position> listed, Reading reading, LocalDate date) {
    Product product = listed.get(0).future().product();
    List<Notice> notices = new ArrayList<>(product.notices());
    List<Position> held = new ArrayList<>();
    for (Position position : listed) {
      Future future = position.future();
      if (future.finalSettlementDate().isBefore(date)) {
        notices.add(
            NoticeCode.EXPIRED_CONTRACT.notice(
                "%s settled on %s, so its positions are left out.",
                future.code().id(), future.finalSettlementDate()));
      } else {
        held.add(position);
      }
    }
    long net = net(held);
    Trail trail = Trail.recording();
    Terms terms = new Terms(product, reading, date, trail);
    Optional<Headroom> headroom =
        terms
            .findAndCompare(product.futures().positionLimit())
            .map(limit -> new Headroom(limit, limit - net, limit + net));
    notices.addAll(terms.notices());
    if (headroom.isEmpty()) {
      notices.add(
          NoticeCode.LIMIT_NOT_IN_HAND.notice(
              "%s's position limit is not in hand, so only the net position is given.",
              product.code()));
    }
    trail.add(
        product.futures().rules().positionLimit(),
        "Across all months and accounts, %s positions net to %s, and to %s without the exempt"
            + " ones.",
        held.size(),
        gross(held),
        net);
    return new Standing(
        person, product, net, headroom, notices.stream().distinct().toList(), trail.steps());
  }
}
