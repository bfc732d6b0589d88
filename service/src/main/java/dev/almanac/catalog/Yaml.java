package dev.almanac.catalog;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.product.Grid;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
record Yaml(String file, String key, Node node) {

  static Yaml parse(String file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      Node root = new org.yaml.snakeyaml.Yaml(options).compose(new StringReader(text));
      if (root == null) {
        throw fault(file, 1, "the file is empty");
      }
      return new Yaml(file, "the product", root);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw fault(
          file, mark == null ? 1 : mark.getLine() + 1, "this is not YAML: " + e.getProblem());
    } catch (YAMLException e) {
      throw fault(file, 1, "this is not YAML: " + e.getMessage());
    }
  }

  Refusal fault(String cause) {
    return fault(file, node.getStartMark().getLine() + 1, cause);
  }

  private static Refusal fault(String file, int line, String cause) {
    return Refusal.Reason.INVALID_FILE.because("%s, line %s: %s.", file, line, cause);
  }

  /** Refuses any other key, or one given twice: a misspelt term must not pass for an absent one. */
  void allowOnly(String... keys) {
    Set<String> seen = new HashSet<>();
    for (NodeTuple entry : entries()) {
      Yaml name = new Yaml(file, "a key", entry.getKeyNode());
      if (!List.of(keys).contains(name.text())) {
        throw name.fault(
            "unknown key "
                + Refusal.quote(name.text())
                + "; "
                + key
                + " takes "
                + String.join(", ", keys));
      }
      if (!seen.add(name.text())) {
        throw name.fault(name.text() + " is given twice");
      }
    }
  }

  Yaml get(String child) {
    return find(child).orElseThrow(() -> fault(key + " needs " + child));
  }

  Optional<Yaml> find(String child) {
    return entries().stream()
        .filter(
            entry -> entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(child))
        .map(entry -> new Yaml(file, child, entry.getValueNode()))
        .findFirst();
  }

  /** The items of an optional list. */
  <T> List<T> each(String child, Function<Yaml, T> reader) {
    return find(child).map(list -> list.items(reader)).orElse(List.of());
  }

  <T> List<T> items(Function<Yaml, T> reader) {
    if (!(node instanceof SequenceNode list) || list.getValue().isEmpty()) {
      throw fault(key + " must be a list of at least one item");
    }
    return list.getValue().stream().map(item -> reader.apply(new Yaml(file, key, item))).toList();
  }

  String text() {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      return scalar.getValue().strip();
    }
    throw fault(key + " must be a single value");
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

  private List<NodeTuple> entries() {
    if (node instanceof MappingNode mapping) {
      return mapping.getValue();
    }
    throw fault(key + " must be a set of keys and values");
  }
}
