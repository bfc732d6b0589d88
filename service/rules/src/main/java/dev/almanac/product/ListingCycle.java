package dev.almanac.product;

import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Which contracts of one kind are listed at a time: a run of consecutive ones, then for each
 * further group the nearest of its months that are not listed already.
 */
public record ListingCycle(int consecutive, int quarterMonths, int junes, int decembers) {
  public int size() {
    return consecutive + quarterMonths + junes + decembers;
  }

  public boolean isUnbroken() {
    return size() == consecutive;
  }

  /** No contract is listed more months ahead than this, where a month has at most so many. */
  public int reach(int contractsPerMonth) {
    // A quarter always has one, whatever holidays and launches take away.
    return 3 * (2 + consecutive / contractsPerMonth + quarterMonths) + 12 * (junes + decembers);
  }

  /**
   * The contract whose expiry makes room for one of this month.
   *
   * @param earlier the contracts that take a place before it, the latest first
   * @return absent if there is room beside all of them
   */
  public <C> Optional<C> makingRoomFor(
      YearMonth month, Iterator<C> earlier, Function<C, YearMonth> monthOf) {
    List<Month> trading = new ArrayList<>(List.of(month.getMonth()));
    while (earlier.hasNext()) {
      C contract = earlier.next();
      trading.add(0, monthOf.apply(contract).getMonth());
      if (!listsLast(trading)) {
        return Optional.of(contract);
      }
    }
    return Optional.empty();
  }

  /** As a clause: "6 consecutive, then 2 Junes, then 4 Decembers". */
  @Override
  public String toString() {
    return consecutive
        + " consecutive"
        + clause(quarterMonths, "quarter month")
        + clause(junes, "June")
        + clause(decembers, "December");
  }

  private boolean listsLast(List<Month> contracts) {
    BitSet listed = new BitSet();
    listed.set(0, consecutive);
    add(quarterMonths, month -> month.getValue() % 3 == 0, contracts, listed);
    add(junes, Month.JUNE::equals, contracts, listed);
    add(decembers, Month.DECEMBER::equals, contracts, listed);
    return listed.get(contracts.size() - 1);
  }

  private static void add(int count, Predicate<Month> group, List<Month> contracts, BitSet listed) {
    int left = count;
    for (int i = listed.nextClearBit(0);
        left > 0 && i < contracts.size();
        i = listed.nextClearBit(i + 1)) {
      if (group.test(contracts.get(i))) {
        listed.set(i);
        left--;
      }
    }
  }

  private static String clause(int count, String group) {
    return count == 0 ? "" : ", then " + count + " " + group + (count == 1 ? "" : "s");
  }
}
