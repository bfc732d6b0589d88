package dev.almanac.catalog;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.almanac.product.Product;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A set of product files, in which one may take terms from another. */
final class ProductFiles {
  /** A file and the product that it gives. */
  record Source(Yaml yaml, String text, Product product) {}

  private record Written(Yaml yaml, String text) {}

  private final Map<String, Written> written = new LinkedHashMap<>();
  private final Map<String, Source> shipped;
  private final Map<String, Source> read = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  private ProductFiles(Map<String, Source> shipped) {
    this.shipped = shipped;
  }

  /**
   * Returns the shipped products by code. They take terms only from each other, so an override
   * changes one product alone.
   */
  static Map<String, Source> shipped() {
    ProductFiles files = new ProductFiles(Map.of());
    // A jar cannot list a directory portably, so the shipped files have an index.
    resource("/products/index")
        .lines()
        .forEach(file -> files.add(file, resource("/products/" + file)));
    return files.sources();
  }

  /** The shipped products, added to or overridden by the YAML files in a directory. */
  static Map<String, Source> withOverrides(Path directory) {
    ProductFiles files = new ProductFiles(shipped());
    Path reading = directory;
    try (Stream<Path> listing = Files.list(directory)) {
      for (Path file :
          listing.filter(path -> path.toString().matches("(?i).*\\.ya?ml")).sorted().toList()) {
        reading = file;
        files.add(file.toString(), Files.readString(file));
      }
    } catch (IOException e) {
      String cause =
          e instanceof CharacterCodingException
              ? "it is not UTF-8 text"
              : "it is missing or unreadable";
      throw INVALID_FILE.because("Cannot read products from %s: %s.", reading, cause);
    }
    return files.sources();
  }

  private void add(String file, String text) {
    Yaml yaml = Yaml.parse(file, text);
    String code = ProductFile.code(yaml.get("code"));
    if (written.put(code, new Written(yaml, text)) != null) {
      throw yaml.get("code").fault("another file in the directory defines " + code);
    }
  }

  /** An operator's files come last, so that a clash of codes is blamed on them. */
  private Map<String, Source> sources() {
    Map<String, Source> sources = new LinkedHashMap<>(shipped);
    sources.keySet().removeAll(written.keySet());
    written.keySet().forEach(code -> sources.put(code, source(code)));
    return sources;
  }

  private Source source(String code) {
    if (begun.add(code)) {
      Written file = requireNonNull(written.get(code));
      Optional<Product> base = file.yaml().find("like").map(like -> base(code, like));
      read.put(code, new Source(file.yaml(), file.text(), ProductFile.read(file.yaml(), base)));
    }
    return requireNonNull(read.get(code));
  }

  private Product base(String code, Yaml like) {
    String other = ProductFile.code(like);
    if (!other.equals(code) && written.containsKey(other)) {
      if (begun.contains(other) && !read.containsKey(other)) {
        throw like.fault(
            code + " and " + other + " take their terms from each other; give one its own");
      }
      return source(other).product();
    }
    return Optional.ofNullable(shipped.get(other))
        .orElseThrow(() -> like.fault("there is no product " + other + " to take terms from"))
        .product();
  }

  static String resource(String path) {
    try (InputStream in = requireNonNull(Catalog.class.getResourceAsStream(path))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
