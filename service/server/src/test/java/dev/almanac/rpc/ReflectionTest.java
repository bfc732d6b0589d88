package dev.almanac.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Responses;
import dev.almanac.testing.TestServer;
import io.grpc.ManagedChannel;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReflectionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"google.rpc.ErrorInfo", "almanac.v1.LimitService.CheckOrder", "almanac.v1.Basis"})
  void describes(String symbol, @TempDir Path directory) throws Exception {
    try (TestServer server = new TestServer(directory)) {
      ManagedChannel channel = server.newChannel();
      Responses<ServerReflectionResponse> answers = new Responses<>();

      ServerReflectionGrpc.newStub(channel)
          .serverReflectionInfo(answers)
          .onNext(ServerReflectionRequest.newBuilder().setFileContainingSymbol(symbol).build());

      assertThat(
              answers
                  .first
                  .get()
                  .getFileDescriptorResponse()
                  .getFileDescriptorProto(0)
                  .toStringUtf8())
          .contains(symbol.substring(symbol.lastIndexOf('.') + 1));
      channel.shutdownNow();
    }
  }
}
