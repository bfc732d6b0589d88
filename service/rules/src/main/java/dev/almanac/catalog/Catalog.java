package dev.almanac.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.catalog.ProductFiles.Source;
import dev.almanac.product.Cycle;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every product that a server knows, and the Globex codes that belong to each. Immutable. */
public final class Catalog {
  /** What a Globex code names. A product's own code is its futures, and any quarterly options. */
  public record Root(Product product, Optional<Cycle> cycle, int week) {}

  // As in /NQ, CME_MINI:NQ1!, NQ=F, NQc1, @NQ#, @NQ, NQ1 Index and NQ.c.0.
  private static final Pattern CONTINUOUS =
      Pattern.compile(
          "/(\\w+)(?::XC\\w\\w)?|(?:\\w+:)?(\\w+)1!|(\\w+)(?:=F|C1|\\.[CNV]\\.0)|@(\\w+)(?:#C?)?|(\\w+)1"
              + " INDEX");

  // As in ^NDX, $NDX, .NDX, NASDAQ:NDX and NDX Index.
  private static final Pattern INDEX =
      Pattern.compile("(?:\\w+:)?[\\^$.]?([\\w &-]+?)(?:[ .](?:INDEX|INDX|US|X|GI))?");
  // What Yahoo, Stooq, Barchart, Bloomberg and FRED call the indexes.
  private static final Map<String, String> INDEX_ALIASES =
      Map.ofEntries(
          Map.entry("NASDAQ100", "NDX"),
          Map.entry("IUXX", "NDX"),
          Map.entry("IXIC", "COMP"),
          Map.entry("CCMP", "COMP"),
          Map.entry("NDQ", "COMP"),
          Map.entry("NASX", "COMP"),
          Map.entry("NASDAQCOM", "COMP"),
          Map.entry("GSPC", "SPX"),
          Map.entry("SP500", "SPX"),
          Map.entry("INX", "SPX"),
          Map.entry("DJIA", "DJI"),
          Map.entry("INDU", "DJI"),
          Map.entry("SP400", "MID"));

  private final Map<String, Product> products = new TreeMap<>();
  private final Map<String, Root> roots = new HashMap<>();
  private final Map<String, List<String>> rootsByProduct = new HashMap<>();
  private final String version;

  private Catalog(Collection<Source> sources) {
    MessageDigest digest = sha256();
    for (Source source : sources) {
      products.put(source.product().code(), source.product());
      addRoots(source);
      digest.update(source.text().getBytes(UTF_8));
    }
    sources.forEach(this::requireSharedProducts);
    digest.update(TickTables.TEXT.getBytes(UTF_8));
    version = HexFormat.of().formatHex(digest.digest(), 0, 6);
  }

  public static Catalog shipped() {
    return new Catalog(ProductFiles.shipped().values());
  }

  /** The shipped products, added to or overridden by the YAML files in a directory. */
  public static Catalog withOverrides(Path directory) {
    return new Catalog(ProductFiles.withOverrides(directory).values());
  }

  /** A digest of the product files. */
  public String version() {
    return version;
  }

  public List<Product> products() {
    return List.copyOf(products.values());
  }

  /** Finds a product by its code, or by a vendor's name for its continuous history. */
  public Optional<Product> find(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    return Optional.ofNullable(products.get(name)).or(() -> findContinuous(name));
  }

  /** The index with this symbol, in any vendor's spelling. */
  public Optional<String> index(String text) {
    Matcher parts = INDEX.matcher(text.strip().toUpperCase(Locale.ROOT));
    String name = parts.matches() ? parts.group(1).replaceAll("[ &-]", "") : text.strip();
    return Stream.of(name, INDEX_ALIASES.getOrDefault(name, name))
        .flatMap(
            spelling ->
                products.values().stream().map(Product::index).filter(spelling::equalsIgnoreCase))
        .findFirst();
  }

  /** The indexes' symbols, and what vendors call them. */
  public List<String> indexNames() {
    return Stream.concat(
            products.values().stream().map(Product::index).distinct(),
            INDEX_ALIASES.keySet().stream().sorted())
        .toList();
  }

  /** What to know if the text is a vendor's continuous symbol. */
  public Optional<Notice> continuousNotice(String text) {
    return findContinuous(text.strip().toUpperCase(Locale.ROOT))
        .map(
            product ->
                NoticeCode.CONTINUOUS_SYMBOL.notice(
                    "%s is read as the product %s. Each vendor rolls by its own rule, so its"
                        + " contract may differ around a roll.",
                    Refusal.quote(text), product.code()));
  }

  public Product product(String code) {
    return find(code)
        .orElseThrow(
            () ->
                Refusal.Reason.UNKNOWN_PRODUCT.because(
                    "There is no product %s; use one of %s.",
                    Refusal.quote(code), String.join(", ", products.keySet())));
  }

  public Map<String, Root> roots() {
    return Collections.unmodifiableMap(roots);
  }

  /** The Globex codes of a product's futures and series. */
  public List<String> rootsOf(Product product) {
    return Collections.unmodifiableList(requireNonNull(rootsByProduct.get(product.code())));
  }

  private Optional<Product> findContinuous(String name) {
    Matcher parts = CONTINUOUS.matcher(name);
    return parts.matches()
        ? IntStream.rangeClosed(1, parts.groupCount())
            .mapToObj(parts::group)
            .filter(Objects::nonNull)
            .findAny()
            .map(products::get)
        : Optional.empty();
  }

  private void requireSharedProducts(Source source) {
    source
        .product()
        .sharing()
        .codes()
        .filter(code -> !products.containsKey(code))
        .findFirst()
        .ifPresent(
            code -> {
              throw source
                  .yaml()
                  .find("shares")
                  .orElse(source.yaml())
                  .fault("there is no product " + code + " to share facts with");
            });
  }

  private void addRoots(Source source) {
    Product product = source.product();
    List<Cycle> cycles = product.options().map(OptionTerms::cycles).orElse(List.of());
    Optional<Cycle> quarterly =
        cycles.stream().filter(cycle -> !cycle.family().isEuropean()).findAny();
    if (quarterly.filter(cycle -> cycle.root(0).equals(product.code())).isEmpty()) {
      addRoot(product.code(), new Root(product, quarterly, 0), source);
    }
    for (Cycle cycle : cycles) {
      for (int week : cycle.weeks()) {
        addRoot(cycle.root(week), new Root(product, Optional.of(cycle), week), source);
      }
    }
  }

  private void addRoot(String code, Root root, Source source) {
    rootsByProduct.computeIfAbsent(root.product().code(), unused -> new ArrayList<>()).add(code);
    Root taken = roots.putIfAbsent(code, root);
    if (taken != null) {
      throw source
          .yaml()
          .get("code")
          .fault(
              "the Globex code "
                  + code
                  + " is in use by "
                  + taken.product().code()
                  + " already; give this product's option cycles codes of their own, or write"
                  + " options: none");
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java platform has SHA-256", e);
    }
  }
}
