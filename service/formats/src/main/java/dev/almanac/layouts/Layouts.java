package dev.almanac.layouts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.io.Resources;
import dev.almanac.tables.Line;
import dev.almanac.tables.Notation;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The known layouts: a desk's own, and then the shipped ones. Immutable. */
public final class Layouts {
  private static final String SHIPPED = "layouts.yaml";

  /**
   * A file's text, ready for the general reader.
   *
   * @param layout absent if the file is in none that is known, and so is as it was
   * @param leftOut the rows that the layout has passed over
   */
  public record Applied(String text, Optional<Layout> layout, int leftOut) {}

  private final List<LayoutFile> ownFiles;
  private final Map<String, Layout> byName = new LinkedHashMap<>();

  /**
   * The shipped layouts, added to or replaced by those of these files.
   *
   * @throws TableException that names the file and line of a fault
   */
  public Layouts(List<LayoutFile> ownFiles) {
    this.ownFiles = List.copyOf(ownFiles);
    for (LayoutFile file : ownFiles) {
      for (Layout layout : file.read()) {
        Layout earlier = byName.putIfAbsent(layout.name(), layout);
        if (earlier != null) {
          throw new TableException(
              layout.place()
                  + ": the name "
                  + layout.name()
                  + " is taken by "
                  + earlier.place()
                  + ".");
        }
      }
    }
    try {
      new LayoutFile(
              SHIPPED,
              Resources.toString(Resources.getResource(Layouts.class, "/" + SHIPPED), UTF_8))
          .read()
          .forEach(layout -> byName.putIfAbsent(layout.name(), layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Layouts shipped() {
    return new Layouts(List.of());
  }

  /** The shipped layouts, and those of the YAML files in a directory. */
  public static Layouts withOwn(Path directory) {
    List<LayoutFile> files = new ArrayList<>();
    Path reading = directory;
    try (Stream<Path> listing = Files.list(directory)) {
      for (Path file :
          listing.filter(path -> path.toString().matches("(?i).*\\.ya?ml")).sorted().toList()) {
        reading = file;
        files.add(new LayoutFile(String.valueOf(file.getFileName()), Files.readString(file)));
      }
    } catch (IOException e) {
      throw new TableException(
          "Cannot read layouts from " + reading + ": it is missing, unreadable or not UTF-8 text.");
    }
    return new Layouts(files);
  }

  /** Returns every layout, in the order in which they are tried. */
  public List<Layout> all() {
    return List.copyOf(byName.values());
  }

  /** Returns the files that a desk has added. */
  public List<LayoutFile> ownFiles() {
    return ownFiles;
  }

  /** Applies the first layout that the text is in, if any, and tells the notation what it says. */
  public Applied apply(String text, Notation notation) {
    Map<Character, List<Line>> heads = new LinkedHashMap<>();
    Tables.SEPARATORS.forEach(
        separator ->
            heads.put(
                separator,
                ImmutableList.copyOf(Line.head(text, separator, Tables.MAX_TITLE_LINES))));
    Optional<TableException> failure = Optional.empty();
    for (Layout layout : byName.values()) {
      for (Map.Entry<Character, List<Line>> head : heads.entrySet()) {
        try {
          Optional<Applied> applied =
              new LaidOutFile(layout, text, head.getKey()).apply(head.getValue(), notation);
          if (applied.isPresent()) {
            return applied.get();
          }
        } catch (TableException e) {
          // A marker can match under the wrong separator, so another may yet fit.
          failure = failure.or(() -> Optional.of(e));
        }
      }
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
    return new Applied(text, Optional.empty(), 0);
  }
}
