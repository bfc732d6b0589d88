package dev.almanac.expiry;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import java.util.Collection;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * 359A02.B: draws the short contracts that exercises fall on, each equally likely.
 *
 * <p>Contracts are drawn one at a time without replacement. A Fenwick tree over the members holds
 * what each has left, so a draw takes O(log members) and nothing depends on a position's size.
 */
public final class Assignment {
  public static final long MAX_EXERCISED = 10_000_000;

  private final long[] tree;

  private Assignment(Collection<Long> shorts) {
    tree = new long[shorts.size() + 1];
    int member = 0;
    for (long contracts : shorts) {
      add(member++, contracts);
    }
  }

  /**
   * Contracts assigned to each member. Members are in order of name, so input order is no matter.
   */
  public static SortedMap<String, Long> draw(
      SortedMap<String, Long> shorts, long exercised, long seed, Trail trail) {
    long open = shorts.values().stream().mapToLong(Long::longValue).sum();
    if (exercised > open) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "%s contracts are exercised but only %s are short; give every open short position.",
          exercised, open);
    }
    if (exercised > MAX_EXERCISED) {
      throw Refusal.Reason.TOO_LARGE.because(
          "%s contracts are exercised; the most in one draw is %s.", exercised, MAX_EXERCISED);
    }
    trail.add(
        "359A02.B",
        "%s of %s open short contracts are drawn, each equally likely, from the seed %s.",
        exercised,
        open,
        seed);
    Assignment remaining = new Assignment(shorts.values());
    SplittableRandom random = new SplittableRandom(seed);
    long[] assigned = new long[shorts.size()];
    for (long drawn = 0; drawn < exercised; drawn++) {
      int member = remaining.holderOf(random.nextLong(open - drawn));
      remaining.add(member, -1);
      assigned[member]++;
    }
    SortedMap<String, Long> result = new TreeMap<>();
    shorts.keySet().forEach(member -> result.put(member, assigned[result.size()]));
    return result;
  }

  private void add(int member, long contracts) {
    for (int node = member + 1; node < tree.length; node += node & -node) {
      tree[node] += contracts;
    }
  }

  /** The member who holds this contract, counting the remaining ones from zero. */
  private int holderOf(long contract) {
    int node = 0;
    long skip = contract;
    for (int stride = Integer.highestOneBit(tree.length); stride > 0; stride >>= 1) {
      if (node + stride < tree.length && tree[node + stride] <= skip) {
        node += stride;
        skip -= tree[node];
      }
    }
    return node;
  }
}
