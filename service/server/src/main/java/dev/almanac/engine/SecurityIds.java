package dev.almanac.engine;

import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.SecurityMaster.Item;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds instruments by the security ids that imported definitions gave them. */
public final class SecurityIds {
  private static final int MAX_LENGTH = 80;
  private static final Pattern WRITTEN = Pattern.compile("(?i)\\s*id\\s*:\\s*(.*?)\\s*");

  private SecurityIds() {}

  /** Reads "id:42140870". It is empty for text that does not start in that way. */
  public static Optional<Long> parse(String text) {
    Matcher written = WRITTEN.matcher(text.length() > MAX_LENGTH ? "" : text);
    if (written.matches() && !written.group(1).matches("\\d{1,18}")) {
      throw INVALID_SYMBOL.because(
          "%s is no security id; write one as id:42140870.", Refusal.quote(text));
    }
    return written.matches() ? Optional.of(Long.valueOf(written.group(1))) : Optional.empty();
  }

  /**
   * Finds what had a security id on a trade date. Ids are used again, so only what is listed then
   * counts.
   */
  public static Item find(View view, long id, LocalDate day) {
    LocalDate date = view.calendar().tradeDates().nextOrSame(day);
    List<Item> found =
        view.catalog().products().stream()
            .flatMap(product -> listedOn(view, product, date))
            .flatMap(
                contract -> {
                  RecordedDefinitions definitions =
                      view.snapshot().definitions(contract.contractId(), date);
                  return definitions
                      .withSecurityId(id)
                      .map(defined -> item(view, contract, defined.instrument(), definitions));
                })
            .toList();
    Function<Item, LocalDate> definedOn = item -> item.defined().orElseThrow().definedOn();
    LocalDate newest =
        found.stream()
            .map(definedOn)
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    Refusal.Reason.NOT_LISTED.because(
                        "No imported definition gives the security id %s to an instrument that is"
                            + " listed on %s; import that day's definitions, or give another"
                            + " --date.",
                        id, date));
    List<Item> latest =
        found.stream().filter(item -> definedOn.apply(item).equals(newest)).toList();
    if (latest.size() > 1) {
      throw Refusal.Reason.INSUFFICIENT_DATA.because(
          "The definitions of %s give the security id %s to both %s and %s; undo the wrong import.",
          newest, id, latest.get(0).instrument().symbol(), latest.get(1).instrument().symbol());
    }
    return latest.get(0);
  }

  private static Stream<Instrument> listedOn(View view, Product product, LocalDate date) {
    boolean futures = product.futures().monthsListed().on(date, view.reading()).isPresent();
    boolean series =
        product
            .options()
            .flatMap(options -> options.listing().on(date, view.reading()))
            .isPresent();
    return Stream.concat(
        futures ? view.futures(product).listedOn(date).stream() : Stream.empty(),
        series ? view.listings(product).listedOn(date) : Stream.empty());
  }

  private static Item item(
      View view, Instrument contract, ListedInstrument stated, RecordedDefinitions definitions) {
    if (stated.key().isOutright()) {
      return new Item(contract, Optional.empty(), true, definitions);
    }
    return contract instanceof OptionSeries series
        ? new Item(
            new Option(series, stated.key().option().right(), stated.key().option().strike()),
            Optional.empty(),
            true,
            definitions)
        : new Item(
            contract,
            Optional.of(
                view.futures(contract.product())
                    .get(stated.key().farLeg(contract.code().month()), Trail.OFF)),
            true,
            definitions);
  }
}
