package dev.almanac.catalog;

import dev.almanac.answer.Notice;
import dev.almanac.product.LimitTerms;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Sharing;
import dev.almanac.product.VendorNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads a product from its file. docs/products.md describes the format. */
final class ProductFile {

  private ProductFile() {}

  /** The base is the product that the file says it is like. */
  static Product read(Yaml written, Optional<Product> base) {
    Yaml yaml = FirstFormat.upgrade(written);
    yaml.allowOnly(
        "code",
        "like",
        "name",
        "index",
        "source",
        "notices",
        "background",
        "series_left_out",
        "futures",
        "options",
        "why_no_options",
        "limits",
        "shares",
        "exchange",
        "bloomberg_root",
        "cqg_root");
    String code = code(yaml.get("code"));
    boolean amends = base.filter(other -> other.code().equals(code)).isPresent();
    if (!amends && yaml.find("source").isEmpty()) {
      throw yaml.fault(
          "the product needs source; to amend a shipped product instead, add like: " + code);
    }
    String source =
        amends
            ? yaml.find("source").map(Yaml::text).orElse("none given")
            : yaml.get("source").text();
    Section<Product> file = new Section<>(yaml, base, source, amends);
    // What names one product is kept only by an amendment of that product.
    Section<Product> own = new Section<>(yaml, base.filter(unused -> amends), source, amends);
    return new Product(
        code,
        file.fixed("name", Yaml::text, Product::name),
        file.fixed("index", ProductFile::code, Product::index),
        file.fixed("source", Yaml::text, Product::source),
        notices(own, "notices", Product::notices),
        notices(own, "background", Product::background),
        own.optional(
            "series_left_out", "account of series left out", Yaml::text, Product::seriesLeftOut),
        file.part("futures", FuturesSection::read, product -> Optional.of(product.futures()))
            .orElseThrow(() -> yaml.fault("the product needs futures")),
        options(file, code),
        yaml.find("why_no_options")
            .map(Yaml::text)
            .or(
                () ->
                    base.filter(unused -> yaml.find("options").isEmpty())
                        .flatMap(Product::whyNoOptions)),
        file.part("limits", LimitsSection::read, product -> Optional.of(product.limits()))
            .orElse(LimitTerms.NONE),
        file.part("shares", ProductFile::sharing, product -> Optional.of(product.sharing()))
            .orElseGet(
                () ->
                    sharing(
                        new Section<>(yaml.asMapping(Map.of()), Optional.empty(), source, false))),
        vendors(file, own));
  }

  static String code(Yaml yaml) {
    return yaml.matching("[A-Z][A-Z0-9]{0,5}", "up to six capitals and digits");
  }

  private static VendorNames vendors(Section<Product> file, Section<Product> own) {
    return new VendorNames(
        file.yaml()
            .find("exchange")
            .map(name -> name.choice(VendorNames.Exchange.class))
            .or(() -> file.base().map(base -> base.vendors().exchange()))
            .orElse(VendorNames.Exchange.CME),
        own.optional(
            "bloomberg_root",
            "Bloomberg root",
            ProductFile::code,
            base -> base.vendors().bloombergRoot()),
        own.optional("cqg_root", "CQG root", ProductFile::code, base -> base.vendors().cqgRoot()));
  }

  private static Sharing sharing(Section<Sharing> section) {
    section.yaml().allowOnly("settlements", "references", "events", "opening");
    return new Sharing(
        section.optional(
            "settlements", "source of settlements", ProductFile::code, Sharing::settlements),
        section.optional(
            "references", "source of reference prices", ProductFile::code, Sharing::references),
        section.optional("events", "source of market events", ProductFile::code, Sharing::events),
        section.optional(
            "opening", "source of delayed openings", ProductFile::code, Sharing::opening));
  }

  private static List<Notice> notices(
      Section<Product> own, String key, Function<Product, List<Notice>> inherited) {
    return own.amends()
        ? own.fixed(key, list -> list.items(ProductFile::notice), inherited)
        : own.yaml().each(key, ProductFile::notice);
  }

  /**
   * Another product's Globex codes are no use, so options come only to a file that names them. An
   * amendment that states its own deadline outright describes them whole.
   */
  private static Optional<OptionTerms> options(Section<Product> file, String code) {
    Optional<Yaml> written = file.yaml().find("options");
    boolean inherits =
        file.amends()
            ? written
                .filter(part -> !part.isNone() && part.find("cycles").isPresent())
                .flatMap(part -> part.find("exercise_deadline"))
                .filter(Yaml::isScalar)
                .isEmpty()
            : written.isPresent();
    return file.part(
        "options",
        options -> OptionsSection.read(options, code),
        base -> base.options().filter(unused -> inherits));
  }

  private static Notice notice(Yaml yaml) {
    yaml.allowOnly("code", "text");
    return new Notice(
        yaml.get("code").matching("[A-Z_]+", "capitals and underscores"), yaml.get("text").text());
  }
}
