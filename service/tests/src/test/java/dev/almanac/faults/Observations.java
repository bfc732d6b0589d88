package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Basis;
import dev.almanac.v1.WatchOptionSeriesResponse;
import java.time.LocalDate;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * What clients saw during a run, to be judged when it is over. An era is the time between two
 * losses of revisions; a revision's number names the same write in the next era only if the loss
 * kept it.
 */
final class Observations {
  private record Answer(int era, long revision, Object content) {}

  private record Change(int era, long revision, LocalDate expiry) {}

  /** One watcher's messages from a whole set up to the next. */
  private record Stretch(Change start, List<Change> changes) {}

  private final List<Long> keptByEachLoss = new CopyOnWriteArrayList<>();
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private final List<Deque<Stretch>> watchers = new CopyOnWriteArrayList<>();

  int era() {
    return keptByEachLoss.size();
  }

  void lostAfter(long revision) {
    keptByEachLoss.add(revision);
  }

  /** An answer that says it cannot be trusted is held to nothing. */
  void answered(int era, Basis basis, Object content) {
    if (era == era()
        && basis.getNoticesList().stream()
            .noneMatch(notice -> notice.getCode().startsWith("JOURNAL_"))) {
      answers.add(new Answer(era, basis.getRevision(), content));
    }
  }

  Consumer<WatchOptionSeriesResponse> watcherOf(String seriesId) {
    Deque<Stretch> stretches = new ConcurrentLinkedDeque<>();
    watchers.add(stretches);
    return message ->
        message.getChangesList().stream()
            .filter(change -> change.getSeries().getId().equals(seriesId))
            .map(
                change ->
                    new Change(
                        era(),
                        message.getBasis().getRevision(),
                        Wire.date(change.getSeries().getExpiryDate())))
            .forEach(
                change -> {
                  if (message.getInitial()) {
                    stretches.add(new Stretch(change, new CopyOnWriteArrayList<>()));
                  } else {
                    stretches.getLast().changes().add(change);
                  }
                });
  }

  boolean watchersHaveReached(long revision) {
    return watchers.stream()
        .map(stretches -> last(stretches.getLast()))
        .allMatch(change -> change.era() == era() && change.revision() >= revision);
  }

  /** Gives how many answers had another to be compared with. */
  int assertAnswersAtOneRevisionAgree() {
    Map<List<Long>, List<Object>> byWrite =
        answers.stream()
            .collect(
                Collectors.groupingBy(
                    answer -> List.of((long) eraOfWriting(answer), answer.revision()),
                    Collectors.mapping(Answer::content, Collectors.toList())));
    assertThat(
            byWrite.entrySet().stream()
                .filter(same -> Set.copyOf(same.getValue()).size() > 1)
                .map(Map.Entry::getKey))
        .as("eras and revisions with two answers")
        .isEmpty();
    return byWrite.values().stream().mapToInt(List::size).filter(count -> count > 1).sum();
  }

  /** Each revision given moves the series there or back. Gives how many changes were seen. */
  int assertEachChangeWasSeenOnceInOrder(List<Long> moves, int mostFreshStarts) {
    int seen = 0;
    for (Deque<Stretch> stretches : watchers) {
      assertThat(stretches.size() - 1)
          .as("a watcher's fresh starts")
          .isLessThanOrEqualTo(mostFreshStarts);
      for (Stretch stretch : stretches) {
        Change before = stretch.start();
        for (Change change : stretch.changes()) {
          assertThat(change.revision()).isGreaterThan(before.revision());
          assertThat(change.expiry()).isNotEqualTo(before.expiry());
          before = change;
        }
        long end = keptByEachLoss.stream().skip(before.era()).reduce(before.revision(), Math::min);
        assertThat(
                stretch.changes().stream()
                    .map(Change::revision)
                    .filter(revision -> revision <= end)
                    .toList())
            .as("the changes that a watcher saw")
            .isEqualTo(
                moves.stream()
                    .filter(revision -> revision > stretch.start().revision() && revision <= end)
                    .toList());
        seen += stretch.changes().size();
      }
    }
    return seen;
  }

  private int eraOfWriting(Answer answer) {
    int era = answer.era();
    while (era > 0 && answer.revision() <= keptByEachLoss.get(era - 1)) {
      era--;
    }
    return era;
  }

  private static Change last(Stretch stretch) {
    return stretch.changes().isEmpty()
        ? stretch.start()
        : stretch.changes().get(stretch.changes().size() - 1);
  }
}
