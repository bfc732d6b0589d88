package dev.almanac.rpc.service;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import com.google.type.Date;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.View;
import dev.almanac.exchange.Definitions;
import dev.almanac.exchange.FileScope;
import dev.almanac.exchange.Reconciliation;
import dev.almanac.imports.Importer;
import dev.almanac.imports.Upload;
import dev.almanac.listings.ListingEntry;
import dev.almanac.messages.Fields;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.tables.DateOrder;
import dev.almanac.tables.DecimalMark;
import dev.almanac.tables.Notation;
import dev.almanac.tables.TableException;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.Extent;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ReconcileRequest;
import dev.almanac.v1.ReconcileResponse;
import dev.almanac.writes.FactBatch;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JournalService's calls that take a file. */
final class FilesRpc {
  private static final int MAX_PRODUCTS = 1000;

  private FilesRpc() {}

  static ReconcileResponse reconcile(Read read, ReconcileRequest request) {
    View view = read.view();
    DefinitionFile definitions =
        Upload.of(
                request.getContent(),
                Wire.optional(request.hasDefinitions(), request.getDefinitions()),
                notation(
                    request.getDateOrder(),
                    request.getDecimalMark(),
                    request.getZone(),
                    request.getHeadingsMap()),
                view.catalog())
            .asDefinitions(view)
            .orElseThrow(
                () ->
                    INVALID_FILE.because(
                        "The file is not Databento's DBN or CSV, nor CME's secdef.dat, and has no"
                            + " column of the catalog's symbols."));
    Definitions file =
        new Definitions(
            definitions,
            new FileScope(
                date(request.hasDate(), request.getDate()),
                products(request.getProductsList(), view),
                request.getFresh(),
                Optional.empty()),
            view);
    Reconciliation result = Reconciliation.of(file, request.getWhole(), view);
    return ReconcileResponse.newBuilder()
        .addAllDifferences(result.differences())
        .setInstruments(result.instruments())
        .setAgreed(result.agreed())
        .setSkipped(file.skipped() + result.spreads())
        .setLayout(file.layout())
        .setDate(Wire.date(file.date()))
        .setBasis(
            read.basis(Stream.concat(file.notices().stream(), result.notices().stream()).toList()))
        .build();
  }

  static Importer.Summary read(ImportFileRequest request, FactBatch batch) {
    Upload file =
        Upload.of(
            request.getContent(),
            Wire.optional(request.hasDefinitions(), request.getDefinitions()),
            notation(
                request.getDateOrder(),
                request.getDecimalMark(),
                request.getZone(),
                request.getHeadingsMap()),
            batch.catalog());
    return Importer.read(
        file,
        request.getSymbol(),
        new FileScope(
            date(request.hasDate(), request.getDate()),
            products(request.getProductsList(), batch.view()),
            request.getFresh(),
            reach(request.getExtent())),
        batch);
  }

  private static Notation notation(
      dev.almanac.v1.DateOrder dateOrder,
      dev.almanac.v1.DecimalMark decimalMark,
      String zone,
      Map<String, String> headings) {
    try {
      return new Notation(
          Fields.optionalChoice(dateOrder, DateOrder.class, "date_order"),
          Fields.optionalChoice(decimalMark, DecimalMark.class, "decimal_mark"),
          zone,
          headings);
    } catch (TableException e) {
      throw Refusal.Reason.INVALID_FIELD.because("%s", e.getMessage());
    }
  }

  private static Optional<LocalDate> date(boolean present, Date date) {
    return present ? Optional.of(Fields.date(date, "date")) : Optional.empty();
  }

  private static Set<String> products(List<String> codes, View view) {
    return Fields.sized(codes, 0, MAX_PRODUCTS, "products").stream()
        .map(code -> view.catalog().product(code).code())
        .collect(Collectors.toSet());
  }

  private static Optional<ListingEntry.Reach> reach(Extent extent) {
    return switch (extent) {
      case EXTENT_UNSPECIFIED -> Optional.empty();
      case EXTENT_WHOLE -> Optional.of(ListingEntry.Reach.VOUCHED);
      case EXTENT_PARTIAL -> Optional.of(ListingEntry.Reach.PARTIAL);
      case UNRECOGNIZED ->
          throw Refusal.Reason.INVALID_FIELD.because("extent must be one of whole, partial.");
    };
  }
}
