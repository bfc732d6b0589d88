package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.v1.ReadOptions;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannelBuilder;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Sets up an {@link Almanac} client. */
public final class AlmanacBuilder {
  private final List<String> targets;
  private ChannelCredentials credentials = InsecureChannelCredentials.create();
  private Function<String, ManagedChannelBuilder<?>> channels =
      target -> Grpc.newChannelBuilder(target, credentials);
  private Optional<String> token = Optional.empty();
  private Duration deadline = Duration.ofSeconds(10);
  private Optional<Duration> retryFor = Optional.empty();

  AlmanacBuilder(List<String> targets) {
    if (targets.isEmpty()) {
      throw new IllegalArgumentException("Give at least one address, such as localhost:9000.");
    }
    // gRPC would find this out on a thread of its own, and leave the call to time out.
    for (String target : targets) {
      String port = target.substring(target.lastIndexOf(':') + 1);
      if (target.contains(":") && port.matches("\\d+") && new BigInteger(port).bitLength() > 16) {
        throw new IllegalArgumentException("there is no port " + port);
      }
    }
    this.targets = targets;
  }

  /** The read token, or the admin token to write as well. */
  @CanIgnoreReturnValue
  public AlmanacBuilder token(String token) {
    this.token = Optional.of(token);
    return this;
  }

  /** For TLS or mutual TLS, pass {@code TlsChannelCredentials}. Default: plain text. */
  @CanIgnoreReturnValue
  public AlmanacBuilder credentials(ChannelCredentials credentials) {
    this.credentials = credentials;
    return this;
  }

  /** For each read, retries included. Default: ten seconds. Writes have at least five minutes. */
  @CanIgnoreReturnValue
  public AlmanacBuilder deadline(Duration deadline) {
    this.deadline = deadline;
    return this;
  }

  /** How long a call goes on trying while no server is available. Default: the deadline. */
  @CanIgnoreReturnValue
  public AlmanacBuilder retryFor(Duration time) {
    retryFor = Optional.of(time);
    return this;
  }

  /**
   * Makes each address's channel in another way, as for an in-process server or to add
   * interceptors. The credentials are then not used.
   */
  @CanIgnoreReturnValue
  public AlmanacBuilder channels(Function<String, ManagedChannelBuilder<?>> builders) {
    channels = builders;
    return this;
  }

  /** Connects on first use. */
  public Almanac build() {
    return new Almanac(
        new Servers(targets, channels, token, deadline, retryFor.orElse(deadline)),
        ReadOptions.getDefaultInstance(),
        basis -> {});
  }
}
