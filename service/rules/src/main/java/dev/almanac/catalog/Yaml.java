package dev.almanac.catalog;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.product.Grid;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A value in a product file that knows its line. Scalars are read from their text, so 0.10 never
 * passes through a double nor 08:30 through YAML's base 60.
 */
record Yaml(String file, int line, String key, Content content) {
  // Far deeper than any term, and a stop to an alias that refers to itself.
  private static final int MAX_DEPTH = 12;

  sealed interface Content {}

  private record Scalar(String text) implements Content {}

  private record Items(List<Yaml> items) implements Content {}

  private record Entries(Map<String, Yaml> entries) implements Content {}

  static Yaml parse(String file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      Node root = new org.yaml.snakeyaml.Yaml(options).compose(new StringReader(text));
      if (root == null) {
        throw fault(file, 1, "the file is empty");
      }
      return of(file, lineOf(root), "the product", root, 0);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw fault(
          file, mark == null ? 1 : mark.getLine() + 1, "this is not YAML: " + e.getProblem());
    } catch (YAMLException e) {
      throw fault(file, 1, "this is not YAML: " + e.getMessage());
    }
  }

  private static Yaml of(String file, int line, String key, Node node, int depth) {
    if (depth > MAX_DEPTH) {
      throw fault(file, line, key + " is nested too deeply");
    }
    if (node instanceof SequenceNode list) {
      return new Yaml(
          file,
          line,
          key,
          new Items(
              list.getValue().stream()
                  .map(item -> of(file, lineOf(item), key, item, depth + 1))
                  .toList()));
    }
    if (node instanceof MappingNode mapping) {
      Map<String, Yaml> entries = new LinkedHashMap<>();
      for (NodeTuple entry : mapping.getValue()) {
        Yaml name = of(file, lineOf(entry.getKeyNode()), "a key", entry.getKeyNode(), depth + 1);
        if (entries.put(
                name.text(), of(file, name.line, name.text(), entry.getValueNode(), depth + 1))
            != null) {
          throw name.fault(name.text() + " is given twice");
        }
      }
      return new Yaml(file, line, key, new Entries(entries));
    }
    return new Yaml(file, line, key, new Scalar(((ScalarNode) node).getValue().strip()));
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  Refusal fault(String cause) {
    return fault(file, line, cause);
  }

  private static Refusal fault(String file, int line, String cause) {
    return Refusal.Reason.INVALID_FILE.because("%s, line %s: %s.", file, line, cause);
  }

  /**
   * Returns the file's name and the line, for steps, which must not show the server's directories.
   */
  String place() {
    return Path.of(file).getFileName() + ", line " + line;
  }

  /** Refuses any other key: a misspelt term must not pass for an absent one. */
  void allowOnly(String... keys) {
    entries()
        .forEach(
            (name, value) -> {
              if (!List.of(keys).contains(name)) {
                throw value.fault(
                    "unknown key "
                        + Refusal.quote(name)
                        + "; "
                        + key
                        + " takes "
                        + String.join(", ", keys));
              }
            });
  }

  Yaml get(String child) {
    return find(child).orElseThrow(() -> fault(key + " needs " + child));
  }

  Optional<Yaml> find(String child) {
    return Optional.ofNullable(entries().get(child));
  }

  Map<String, Yaml> entries() {
    if (content instanceof Entries mapping) {
      return mapping.entries();
    }
    throw fault(key + " must be a set of keys and values");
  }

  /** The items of an optional list. */
  <T> List<T> each(String child, Function<Yaml, T> reader) {
    return find(child).map(list -> list.items(reader)).orElse(List.of());
  }

  <T> List<T> items(Function<Yaml, T> reader) {
    return items().stream().map(reader).toList();
  }

  List<Yaml> items() {
    if (content instanceof Items list && !list.items().isEmpty()) {
      return list.items();
    }
    throw fault(key + " must be a list of at least one item");
  }

  boolean isScalar() {
    return content instanceof Scalar;
  }

  boolean isMapping() {
    return content instanceof Entries;
  }

  boolean isListOfMappings() {
    return content instanceof Items && items().get(0).isMapping();
  }

  boolean isNone() {
    return content.equals(new Scalar("none"));
  }

  /** Returns a text that reports its faults at this value's line. */
  Yaml asText(String text) {
    return new Yaml(file, line, key, new Scalar(text));
  }

  Yaml asList(Collection<Yaml> items) {
    return new Yaml(file, line, key, new Items(List.copyOf(items)));
  }

  Yaml asMapping(Map<String, Yaml> entries) {
    return new Yaml(file, line, key, new Entries(entries));
  }

  Yaml named(String name) {
    return new Yaml(file, line, name, content);
  }

  Yaml with(String child, Yaml value) {
    Map<String, Yaml> entries = new LinkedHashMap<>(entries());
    entries.put(child, value.named(child));
    return asMapping(entries);
  }

  Yaml without(String... children) {
    Map<String, Yaml> entries = new LinkedHashMap<>(entries());
    List.of(children).forEach(entries::remove);
    return asMapping(entries);
  }

  String text() {
    if (content instanceof Scalar scalar && !scalar.text().isEmpty()) {
      return scalar.text();
    }
    throw fault(key + " must be a single value");
  }

  /** On one line, in YAML's flow style. */
  String inline() {
    if (content instanceof Entries mapping) {
      return mapping.entries().values().stream()
          .map(value -> value.key + ": " + value.inline())
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return content instanceof Items list
        ? list.items().stream().map(Yaml::inline).collect(Collectors.joining(", ", "[", "]"))
        : text();
  }

  boolean flag() {
    return Boolean.parseBoolean(matching("true|false", "true or false"));
  }

  BigDecimal percent() {
    if (positive().compareTo(BigDecimal.valueOf(100)) >= 0) {
      throw mustBe("under 100");
    }
    return positive();
  }

  String matching(String regex, String expected) {
    if (!text().matches(regex)) {
      throw mustBe(expected);
    }
    return text();
  }

  BigDecimal positive() {
    BigDecimal value = new BigDecimal(matching("\\d{1,9}(\\.\\d{1,9})?", "a number above zero"));
    if (value.signum() == 0) {
      throw mustBe("a number above zero");
    }
    return value;
  }

  Grid grid() {
    return new Grid(positive());
  }

  int integer(int min, int max) {
    String expected = "a whole number from " + min + " to " + max;
    int value = Integer.parseInt(matching("\\d{1,9}", expected));
    if (value < min || value > max) {
      throw mustBe(expected);
    }
    return value;
  }

  LocalDate date() {
    return temporal("\\d{4}-.*", LocalDate::parse, "a date such as 2026-12-21");
  }

  LocalTime time() {
    return temporal("\\d\\d:\\d\\d", LocalTime::parse, "a time such as 08:30");
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    return Words.parse(type, text()).orElseThrow(() -> mustBe("one of " + Words.choices(type)));
  }

  private <T> T temporal(String shape, Function<String, T> parser, String expected) {
    try {
      return parser.apply(matching(shape, expected));
    } catch (DateTimeParseException e) {
      throw mustBe(expected);
    }
  }

  private Refusal mustBe(String expected) {
    return fault(key + " must be " + expected + ", not " + Refusal.quote(text()));
  }
}
