package dev.almanac.rpc.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Message;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Provenance;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.TokenCheck;
import dev.almanac.v1.FutureMove;
import dev.almanac.v1.SeriesMove;
import dev.almanac.v1.UndoRevisionRequest;
import dev.almanac.v1.WriteOptions;
import dev.almanac.v1.WriteResult;
import dev.almanac.writes.MovedContracts;
import dev.almanac.writes.Recorder;
import io.grpc.Context;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Reads the options that every write has, and writes what it did. */
record Writes(Engine engine, Reads reads) {
  /**
   * Reads the options of a write.
   *
   * @param content the request without them
   * @param fromFile whether it brings the word of a file or a feed, and not of a person
   */
  Recorder.Request request(WriteOptions options, Message content, boolean fromFile) {
    String requestId = Fields.text(options.getRequestId(), "request_id");
    String digest = requestId.isEmpty() ? "" : digest(content);
    Provenance provenance =
        new Provenance(
            Fields.text(options.getAuthor(), "author"),
            Fields.text(options.getReason(), "reason"),
            requestId,
            digest,
            0,
            TokenCheck.nameOfCaller(),
            fromFile);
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

  WriteResult result(Recorder.Outcome outcome) {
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
