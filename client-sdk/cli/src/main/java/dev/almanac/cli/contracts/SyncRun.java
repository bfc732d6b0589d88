package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One run of {@code sync}, which no crash can make lose a change. Before it prints, it notes the
 * rows in a pending file. A run that finds such a file cannot know which of them the consumer took,
 * so it prints each again as it stands now.
 *
 * @param rows reads a state's rows, by id
 * @param state makes a state of such rows
 */
record SyncRun<T>(
    Path file,
    Function<SyncState, Map<String, T>> rows,
    Function<Map<String, T>, SyncState> state,
    BiPredicate<T, T> isSame) {
  static final String ADDED = "added";
  static final String CHANGED = "changed";
  static final String REMOVED = "removed";

  /** A removed row is as it last was. */
  record Change<T>(String word, String id, T row) {}

  /**
   * Returns what takes the consumer to the present rows, whichever pending changes it has applied.
   */
  List<Change<T>> changesTo(Map<String, T> present) {
    Map<String, T> held = new LinkedHashMap<>(read(file).map(rows).orElse(Map.of()));
    Optional<SyncState> pending = read(pendingFile());
    pending.map(rows).ifPresent(held::putAll);
    Map<String, String> unsure = pending.map(SyncState::changes).orElse(Map.of());

    List<Change<T>> changes = new ArrayList<>();
    held.forEach(
        (id, row) -> {
          if (!present.containsKey(id)) {
            changes.add(new Change<>(REMOVED, id, row));
          }
        });
    present.forEach(
        (id, row) -> {
          T known = held.get(id);
          if (known == null || unsure.containsKey(id) || !isSame.test(known, row)) {
            changes.add(
                new Change<>(
                    known != null && unsure.getOrDefault(id, CHANGED).equals(CHANGED)
                        ? CHANGED
                        : ADDED,
                    id,
                    row));
          }
        });
    return changes;
  }

  /** Notes the changes, has them printed, and only then takes the present rows as held. */
  void commit(List<Change<T>> changes, Map<String, T> present, Runnable print) {
    Map<String, T> printed = new LinkedHashMap<>();
    changes.forEach(change -> printed.put(change.id(), change.row()));
    state
        .apply(printed)
        .withChanges(changes.stream().collect(Collectors.toMap(Change::id, Change::word)))
        .replaceAfter(pendingFile(), () -> {});
    state.apply(present).replaceAfter(file, print);
    try {
      Files.delete(pendingFile());
    } catch (IOException e) {
      throw Problem.withFile("delete", pendingFile(), e);
    }
  }

  private Optional<SyncState> read(Path from) {
    SyncState wanted = state.apply(Map.of());
    Optional<SyncState> saved = SyncState.read(from, wanted.product());
    if (saved.filter(one -> !one.scope().equals(wanted.scope())).isPresent()) {
      throw new Problem(
          from + " was made with " + saved.get().scope() + "; pass that, or use another file.");
    }
    return saved;
  }

  private Path pendingFile() {
    return file.resolveSibling(file.getFileName() + ".pending");
  }
}
