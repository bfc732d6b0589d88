package dev.almanac.rpc.service;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import com.google.type.Date;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.engine.View;
import dev.almanac.exchange.DayCoverage;
import dev.almanac.exchange.Definitions;
import dev.almanac.exchange.FileScope;
import dev.almanac.exchange.Reconciliation;
import dev.almanac.imports.ImportHints;
import dev.almanac.imports.Importer;
import dev.almanac.imports.Upload;
import dev.almanac.layouts.Layout;
import dev.almanac.layouts.Layouts;
import dev.almanac.listings.Completeness;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.tables.DateOrder;
import dev.almanac.tables.DecimalMark;
import dev.almanac.tables.Notation;
import dev.almanac.tables.TableException;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.Extent;
import dev.almanac.v1.FilePart;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.ListLayoutsRequest;
import dev.almanac.v1.ListLayoutsResponse;
import dev.almanac.v1.ReconcileRequest;
import dev.almanac.v1.ReconcileResponse;
import dev.almanac.v1.Step;
import dev.almanac.writes.FactBatch;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JournalService's calls that take a file. */
final class FilesRpc {
  private static final int MAX_PRODUCTS = 1000;
  private static final int MAX_PARTS = 1000;

  private FilesRpc() {}

  static ReconcileResponse reconcile(Read read, ReconcileRequest request) {
    View view = read.view();
    List<Notice> notices = new ArrayList<>();
    Upload upload =
        Upload.of(
            request.getContent(),
            Wire.optional(request.hasDefinitions(), request.getDefinitions()),
            notation(
                request.getDateOrder(),
                request.getDecimalMark(),
                request.getZone(),
                request.getHeadingsMap()),
            view.engine());
    DefinitionFile definitions =
        upload
            .asDefinitions(view, notices::add)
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
    notices.addAll(file.notices());
    notices.addAll(result.notices());
    return ReconcileResponse.newBuilder()
        .addAllCompared(file.fieldsGiven())
        .addAllSteps(read.explain() ? steps("file", upload) : List.of())
        .addAllDifferences(result.differences())
        .setInstruments(result.instruments())
        .setAgreed(result.agreed())
        .setSkipped(file.skipped() + result.spreads())
        .setLayout(file.layout())
        .setDate(Wire.date(file.date()))
        .setBasis(read.basis(notices))
        .build();
  }

  static ListLayoutsResponse listLayouts(Read read, ListLayoutsRequest request) {
    Layouts layouts = read.view().engine().layouts();
    var response = ListLayoutsResponse.newBuilder().setBasis(read.basis());
    for (Layout layout : layouts.all()) {
      response
          .addLayoutsBuilder()
          .setName(layout.name())
          .setHolds(Words.of(layout.content()))
          .setDescription(layout.description())
          .setPlace(layout.place());
    }
    layouts.ownFiles().forEach(file -> response.putOwnFiles(file.name(), file.text()));
    return response.build();
  }

  /** Adds the facts of each file to the batch, and returns what was understood of them all. */
  static ImportFileResponse.Builder read(ImportFileRequest request, FactBatch batch) {
    FileScope scope =
        new FileScope(
            date(request.hasDate(), request.getDate()),
            products(request.getProductsList(), batch.view()),
            request.getFresh(),
            completeness(request.getExtent()));
    ImportHints hints =
        new ImportHints(
            request.getSymbol().strip(),
            Fields.optionalChoice(request.getKind(), ImportHints.Kind.class, "kind"),
            request.getDatesAsWritten());
    if (request.getConfirm()) {
      batch.confirmPrices();
    }
    var response = ImportFileResponse.newBuilder();
    List<Importer.Summary> summaries = new ArrayList<>();
    for (FilePart part : parts(request)) {
      Runnable reader =
          () -> {
            Upload file =
                Upload.of(
                    part.getContent(),
                    Wire.optional(part.hasDefinitions(), part.getDefinitions()),
                    notation(
                        request.getDateOrder(),
                        request.getDecimalMark(),
                        request.getZone(),
                        request.getHeadingsMap()),
                    batch.view().engine());
            summaries.add(Importer.read(file, hints, scope, batch));
            response.addAllSteps(steps(part.getName().isEmpty() ? "file" : part.getName(), file));
          };
      if (part.getName().isEmpty()) {
        reader.run();
      } else {
        Definitions.at(Fields.text(part.getName(), "name"), reader);
      }
    }
    DayCoverage.settle(batch, scope);
    if (summaries.stream().anyMatch(summary -> summary.date().isEmpty())) {
      Importer.requireFreshPrices(scope, batch);
    }
    summaries.forEach(summary -> response.addAllDifferences(summary.differences()));
    summaries.stream()
        .flatMap(summary -> summary.date().stream())
        .max(Comparator.naturalOrder())
        .map(Wire::date)
        .ifPresent(response::setStatementDate);
    batch
        .days()
        .ifPresent(
            days ->
                response.setFirstDate(Wire.date(days.first())).setLastDate(Wire.date(days.last())));
    return response
        .setLayout(joined(summaries.stream().map(Importer.Summary::layout)))
        .setPriceColumn(joined(summaries.stream().map(Importer.Summary::priceColumn)))
        .setSkipped(
            summaries.stream().mapToInt(Importer.Summary::skipped).sum() + batch.passedOver())
        .addAllWholeProducts(batch.wholeProducts())
        .addAllSymbols(batch.subjects());
  }

  private static List<FilePart> parts(ImportFileRequest request) {
    if (request.getPartsCount() == 0) {
      FilePart.Builder only = FilePart.newBuilder().setContent(request.getContent());
      return List.of(
          (request.hasDefinitions() ? only.setDefinitions(request.getDefinitions()) : only)
              .build());
    }
    if (!request.getContent().isEmpty() || request.hasDefinitions()) {
      throw Refusal.Reason.INVALID_FIELD.because("Give parts, or else content or definitions.");
    }
    return Fields.sized(request.getPartsList(), 1, MAX_PARTS, "parts");
  }

  private static String joined(Stream<String> words) {
    return words.filter(word -> !word.isEmpty()).distinct().collect(Collectors.joining(" "));
  }

  private static List<Step> steps(String name, Upload file) {
    return Messages.steps(
        file.account().stream().map(sentence -> new Trail.Step(name, sentence)).toList());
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

  private static Optional<Completeness> completeness(Extent extent) {
    return switch (extent) {
      case EXTENT_UNSPECIFIED -> Optional.empty();
      case EXTENT_WHOLE -> Optional.of(Completeness.DECLARED_COMPLETE);
      case EXTENT_PARTIAL -> Optional.of(Completeness.PARTIAL);
      case UNRECOGNIZED ->
          throw Refusal.Reason.INVALID_FIELD.because("extent must be one of whole, partial.");
    };
  }
}
