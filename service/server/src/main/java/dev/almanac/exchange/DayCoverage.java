package dev.almanac.exchange;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.Disagreement;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractId;
import dev.almanac.writes.FactBatch;
import dev.almanac.writes.PendingListings.InFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out which products an import's files cover for their day: those of which they have nearly
 * every contract, or that a person declares complete. A contract that such files lack is a
 * disagreement.
 */
public final class DayCoverage {
  private DayCoverage() {}

  /**
   * Records what the batch's files cover. With {@code fresh}, it refuses files that do not cover
   * what was asked for.
   */
  public static void settle(FactBatch batch, FileScope scope) {
    if (scope.completeness().equals(Optional.of(Completeness.PARTIAL))) {
      return;
    }
    View view =
        batch.view().reading() == Reading.EXCHANGE
            ? batch.view()
            : batch.view().underOtherReading();
    Map<String, List<InFile>> byProduct =
        batch.listings().inFiles().stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.product().code(), LinkedHashMap::new, Collectors.toList()));
    List<String> shortfalls = new ArrayList<>();
    byProduct
        .values()
        .forEach(
            named ->
                settle(batch, view, named, scope.completeness().isPresent())
                    .ifPresent(shortfalls::add));
    boolean noneCovered = shortfalls.size() == byProduct.size() && batch.listings().hasStatements();
    if (scope.fresh() && (noneCovered || (!scope.products().isEmpty() && !shortfalls.isEmpty()))) {
      throw Refusal.Reason.INVALID_FILE.because(
          "%s Fetch it again, or pass --whole if you mean to load only this part.",
          shortfalls.isEmpty()
              ? "The file has no complete series or future, so it does not count as the day's"
                  + " definitions."
              : shortfalls.get(0));
    }
    shortfalls.forEach(
        sentence -> batch.warnings().add(NoticeCode.SERIES_NOT_IN_FILE, "%s", sentence));
  }

  /** Returns why the files do not cover the product, if they do not. */
  private static Optional<String> settle(
      FactBatch batch, View view, List<InFile> named, boolean declared) {
    Product product = named.get(0).product();
    LocalDate date =
        view.calendar()
            .tradeDates()
            .nextOrSame(
                named.stream().map(InFile::date).max(Comparator.naturalOrder()).orElseThrow());
    Set<ContractId> present = named.stream().map(InFile::contract).collect(Collectors.toSet());
    boolean secdef = named.stream().anyMatch(InFile::secdef);
    // A vendor's file of futures is all that a desk with no options loads.
    boolean withOptions =
        secdef
            || !present.stream().allMatch(ContractId::isFuture)
            || view.snapshot()
                    .listingsVersion(ContractId.Kind.SERIES, view.catalog().rootsOf(product))
                > 0;
    List<ContractId> listed =
        listed(view, product, date, withOptions).map(Instrument::contractId).toList();
    List<ContractId> absent =
        listed.stream().filter(contract -> !present.contains(contract)).toList();
    boolean nearlyAll = absent.size() <= Math.max(listed.size() / 10, listed.size() > 3 ? 1 : 0);
    if (!nearlyAll && !declared) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "The file lacks %s of the %s futures and series that %s lists on %s, such as %s, so"
                  + " it does not count as that day's definitions.",
              absent.size(),
              listed.size(),
              product.code(),
              date,
              absent.get(0).code().symbol()));
    }
    batch.addDefinitions(date, product.code());
    for (ContractId contract : absent) {
      if (nearlyAll
          || (secdef && present.stream().anyMatch(other -> other.kind() == contract.kind()))) {
        batch.listings().dispute(product, Disagreement.ofAbsent(contract, date));
        batch
            .warnings()
            .add(
                NoticeCode.SERIES_NOT_IN_FILE,
                "The file lacks %s, so orders in it have the doubt exchange_disagrees.",
                contract.code().symbol());
      }
    }
    return Optional.empty();
  }

  private static Stream<Instrument> listed(
      View view, Product product, LocalDate date, boolean withOptions) {
    boolean hasSeries =
        withOptions
            && product
                .options()
                .flatMap(terms -> terms.listing().on(date, view.reading()))
                .isPresent();
    return Stream.concat(
        product.futures().monthsListed().on(date, view.reading()).isPresent()
            ? view.futures(product).listedOn(date).stream()
            : Stream.empty(),
        hasSeries ? view.listings(product).listedOn(date) : Stream.empty());
  }
}
