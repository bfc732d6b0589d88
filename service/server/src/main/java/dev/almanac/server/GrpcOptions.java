package dev.almanac.server;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import dev.almanac.access.Access;
import dev.almanac.access.TokenFile;
import dev.almanac.answer.Refusal;
import dev.almanac.rpc.host.GrpcServer;
import dev.almanac.rpc.stream.StreamLimits;
import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Turns the settings into the gRPC server's address, TLS and tokens. */
public final class GrpcOptions {
  private static final int MAX_CALLS_PER_CONNECTION = 4000;

  // A frame keeps the whole buffer that it was read into, until its request is complete. At Netty's
  // default of 64 KiB, uploads that share a connection hold up to eight times their size.
  private static final int MAX_READ_BYTES = 8 << 10;

  private GrpcOptions() {}

  public static GrpcServer.Options of(Settings settings) {
    return of(settings, () -> AdminToken.loadOrCreate(settings.dataDirectory()));
  }

  /** The admin token is asked for only if no setting gives it. */
  static GrpcServer.Options of(Settings settings, Supplier<String> generatedToken) {
    InetSocketAddress address = new InetSocketAddress(settings.host(), settings.grpcPort());
    if (address.isUnresolved()) {
      throw INVALID_FIELD.because(
          "ALMANAC_HOST is %s, which is not an address of this machine.",
          Refusal.quote(settings.host()));
    }
    ServerCredentials credentials = credentials(settings);
    return new GrpcServer.Options(
        () ->
            NettyServerBuilder.forAddress(address, credentials)
                .maxConcurrentCallsPerConnection(MAX_CALLS_PER_CONNECTION)
                .withChildOption(
                    ChannelOption.RCVBUF_ALLOCATOR,
                    new AdaptiveRecvByteBufAllocator(64, 2 << 10, MAX_READ_BYTES))
                .keepAliveTime(1, TimeUnit.MINUTES)
                .permitKeepAliveTime(10, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true),
        new Access(
            settings.adminToken().orElseGet(generatedToken),
            settings.readToken(),
            settings.tokensFile().map(TokenFile::new)),
        new StreamLimits(settings.maxStreams(), Duration.ofSeconds(5), Duration.ofSeconds(30)));
  }

  private static ServerCredentials credentials(Settings settings) {
    Optional<Path> certificate = settings.tlsCert();
    Optional<Path> key = settings.tlsKey();
    if (certificate.isEmpty() && key.isEmpty() && settings.tlsClientCa().isEmpty()) {
      return InsecureServerCredentials.create();
    }
    if (certificate.isEmpty() || key.isEmpty()) {
      throw INVALID_FIELD.because("TLS needs both ALMANAC_TLS_CERT and ALMANAC_TLS_KEY.");
    }
    TlsServerCredentials.Builder tls =
        TlsServerCredentials.newBuilder()
            .keyManager(new RenewingKeyManager(certificate.get(), key.get()));
    settings
        .tlsClientCa()
        .ifPresent(
            authority ->
                tls.trustManager(trusting(authority))
                    .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE));
    return tls.build();
  }

  private static TrustManager[] trusting(Path authority) {
    try (InputStream pem = new FileInputStream(authority.toFile())) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        trusted.setCertificateEntry(Integer.toString(trusted.size()), certificate);
      }
      if (trusted.size() == 0) {
        throw new CertificateException();
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(trusted);
      return factory.getTrustManagers();
    } catch (GeneralSecurityException e) {
      throw INVALID_FIELD.because(
          "ALMANAC_TLS_CLIENT_CA, %s, holds no PEM certificate.", authority);
    } catch (IOException e) {
      throw INVALID_FIELD.because("A TLS file cannot be read: %s.", e.getMessage());
    }
  }
}
