package dev.almanac.answer;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The notices that a list says once, for the whole response, and leaves off its items. */
public record SharedNotices(Set<Notice> notices) {
  public static final SharedNotices NONE = new SharedNotices(Set.of());

  /**
   * Shares the notices about the whole list, and each UNCONFIRMED one that more than one item has.
   */
  public static SharedNotices of(List<Notice> general, Stream<List<Notice>> items) {
    Set<Notice> shared = new LinkedHashSet<>(general);
    Set<Notice> seen = new HashSet<>();
    items
        .flatMap(List::stream)
        .filter(notice -> notice.isUnconfirmed() && !seen.add(notice))
        .forEach(shared::add);
    return new SharedNotices(shared);
  }

  public List<Notice> leftOn(List<Notice> item) {
    return notices.isEmpty()
        ? item
        : item.stream().filter(notice -> !notices.contains(notice)).toList();
  }
}
