package dev.almanac.rpc.service;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Snapshot;
import dev.almanac.messages.FactMessages;
import dev.almanac.messages.Fields;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Lanes;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.Routes;
import dev.almanac.v1.FactType;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RecordFactsResponse;
import dev.almanac.v1.RetractFactRequest;
import dev.almanac.v1.RetractFactResponse;
import dev.almanac.v1.UndoRevisionRequest;
import dev.almanac.v1.UndoRevisionResponse;
import dev.almanac.writes.FactBatch;
import dev.almanac.writes.Recorder;
import io.grpc.ServerServiceDefinition;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** JournalService. */
public final class JournalRpc {

  private static final int MAX_FACTS = 10_000;

  private final Engine engine;
  private final Writes writes;
  private final Recorder recorder;

  private JournalRpc(Engine engine, Reads reads) {
    this.engine = engine;
    writes = new Writes(engine, reads);
    recorder = new Recorder(engine);
  }

  public static ServerServiceDefinition bind(Routes.Shared shared, Engine engine) {
    JournalRpc rpc = new JournalRpc(engine, shared.reads());
    Lanes lanes = shared.lanes();
    return new Routes(JournalServiceGrpc.getServiceDescriptor(), shared)
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            rpc::recordFacts,
            request ->
                request.getFactsList().stream()
                        .allMatch(fact -> fact.hasEvent() || fact.hasObservation())
                    ? lanes.eventWriter
                    : lanes.writer)
        .fileWrite(JournalServiceGrpc.getImportFileMethod(), rpc::importFile)
        .write(
            JournalServiceGrpc.getRetractFactMethod(),
            rpc::retractFact,
            request ->
                laneToWithdraw(
                    engine.journal().current().entry(request.getFactId()).stream(), lanes))
        .write(
            JournalServiceGrpc.getUndoRevisionMethod(),
            rpc::undoRevision,
            request -> laneToWithdraw(rpc.entriesOf(request.getRevision()), lanes))
        .fileRead(JournalServiceGrpc.getReconcileMethod(), FilesRpc::reconcile)
        .direct(JournalServiceGrpc.getListLayoutsMethod(), FilesRpc::listLayouts)
        .lengthy(JournalServiceGrpc.getListFactsMethod(), JournalRpc::listFacts)
        .build();
  }

  /** Taking a write back is as urgent as making it was. */
  private static Executor laneToWithdraw(Stream<Entry> entries, Lanes lanes) {
    List<Entry> some = entries.limit(MAX_FACTS + 1).toList();
    if (some.size() > MAX_FACTS) {
      return lanes.bulkWriter;
    }
    return some.stream().allMatch(entry -> entry.fact().kind().isUrgent())
        ? lanes.eventWriter
        : lanes.writer;
  }

  private Stream<Entry> entriesOf(long revision) {
    Snapshot newest = engine.journal().current();
    return revision < 1 || revision > newest.number() ? Stream.empty() : newest.entriesOf(revision);
  }

  private RecordFactsResponse recordFacts(RecordFactsRequest request) {
    Recorder.Request write =
        writes.request(request.getOptions(), request.toBuilder().clearOptions().build(), false);
    FactBatch batch = new FactBatch(engine.view(write.reading()));
    Fields.forEach(
        Fields.sized(request.getFactsList(), 1, MAX_FACTS, "facts"),
        "facts",
        fact -> FactMessages.addTo(batch, fact));
    return RecordFactsResponse.newBuilder()
        .setResult(writes.result(recorder.record(batch, write)))
        .build();
  }

  private ImportFileResponse importFile(ImportFileRequest request) {

    Recorder.Request write =
        writes.request(request.getOptions(), request.toBuilder().clearOptions().build(), true);
    FactBatch batch = new FactBatch(engine.view(write.reading()));
    return FilesRpc.read(request, batch)
        .setResult(writes.result(recorder.record(batch, write)))
        .build();
  }

  private RetractFactResponse retractFact(RetractFactRequest request) {
    Recorder.Request write =
        writes.request(request.getOptions(), request.toBuilder().clearOptions().build(), false);
    return RetractFactResponse.newBuilder()
        .setResult(writes.result(recorder.retract(request.getFactId(), write)))
        .build();
  }

  private UndoRevisionResponse undoRevision(UndoRevisionRequest request) {
    Recorder.Request write =
        writes.request(request.getOptions(), request.toBuilder().clearOptions().build(), false);
    return UndoRevisionResponse.newBuilder()
        .setResult(writes.result(recorder.undo(request.getRevision(), write)))
        .build();
  }

  private static ListFactsResponse listFacts(Read read, ListFactsRequest request) {
    Snapshot snapshot = read.view().snapshot();
    if (request.getType() == FactType.UNRECOGNIZED) {
      throw Refusal.Reason.INVALID_FIELD.because("type is not one that this server knows.");
    }
    String type = Wire.shortName(request.getType());
    DateRange range =
        new DateRange(
            request.hasFirstDate()
                ? Fields.date(request.getFirstDate(), "first_date")
                : LocalDate.MIN,
            request.hasLastDate()
                ? Fields.date(request.getLastDate(), "last_date")
                : LocalDate.MAX);
    Stream<Entry> entries =
        snapshot
            .entriesAfter(read.position())
            .filter(
                entry ->
                    type.equals("UNSPECIFIED")
                        || type.equalsIgnoreCase(entry.fact().kind().listedAs()))
            .filter(entry -> range.contains(entry.fact().date()))
            .filter(entry -> request.getHistory() || snapshot.isInForce(entry));
    Read.Page<JournalEntry> page =
        read.page(
            entries.map(entry -> FactMessages.entry(entry, snapshot)),
            items -> Math.toIntExact(items.get(items.size() - 1).getFactId()));
    return ListFactsResponse.newBuilder()
        .addAllEntries(page.items())
        .setNextPageToken(page.nextToken())
        .setBasis(read.basis())
        .build();
  }
}
