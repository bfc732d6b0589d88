package dev.almanac.rpc.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Message;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.messages.FactMessages;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Lanes;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.call.TokenCheck;
import dev.almanac.v1.FactType;
import dev.almanac.v1.FutureMove;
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
import dev.almanac.v1.SeriesMove;
import dev.almanac.v1.UndoRevisionRequest;
import dev.almanac.v1.UndoRevisionResponse;
import dev.almanac.v1.WriteOptions;
import dev.almanac.v1.WriteResult;
import dev.almanac.writes.FactBatch;
import dev.almanac.writes.MovedContracts;
import dev.almanac.writes.Recorder;
import io.grpc.Context;
import io.grpc.ServerServiceDefinition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** JournalService. */
public final class JournalRpc {

  private static final int MAX_FACTS = 10_000;

  private final Engine engine;
  private final Reads reads;
  private final Recorder recorder;

  private JournalRpc(Engine engine, Reads reads) {
    this.engine = engine;
    this.reads = reads;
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
                request.getFactsList().stream().allMatch(dev.almanac.v1.Fact::hasEvent)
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
    return some.stream().allMatch(entry -> entry.fact().kind() == FactKind.EVENT)
        ? lanes.eventWriter
        : lanes.writer;
  }

  private Stream<Entry> entriesOf(long revision) {
    Snapshot newest = engine.journal().current();
    return revision < 1 || revision > newest.number() ? Stream.empty() : newest.entriesOf(revision);
  }

  private RecordFactsResponse recordFacts(RecordFactsRequest request) {
    Recorder.Request write =
        write(request.getOptions(), request.toBuilder().clearOptions().build());
    FactBatch batch = new FactBatch(engine.view(write.reading()));
    Fields.forEach(
        Fields.sized(request.getFactsList(), 1, MAX_FACTS, "facts"),
        "facts",
        fact -> FactMessages.addTo(batch, fact));
    return RecordFactsResponse.newBuilder()
        .setResult(result(recorder.record(batch, write)))
        .build();
  }

  private ImportFileResponse importFile(ImportFileRequest request) {

    Recorder.Request write =
        write(request.getOptions(), request.toBuilder().clearOptions().build());
    FactBatch batch = new FactBatch(engine.view(write.reading()));
    return FilesRpc.read(request, batch).setResult(result(recorder.record(batch, write))).build();
  }

  private RetractFactResponse retractFact(RetractFactRequest request) {
    Recorder.Request write =
        write(request.getOptions(), request.toBuilder().clearOptions().build());
    return RetractFactResponse.newBuilder()
        .setResult(result(recorder.retract(request.getFactId(), write)))
        .build();
  }

  private UndoRevisionResponse undoRevision(UndoRevisionRequest request) {
    Recorder.Request write =
        write(request.getOptions(), request.toBuilder().clearOptions().build());
    return UndoRevisionResponse.newBuilder()
        .setResult(result(recorder.undo(request.getRevision(), write)))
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

  private Recorder.Request write(WriteOptions options, Message content) {
    String requestId = Fields.text(options.getRequestId(), "request_id");
    String digest = requestId.isEmpty() ? "" : digest(content);
    Provenance provenance =
        new Provenance(
            Fields.text(options.getAuthor(), "author"),
            Fields.text(options.getReason(), "reason"),
            requestId,
            digest,
            0,
            TokenCheck.nameOfCaller());
    Context call = Context.current();
    // After a pause, the clock shows the deadline past before its timer has had a turn.
    return new Recorder.Request(
        provenance,
        options.getValidateOnly(),
        reads.reading(options.getReading()),
        Wire.optional(options.hasExpectedRevision(), options.getExpectedRevision()),
        () -> call.isCancelled() || (call.getDeadline() != null && call.getDeadline().isExpired()));
  }

  /**
   * An undo and a retraction of one number have the same bytes, and must not pass for each other.
   */
  private static String digest(Message content) {
    Hasher hasher = Hashing.sha256().newHasher();
    if (content instanceof UndoRevisionRequest undo) {
      hasher.putString("undo " + undo.getRevision(), UTF_8);
    } else {
      try {
        // A file is streamed, so that it is not held twice.
        content.writeTo(Funnels.asOutputStream(hasher));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return hasher.hash().toString().substring(0, 16);
  }

  private WriteResult result(Recorder.Outcome outcome) {
    var result =
        WriteResult.newBuilder()
            .setRevision(outcome.revision())
            .setStored(outcome.stored())
            .setReplaced(outcome.replaced())
            .setUnchanged(outcome.unchanged())
            .addAllNotices(Messages.notices(outcome.notices()))
            .addAllNotices(Messages.notices(engine.notices()));
    for (MovedContracts.Move<OptionSeries> move : outcome.moves().series()) {
      SeriesMove.Builder message = result.addSeriesMovesBuilder();
      move.before().ifPresent(series -> message.setBefore(Messages.series(series, Trail.OFF)));
      move.after().ifPresent(series -> message.setAfter(Messages.series(series, Trail.OFF)));
    }
    for (MovedContracts.Move<Future> move : outcome.moves().futures()) {
      FutureMove.Builder message = result.addFutureMovesBuilder();
      move.before().ifPresent(future -> message.setBefore(Messages.future(future, Trail.OFF)));
      move.after().ifPresent(future -> message.setAfter(Messages.future(future, Trail.OFF)));
    }
    return result.build();
  }
}
