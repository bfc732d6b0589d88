package dev.almanac.layouts;

import dev.almanac.tables.Line;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Picks out of a file the rows of a layout's sections, each under its own heading. */
final class SectionReader {
  private static final int LEAST_CELLS = 3;

  private final Layout layout;
  private final Layout.Section section;
  private Line previous = new Line(0, List.of());
  private @Nullable Line heading;
  private boolean afterGap;

  SectionReader(Layout layout, Layout.Section section) {
    this.layout = layout;
    this.section = section;
  }

  /**
   * To be given each line that is not blank, in order. Returns the heading of the wanted section
   * that it is in, which may be the line itself.
   */
  Optional<Line> headingOf(Line line) {
    Line before = previous;
    previous = line;
    afterGap |= line.number() > before.number() + 1;
    if ((Layout.matches(section.start(), line) || Layout.matches(section.start(), before))
        && layout.isHeading(line)) {
      heading = line;
      afterGap = false;
      return Optional.of(line);
    }
    if (Layout.matches(section.start(), before)
        && !layout.isHeading(before)
        && !Layout.matches(section.start(), line)
        && looksLikeAHeading(line)) {
      throw line.fault(
          "its section counts, but these are not the headings of the layout " + layout.name());
    }
    if (section.skip().filter(skip -> Layout.matches(skip, line)).isPresent()) {
      return Optional.empty();
    }
    if (section.rows().isPresent()) {
      return Optional.ofNullable(heading)
          .filter(unused -> Layout.matches(section.rows().get(), line));
    }
    // Unless its end is marked, a section lasts until another's heading.
    if (section
        .end()
        .map(end -> Layout.matches(end, line))
        .orElseGet(() -> afterGap && looksLikeAHeading(line))) {
      heading = null;
    }
    boolean title =
        heading != null
            && line.width() < Math.min(LEAST_CELLS, heading.width())
            && (afterGap || !line.hasDigit());
    afterGap = title;
    return Optional.ofNullable(heading).filter(unused -> !title);
  }

  /** Refuses a file that stops inside a section whose end is marked. */
  void finish() {
    if (heading != null && section.end().isPresent()) {
      throw previous.fault("the file stops here, inside a section, so it is cut short");
    }
  }

  private static boolean looksLikeAHeading(Line line) {
    return !line.hasDigit()
        && line.cells().stream().filter(cell -> !cell.isEmpty()).count() >= LEAST_CELLS;
  }
}
