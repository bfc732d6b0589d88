package dev.almanac.layouts;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableLongArray;
import dev.almanac.tables.Bounds;
import dev.almanac.tables.Line;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Presets;
import dev.almanac.tables.TableException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * A file as one layout and one separator read it. It is cut down to a plain table under the file's
 * own headings, which the general reader then takes. Not thread-safe.
 */
final class LaidOutFile {
  // No symbol or word is longer, and a rule's pattern may be slow on a cell that is.
  private static final int MAX_MATCHED = 200;

  private final Layout layout;
  private final String text;
  private final char separator;
  private final CSVFormat format;
  private final Multiset<String> leftOut = LinkedHashMultiset.create();
  private final StringBuilder table = new StringBuilder();
  private final ImmutableLongArray.Builder numbers = ImmutableLongArray.builder();
  private final Map<String, List<Integer>> sources = new LinkedHashMap<>();
  private List<String> headings = List.of();
  private int otherLines;

  LaidOutFile(Layout layout, String text, char separator) {
    this.layout = layout;
    this.text = text;
    this.separator = separator;
    format = CSVFormat.DEFAULT.builder().setDelimiter(separator).get();
  }

  /** Returns empty if these first lines are not the layout's. */
  Optional<Layouts.Applied> apply(List<Line> head, Notation notation) {
    Optional<Line> marked =
        layout
            .marker()
            .flatMap(
                marker -> head.stream().filter(line -> Layout.matches(marker, line)).findFirst());
    if (layout.marker().isPresent() && marked.isEmpty()) {
      return Optional.empty();
    }
    if (!layout.addedHeading().isEmpty()) {
      int width = layout.addedHeading().size();
      return marked
          .filter(
              row ->
                  row.width() == width
                      && head.stream()
                          .noneMatch(line -> line.number() < row.number() && line.width() == width))
          .map(unused -> addHeading(notation));
    }
    Optional<Line> heading = head.stream().filter(layout::isHeading).findFirst();
    if (layout.section().isPresent() && (marked.isPresent() || heading.isPresent())) {
      return Optional.of(cutOut(layout.section().get(), notation));
    }
    return heading.map(line -> readWhole(line, notation));
  }

  private Layouts.Applied addHeading(Notation notation) {
    setHeadings(layout.addedHeading());
    write(0, headings);
    Line.read(text, separator).forEach(line -> writeRow(line, line.cells()));
    return finish(notation);
  }

  private Layouts.Applied readWhole(Line heading, Notation notation) {
    setHeadings(heading.cells());
    if (layout.cells().isEmpty()
        && sources.values().stream().allMatch(indexes -> indexes.size() == 1)) {
      return finish(text, line -> line, notation);
    }
    Line.read(text, separator)
        .forEach(
            line -> {
              if (line.number() <= heading.number() || line.cells().equals(headings)) {
                write(line.number(), line.cells());
              } else {
                writeRow(line, line.cells());
              }
            });
    return finish(notation);
  }

  /** The sections' columns are joined by their headings, as each may have its own. */
  private Layouts.Applied cutOut(Layout.Section section, Notation notation) {
    Set<List<String>> shapes = new LinkedHashSet<>();
    SectionReader first = new SectionReader(layout, section);
    filled()
        .forEach(
            line ->
                first
                    .headingOf(line)
                    .filter(line::equals)
                    .ifPresent(heading -> shapes.add(heading.cells())));
    first.finish();
    if (shapes.isEmpty()) {
      throw new TableException(
          "The file is in the layout "
              + layout.name()
              + " ("
              + layout.description()
              + "), but has no such section.");
    }
    setHeadings(
        shapes.size() == 1
            ? shapes.iterator().next()
            : shapes.stream()
                .flatMap(List::stream)
                .distinct()
                .limit(Bounds.MAX_CELLS + 1L)
                .toList());
    if (headings.size() > Bounds.MAX_CELLS) {
      throw new TableException(
          "The file's sections have more than the limit of "
              + Bounds.MAX_CELLS
              + " columns; split it.");
    }
    write(0, headings);
    SectionReader second = new SectionReader(layout, section);
    filled()
        .forEach(
            line -> {
              Optional<Line> heading = second.headingOf(line);
              if (heading.isEmpty()) {
                otherLines++;
              } else if (!heading.get().equals(line)) {
                writeRow(line, shapes.size() == 1 ? line.cells() : rearranged(line, heading.get()));
              }
            });
    return finish(notation);
  }

  private Stream<Line> filled() {
    return Line.read(text, separator).filter(line -> line.width() > 0);
  }

  private List<String> rearranged(Line row, Line heading) {
    if (row.width() > heading.cells().size() || row.cells().size() < heading.width()) {
      throw row.fault(
          "it has " + row.cells().size() + " cells under a heading of " + heading.width());
    }
    if (heading.cells().stream().distinct().count() < heading.width()) {
      throw heading.fault("it repeats a heading; split the file by its sections");
    }
    Map<String, String> cells = new HashMap<>();
    IntStream.range(0, heading.width())
        .forEach(index -> cells.put(heading.cell(index), row.cell(index)));
    return headings.stream().map(name -> cells.getOrDefault(name, "")).toList();
  }

  private void setHeadings(List<String> found) {
    headings = found;
    layout
        .columns()
        .forEach((name, choices) -> sources.put(name, Layout.indexes(headings, choices)));
    sources.values().removeIf(List::isEmpty);
  }

  /**
   * A column takes the first of its headings' cells that is filled, and then its first rule that
   * matches.
   */
  private void writeRow(Line line, List<String> written) {
    List<String> cells = new ArrayList<>(written);
    for (Map.Entry<String, List<Integer>> column : sources.entrySet()) {
      List<Integer> indexes =
          column.getValue().stream().filter(index -> index < cells.size()).toList();
      if (line.width() == 0 || indexes.isEmpty()) {
        continue;
      }
      String cell =
          indexes.stream().map(written::get).filter(one -> !one.isEmpty()).findFirst().orElse("");
      cells.set(indexes.get(0), cell);
      for (Layout.CellRule rule : layout.cells().getOrDefault(column.getKey(), List.of())) {
        Matcher parts = rule.match().matcher(Layout.spaced(cell));
        if (cell.length() > MAX_MATCHED || !parts.matches()) {
          continue;
        }
        if (rule.action() == Layout.Action.LEAVE_OUT) {
          leftOut.add(rule.text());
          return;
        }
        if (rule.action() == Layout.Action.REFUSE) {
          throw line.fault(
              "the " + column.getKey() + " " + TableException.quote(cell) + " " + rule.text());
        }
        StringBuilder replaced = new StringBuilder();
        parts.appendReplacement(replaced, rule.text());
        cells.set(indexes.get(0), replaced.toString());
        break;
      }
    }
    write(line.number(), cells);
  }

  private void write(long number, List<String> cells) {
    numbers.add(number);
    table.append(format.format(cells.toArray())).append('\n');
    // Sections of many shapes make every row as wide as all of them together.
    if (table.length() > 4L * text.length() + (1 << 20)) {
      throw new TableException("The file's sections have too many different columns; split it.");
    }
  }

  private Layouts.Applied finish(Notation notation) {
    ImmutableLongArray lines = numbers.build();
    return finish(table.toString(), line -> lines.get((int) line - 1), notation);
  }

  private Layouts.Applied finish(String result, LongUnaryOperator numbering, Notation notation) {
    Map<String, String> named = new HashMap<>();
    Set<Integer> ignored = new HashSet<>(Layout.indexes(headings, layout.ignored()));
    if (layout.ignoresOthers()) {
      IntStream.range(0, headings.size()).forEach(ignored::add);
    }
    sources.forEach(
        (name, indexes) -> {
          named.put(name, headings.get(indexes.get(0)));
          ignored.addAll(indexes);
        });
    sources.values().forEach(indexes -> ignored.remove(indexes.get(0)));
    Map<Integer, ZoneId> zones = new HashMap<>();
    layout
        .zones()
        .forEach(
            (heading, zone) ->
                Layout.indexes(headings, List.of(heading))
                    .forEach(index -> zones.put(index, zone)));
    notation.preset(new Presets(named, ignored, zones, layout.dateOrder(), numbering));
    notation.tell(
        "The layout is "
            + layout.name()
            + " ("
            + layout.description()
            + "), from "
            + layout.place()
            + ".");
    if (otherLines > 0) {
      notation.tell(otherLines + " lines are titles, or of other sections.");
    }
    leftOut
        .elementSet()
        .forEach(
            reason ->
                notation.tell(leftOut.count(reason) + " left out by the layout: " + reason + "."));
    return new Layouts.Applied(result, Optional.of(layout), leftOut.size());
  }
}
