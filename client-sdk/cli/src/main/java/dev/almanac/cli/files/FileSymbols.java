package dev.almanac.cli.files;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.tables.Column;
import dev.almanac.tables.ContractText;
import dev.almanac.tables.Row;
import dev.almanac.tables.TableException;
import dev.almanac.v1.BatchResolveSymbolsRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Product;
import dev.almanac.v1.Resolution;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds what the symbols in a file's rows name, through the server, which reads every vendor's
 * spelling.
 */
public final class FileSymbols {
  private static final int BATCH = 1000;

  private final Almanac almanac;
  private final Map<String, Resolution> resolutions = new HashMap<>();
  private final Supplier<Map<String, Predicate<String>>> mentionsByProduct;
  private final Multiset<String> leftOut = LinkedHashMultiset.create();
  private final Set<String> named = new LinkedHashSet<>();

  public FileSymbols(Almanac almanac) {
    this.almanac = almanac.withBasisListener(basis -> {});
    mentionsByProduct =
        Suppliers.memoize(
            () ->
                this.almanac
                    .calls()
                    .list(
                        ContractServiceGrpc.getListProductsMethod(),
                        ListProductsRequest.getDefaultInstance(),
                        ListProductsResponse::getProductsList)
                    .collect(
                        Collectors.toMap(
                            Product::getCode,
                            product -> ContractText.mentionsOneOf(product.getGlobexCodesList()))));
  }

  /** Returns the client that the symbols are asked of. */
  public Almanac almanac() {
    return almanac;
  }

  /** Returns the products that a text seems to mean, however it is spelt. */
  public List<String> productsMentioned(String text) {
    return requireNonNull(mentionsByProduct.get()).entrySet().stream()
        .filter(product -> product.getValue().test(text))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** Asks for many at once. Each text must be asked for before it is looked up. */
  public void ask(Stream<String> texts, Optional<LocalDate> date) {
    for (List<String> some :
        Lists.partition(
            texts.distinct().filter(text -> !resolutions.containsKey(text)).toList(), BATCH)) {
      var request = BatchResolveSymbolsRequest.newBuilder().addAllSymbols(some);
      date.map(Wire::date).ifPresent(request::setDate);
      almanac
          .calls()
          .read(ContractServiceGrpc.getBatchResolveSymbolsMethod(), request.build())
          .getResolutionsList()
          .forEach(one -> resolutions.put(one.getInput(), one));
    }
  }

  public Resolution find(String text) {
    return requireNonNull(resolutions.get(text));
  }

  /**
   * Returns empty for another product's. It refuses the row if the text seems meant as one of the
   * catalog's and cannot be read.
   */
  public Optional<Resolution> find(Row row, Column column, String text) {
    Resolution found = find(text);
    if (found.hasError() && !productsMentioned(text).isEmpty()) {
      throw row.fault(
          column, "cannot be used: " + found.getError().getMessage().replaceFirst("\\.$", ""));
    }
    return Optional.of(found).filter(one -> !one.hasError());
  }

  public void leaveOut(Row row, String reason, String symbol) {
    row.leaveOut(reason);
    leftOut.add(reason);
    named.add(symbol);
  }

  public List<Notice> notices() {
    return leftOut.isEmpty()
        ? List.of()
        : List.of(
            Notice.newBuilder()
                .setCode("ROWS_LEFT_OUT")
                .setMessage(
                    "Rows are left out: "
                        + leftOut.entrySet().stream()
                            .map(entry -> entry.getCount() + " of " + entry.getElement())
                            .collect(Collectors.joining(", "))
                        + ". They name "
                        + TableException.quoteSome(named)
                        + ".")
                .build());
  }
}
