package dev.almanac.layouts;

import static dev.almanac.tables.TableException.quote;

import dev.almanac.tables.DateOrder;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Zones;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A YAML file that describes layouts, as docs/layouts.md says. */
public record LayoutFile(String name, String text) {
  private static final List<String> KEYS =
      List.of(
          "name",
          "description",
          "holds",
          "headings",
          "marker",
          "section",
          "add_heading",
          "columns",
          "ignore",
          "cells",
          "zones",
          "date_order",
          "refuse");

  /** Refuses the first fault, by its line. */
  List<Layout> read() {
    Node root;
    try {
      root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
    } catch (YAMLException e) {
      Mark mark = e instanceof MarkedYAMLException marked ? marked.getProblemMark() : null;
      throw fault(
          mark == null ? 1 : mark.getLine() + 1,
          "this is not YAML: "
              + (e instanceof MarkedYAMLException marked ? marked.getProblem() : e.getMessage()));
    }
    if (!(root instanceof SequenceNode list)) {
      throw fault(1, "the file must be a list of layouts, each starting with - name:");
    }
    return list.getValue().stream().map(this::layout).toList();
  }

  private Layout layout(Node node) {
    Map<String, Node> keys = entries(node, KEYS);
    Layout.Content content = choice(required(node, keys, "holds"), Layout.Content.class);
    Optional<Pattern> marker = find(keys, "marker").map(this::pattern);
    List<String> added = find(keys, "add_heading").map(this::texts).orElse(List.of());
    List<List<String>> headings =
        added.isEmpty()
            ? items(required(node, keys, "headings")).stream().map(this::texts).toList()
            : List.of();
    if (!added.isEmpty()
        && (marker.isEmpty() || keys.containsKey("headings") || keys.containsKey("section"))) {
      throw fault(node, "add_heading needs a marker, and takes no headings or section");
    }
    Map<String, List<String>> columns = each(keys, "columns", content.columns(), this::texts);
    boolean ignoresOthers =
        find(keys, "ignore")
            .filter(one -> one instanceof ScalarNode && text(one).equals("others"))
            .isPresent();
    if ((ignoresOthers || keys.containsKey("cells")) && columns.isEmpty()) {
      throw fault(node, "cells and ignore: others need columns");
    }
    return new Layout(
        text(required(node, keys, "name")),
        text(required(node, keys, "description")),
        name + ", line " + lineOf(node),
        content,
        headings,
        marker,
        find(keys, "section").map(this::section),
        added,
        columns,
        find(keys, "ignore").filter(unused -> !ignoresOthers).map(this::texts).orElse(List.of()),
        ignoresOthers,
        each(
            keys,
            "cells",
            List.copyOf(columns.keySet()),
            rules -> items(rules).stream().map(this::rule).toList()),
        each(
            keys,
            "zones",
            List.of(),
            zone ->
                Zones.named(text(zone))
                    .orElseThrow(() -> fault(zone, quote(text(zone)) + " is not a time zone"))),
        find(keys, "date_order").map(order -> choice(order, DateOrder.class)),
        find(keys, "refuse").map(this::text));
  }

  private Layout.Section section(Node node) {
    Map<String, Node> keys = entries(node, List.of("start", "rows", "end", "skip"));
    return new Layout.Section(
        pattern(required(node, keys, "start")),
        find(keys, "rows").map(this::pattern),
        find(keys, "end").map(this::pattern),
        find(keys, "skip").map(this::pattern));
  }

  private Layout.CellRule rule(Node node) {
    Map<String, Node> keys = entries(node, List.of("match", "read_as", "leave_out", "refuse"));
    Pattern match = pattern(required(node, keys, "match"));
    keys.remove("match");
    if (keys.size() != 1) {
      throw fault(node, "a rule needs one of read_as, leave_out and refuse");
    }
    String key = keys.keySet().iterator().next();
    String value = text(required(node, keys, key));
    if (key.equals("read_as")
        && !value.matches(
            "([^$\\\\]|\\$[0-" + Math.min(9, match.matcher("").groupCount()) + "])*")) {
      throw fault(node, "read_as has a backslash, or a $ that names none of the groups of match");
    }
    return new Layout.CellRule(match, Layout.Action.valueOf(key.toUpperCase(Locale.ROOT)), value);
  }

  private <T> Map<String, T> each(
      Map<String, Node> keys, String key, List<String> allowed, Function<Node, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    find(keys, key)
        .ifPresent(
            node ->
                entries(node, allowed)
                    .forEach((inner, value) -> values.put(inner, reader.apply(value))));
    return values;
  }

  /** With none named as allowed, any key is. */
  private Map<String, Node> entries(Node node, List<String> allowed) {
    if (!(node instanceof MappingNode mapping)) {
      throw fault(node, "this must be a set of keys and values");
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      String key = text(entry.getKeyNode());
      if (!allowed.isEmpty() && !allowed.contains(key)) {
        throw fault(
            entry.getKeyNode(),
            "unknown key " + quote(key) + "; use one of " + String.join(", ", allowed));
      }
      if (entries.put(key, entry.getValueNode()) != null) {
        throw fault(entry.getKeyNode(), key + " is given twice");
      }
    }
    return entries;
  }

  private static Optional<Node> find(Map<String, Node> keys, String key) {
    return Optional.ofNullable(keys.get(key));
  }

  private Node required(Node parent, Map<String, Node> keys, String key) {
    return find(keys, key).orElseThrow(() -> fault(parent, "this needs " + key));
  }

  /** A single item needs no brackets. */
  private List<Node> items(Node node) {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
    if (items.isEmpty()) {
      throw fault(node, "this must be a list of at least one item");
    }
    return items;
  }

  private List<String> texts(Node node) {
    return items(node).stream().map(this::text).toList();
  }

  private String text(Node node) {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      return scalar.getValue().strip();
    }
    throw fault(node, "this must be a single value");
  }

  private Pattern pattern(Node node) {
    try {
      return Pattern.compile(text(node), Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      throw fault(node, "this is not a regular expression: " + e.getDescription());
    }
  }

  private <E extends Enum<E>> E choice(Node node, Class<E> type) {
    List<String> words =
        Stream.of(type.getEnumConstants()).map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
    if (!words.contains(text(node))) {
      throw fault(node, quote(text(node)) + " is not one of " + String.join(", ", words));
    }
    return type.getEnumConstants()[words.indexOf(text(node))];
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private TableException fault(Node node, String cause) {
    return fault(lineOf(node), cause);
  }

  private TableException fault(int line, String cause) {
    return new TableException(name + ", line " + line + ": " + cause + ".");
  }
}
