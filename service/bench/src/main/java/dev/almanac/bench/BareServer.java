package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The baseline: grpc-java with a direct executor, returning messages that it built beforehand. */
public final class BareServer {
  private static final List<Requests> CALLS =
      List.of(Requests.LIST, Requests.UNDERLYING, Requests.LIMITS, Requests.ORDERS);

  private BareServer() {}

  /** With the JVM's default settings, and the answers that Almanac gives. */
  static Running mirroring(Running almanac) throws IOException, InterruptedException {
    try (Almanac client = almanac.client()) {
      for (Requests call : CALLS) {
        Files.write(file(call.method()), call.answer(client).toByteArray());
      }
      Running bare =
          new Running(
              Bench.OUTPUT,
              Running.JAVA,
              "-cp",
              System.getProperty("java.class.path"),
              BareServer.class.getName());
      bare.awaitListening();
      try (Almanac bareClient = bare.client()) {
        CALLS.forEach(
            call ->
                Bench.require(
                    call.answer(bareClient).equals(call.answer(client)),
                    "both servers give the same answer"));
      }
      return bare;
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, ServerServiceDefinition.Builder> services = new HashMap<>();
    for (Requests call : CALLS) {
      services
          .computeIfAbsent(call.method().getServiceName(), ServerServiceDefinition::builder)
          .addMethod(prebuilt(call.method()));
    }
    var server =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(
                    InetAddress.getLoopbackAddress(),
                    Integer.parseInt(System.getenv("ALMANAC_GRPC_PORT"))))
            .directExecutor();
    services.values().forEach(service -> server.addService(service.build()));
    server.build().start().awaitTermination();
  }

  private static <Q, R> ServerMethodDefinition<Q, R> prebuilt(MethodDescriptor<Q, R> method)
      throws IOException {
    R response = method.parseResponse(new ByteArrayInputStream(Files.readAllBytes(file(method))));
    return ServerMethodDefinition.create(
        method,
        ServerCalls.asyncUnaryCall(
            (request, observer) -> {
              observer.onNext(response);
              observer.onCompleted();
            }));
  }

  private static Path file(MethodDescriptor<?, ?> method) {
    return Bench.OUTPUT.resolve(method.getBareMethodName() + ".response");
  }
}
