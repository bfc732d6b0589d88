package dev.almanac.tables;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a table's lines to where a heading of other columns starts a second table. */
final class Sections {
  private final Body body;
  private final List<Column> needed;
  private @Nullable Line lastRow;
  private @Nullable Line other;

  Sections(Body body) {
    this.body = body;
    needed = body.requiredColumns().filter(one -> one.type() == Column.Type.NUMBER).toList();
  }

  /** To be given each line that is not blank, in order. */
  boolean isInFirst(Line line) {
    if (line.hasDigit()) {
      lastRow = other == null && (lastRow != null || !body.isNote(line)) ? line : null;
    } else if (line.width() > 1
        && !line.cell(0).startsWith("#")
        && !line.cells().equals(body.heading().line().cells())
        && (other != null || (lastRow != null && isApart(line, lastRow) && !needed.isEmpty()))) {
      other = line;
    }
    return other == null;
  }

  private boolean isApart(Line line, Line row) {
    return line.number() > row.number() + 1 || body.heading().line().cell(0).equals(line.cell(0));
  }

  /** Gives the reason to leave out a later line, unless it may be one that the reader wants. */
  String passOver(Line line) {
    Heading heading = new Heading(requireNonNull(other), List.of());
    if (line.hasDigit()
        && (line.cells().stream().anyMatch(ContractText::isContract)
            || (!body.isNote(line)
                && (line.cells().size() == body.heading().line().cells().size()
                    || line.width() > heading.line().width()))
            || needed.stream().anyMatch(column -> heading.find(column, List.of()).isPresent()))) {
      throw line.fault(
          "it is in a second section, which may have rows that count; split the file, or describe"
              + " it as a layout (docs/importing.md)");
    }
    return "footers or other sections";
  }
}
