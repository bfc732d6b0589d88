package dev.almanac.tables;

import static dev.almanac.tables.TableException.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The columns that keep a table from being read, gathered so that one refusal names them all. */
public final class ColumnFaults {
  /** Starts a refusal's last sentence, which has the flags that settle every column. */
  public static final String REMEDY = "To read the file, pass ";

  private static final int MAX_NAMED = 12;

  private final List<String> sentences = new ArrayList<>();
  private final List<String> remedy = new ArrayList<>();
  private final Set<Column> taken = new HashSet<>();

  ColumnFaults() {}

  void addRepeated(Column column, String heading, List<Integer> indexes) {
    String choices =
        indexes.stream()
            .limit(MAX_NAMED)
            .map(index -> flag(column.name() + "=column" + (index + 1)))
            .collect(joining(" or "));
    String fault = " is repeated, and nothing says which column to read; pass ";
    sentences.add("The heading " + quote(heading) + fault + choices + ".");
  }

  void addUnread(UnreadColumn unread, Meaning meaning, Set<Column> readers) {
    String name =
        unread.heading().matches("\\??") ? "column" + (unread.position() + 1) : unread.heading();
    StringBuilder sentence = new StringBuilder("The column " + quote(name) + " holds ");
    sentence.append(meaning.contents()).append(", which could change what its rows mean; pass ");
    readers.forEach(one -> sentence.append(flag(one.name() + "=" + name) + " to read it so, or "));
    sentences.add(sentence + flag(name + "=") + " to ignore it.");
    boolean ofContract = name.matches("(?i).*(exp|mat|deliv|contract|month|mmy|last).*");
    Optional<Column> likeliest =
        readers.stream()
            .filter(one -> !taken.contains(one))
            .min(Comparator.comparing(one -> (one.type() == Column.Type.DATE) == ofContract));
    likeliest.ifPresent(taken::add);
    remedy.add(flag(likeliest.map(one -> one.name() + "=" + name).orElse(name + "=")));
  }

  /** Only the user can choose between repeated columns, so those have no remedy. */
  void throwIfAny() {
    if (!sentences.isEmpty()) {
      boolean whole = remedy.size() == sentences.size() && remedy.size() <= MAX_NAMED;
      String named = sentences.stream().limit(MAX_NAMED).collect(joining(" "));
      throw new TableException(
          named + (whole ? " " + REMEDY + String.join(" ", remedy) + "." : ""));
    }
  }

  private static String flag(String value) {
    return "--column " + quote(value, 100).replaceAll("(?<=.)'(?=.)", "'\\\\''");
  }
}
