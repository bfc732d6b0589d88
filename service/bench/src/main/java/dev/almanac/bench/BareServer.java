package dev.almanac.bench;

import dev.almanac.proto.BytesMarshaller;
import dev.almanac.sdk.Almanac;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCalls;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * The baseline: grpc-java with a direct executor, which gives one answer to every call. It runs
 * with the packaged server's JVM options, and on its gRPC and Netty.
 */
public final class BareServer {
  private static final List<Requests> CALLS =
      List.of(Requests.LIST, Requests.UNDERLYING, Requests.LIMITS, Requests.ORDERS);

  /** What the server has built beforehand. */
  enum Prebuilt {
    /** It parses each request, and serializes the message anew. */
    MESSAGE,
    /** It parses nothing, and only copies. */
    BYTES
  }

  private BareServer() {}

  static Running mirroring(Running almanac, Prebuilt prebuilt)
      throws IOException, InterruptedException {
    try (Almanac client = almanac.client()) {
      for (Requests call : CALLS) {
        Files.write(file(call.method()), call.answer(client).toByteArray());
      }
      Running bare = launch(almanac, BareServer.class, prebuilt.name());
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
    NettyServerBuilder server = builder();
    Map<String, ServerServiceDefinition.Builder> services = new HashMap<>();
    for (Requests call : CALLS) {
      var service =
          services.computeIfAbsent(
              call.method().getServiceName(), ServerServiceDefinition::builder);
      if (Prebuilt.valueOf(args[0]) == Prebuilt.BYTES) {
        service.addMethod(bytes(call.method()));
      } else {
        service.addMethod(message(call.method()));
      }
    }
    services.values().forEach(service -> server.addService(service.build()));
    server.build().start().awaitTermination();
  }

  private static <Q, R> ServerMethodDefinition<?, ?> message(MethodDescriptor<Q, R> method)
      throws IOException {
    return answering(
        method, method.parseResponse(new ByteArrayInputStream(Files.readAllBytes(file(method)))));
  }

  private static ServerMethodDefinition<?, ?> bytes(MethodDescriptor<?, ?> method)
      throws IOException {
    return answering(
        method.toBuilder(BytesMarshaller.MARSHALLER, BytesMarshaller.MARSHALLER).build(),
        Files.readAllBytes(file(method)));
  }

  private static <Q, R> ServerMethodDefinition<Q, R> answering(
      MethodDescriptor<Q, R> method, R response) {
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

  /** Starts a baseline's main class as the packaged server is started. */
  static Running launch(Running almanac, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Running.JAVA));
    command.addAll(almanac.jvmOptions());
    command.addAll(
        List.of(
            "-cp",
            "dist/lib/server/server.jar:" + System.getProperty("java.class.path"),
            main.getName()));
    command.addAll(List.of(arguments));
    Running bare = new Running(Bench.OUTPUT, command.toArray(String[]::new));
    bare.awaitListening();
    return bare;
  }

  static NettyServerBuilder builder() {
    // Outside Quarkus, the logger that Netty finds on that class path would format every frame.
    InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
    // As Almanac does, it keeps quiet about callers that hang up.
    Logger.getLogger("").setLevel(Level.SEVERE);
    return NettyServerBuilder.forAddress(
            new InetSocketAddress(
                InetAddress.getLoopbackAddress(),
                Integer.parseInt(System.getenv("ALMANAC_GRPC_PORT"))))
        .directExecutor();
  }
}
