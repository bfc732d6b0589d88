package dev.almanac.bench;

import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RecordFactsResponse;
import dev.almanac.v1.WatchTradableStateRequest;
import dev.almanac.v1.WatchTradableStateResponse;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The baseline for a halt: grpc-java that writes one row to SQLite, as durably as the journal does,
 * and sends one small message down every stream.
 */
public final class BareHaltServer {
  private static final WatchTradableStateResponse HALT =
      WatchTradableStateResponse.newBuilder().setResumeToken("halt").build();

  private BareHaltServer() {}

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    Connection database =
        DriverManager.getConnection(
            "jdbc:sqlite:" + Files.createTempFile(Bench.OUTPUT, "bare", ".db"));
    try (Statement setUp = database.createStatement()) {
      setUp.executeUpdate(
          "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE events (event TEXT)");
    }
    List<StreamObserver<WatchTradableStateResponse>> streams = new CopyOnWriteArrayList<>();
    BareServer.builder()
        .addService(
            new GateServiceGrpc.GateServiceImplBase() {
              @Override
              public void watchTradableState(
                  WatchTradableStateRequest request,
                  StreamObserver<WatchTradableStateResponse> stream) {
                stream.onNext(WatchTradableStateResponse.getDefaultInstance());
                streams.add(stream);
              }
            })
        .addService(
            new JournalServiceGrpc.JournalServiceImplBase() {
              @Override
              public void recordFacts(
                  RecordFactsRequest request, StreamObserver<RecordFactsResponse> answer) {
                try (Statement insert = database.createStatement()) {
                  insert.executeUpdate("INSERT INTO events VALUES ('halt')");
                } catch (SQLException e) {
                  throw new IllegalStateException(e);
                }
                streams.forEach(stream -> stream.onNext(HALT));
                answer.onNext(RecordFactsResponse.getDefaultInstance());
                answer.onCompleted();
              }
            })
        .build()
        .start()
        .awaitTermination();
  }
}
