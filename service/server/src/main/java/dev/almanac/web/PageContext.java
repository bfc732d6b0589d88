package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.DefinitionsDue;
import dev.almanac.engine.View;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What every page shares: the product and reading in view, and links that keep to them. */
public record PageContext(View view, Product product) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.US);

  /** A link in a row of alternatives. */
  public record Choice(String label, String link, boolean current) {}

  /** A line of the product picker. */
  public record ProductChoice(Product product, String link, boolean current) {}

  public String reading() {
    return Words.of(view.reading());
  }

  public String home() {
    return "/?" + query();
  }

  /** Returns the address of the product's lead month. */
  public String leadPath() {
    return "/futures/" + product.code();
  }

  public String query() {
    return "product=" + product.code() + "&reading=" + reading();
  }

  public String clock() {
    return time(view.now());
  }

  /** Says how old the product's last complete definitions are. */
  public String definitions() {
    DefinitionsDue due = new DefinitionsDue(view);
    int age = due.age(product).orElse(0);
    return due.asOf(product, view.today())
        .map(
            asOf ->
                "Definitions as of "
                    + day(asOf)
                    + (age == 0
                        ? ""
                        : ", " + age + (age == 1 ? " trade date old" : " trade dates old")))
        .orElse("No complete definitions");
  }

  public List<Notice> alerts() {
    return view.engine().notices();
  }

  PageContext of(Product other) {
    return new PageContext(view, other);
  }

  /** Links each product to the page at this path. The suffix keeps the month in view. */
  List<ProductChoice> products(String path, String suffix) {
    return view.catalog().products().stream()
        .map(
            other ->
                new ProductChoice(
                    other,
                    path + "?" + of(other).query() + suffix,
                    other.code().equals(product.code())))
        .toList();
  }

  /** The prefix is the page's own address, up to and including a "?" or "&amp;". */
  List<Choice> readings(String prefix) {
    return Stream.of(Reading.values())
        .map(
            other ->
                new Choice(
                    Words.of(other),
                    prefix + "reading=" + Words.of(other),
                    other == view.reading()))
        .toList();
  }

  String link(Instrument instrument) {
    return path(instrument) + "?reading=" + reading();
  }

  static String path(Instrument instrument) {
    return (instrument instanceof Future ? "/futures/" : "/series/") + instrument.code().id();
  }

  static String day(LocalDate date) {
    return DAY.format(date);
  }

  static String time(Instant time) {
    return day(Chicago.date(time))
        + ", "
        + Chicago.time(time).truncatedTo(ChronoUnit.MINUTES)
        + " CT";
  }
}
