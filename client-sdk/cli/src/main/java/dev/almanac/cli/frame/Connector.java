package dev.almanac.cli.frame;

import dev.almanac.proto.DataDirectory;
import dev.almanac.proto.SettingNames;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacBuilder;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannelRegistry;
import io.grpc.TlsChannelCredentials;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds the client from the {@code --target} flag and the environment. */
record Connector(Map<String, String> environment, UnaryOperator<AlmanacBuilder> transport) {
  private static final Pattern THIS_MACHINE =
      Pattern.compile("(dns:///)?(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?");

  Almanac connect(Optional<String> targetFlag) {
    SettingNames.dangerousSlip(environment.keySet())
        .ifPresent(
            slip -> {
              throw new Problem(slip);
            });
    Optional<String> named = targetFlag.or(() -> get("ALMANAC_TARGET"));
    String target = named.orElse("localhost:9000");
    String[] targets = target.split("\\s*,\\s*", -1);
    try {
      AlmanacBuilder builder = Almanac.builder(targets).credentials(credentials());
      get("ALMANAC_TOKEN").or(() -> localToken(targets)).ifPresent(builder::token);
      if (named.isEmpty()) {
        // Most likely the server has not been started, which is best heard at once.
        builder.retryFor(Duration.ofSeconds(1));
      }
      get("ALMANAC_TIMEOUT")
          .map(Connector::seconds)
          .ifPresent(time -> builder.deadline(time).retryFor(time));
      return transport.apply(builder).build();
    } catch (IllegalArgumentException e) {
      throw new Problem(
          "Cannot use the address '"
              + target
              + "' ("
              + e.getMessage()
              + "); write it as HOST:PORT.");
    } catch (ManagedChannelRegistry.ProviderNotFoundException e) {
      throw new Problem(
          "The TLS files are unusable ("
              + e.getMessage()
              + "); give PEM certificates and an unencrypted PKCS#8 key.");
    }
  }

  private static Duration seconds(String text) {
    if (!text.matches("[1-9]\\d{0,5}")) {
      throw new Problem("ALMANAC_TIMEOUT must be a whole number of seconds, such as 30.");
    }
    return Duration.ofSeconds(Long.parseLong(text));
  }

  /** The local server's token is never sent to another machine. */
  private Optional<String> localToken(String[] targets) {
    if (!Stream.of(targets).allMatch(THIS_MACHINE.asMatchPredicate())) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Files.readString(DataDirectory.of(environment).resolve(DataDirectory.ADMIN_TOKEN_FILE))
              .strip());
    } catch (IOException noTokenForThisUser) {
      return Optional.empty();
    }
  }

  private ChannelCredentials credentials() {

    if (get("ALMANAC_TLS").filter(value -> !value.matches("(?i)true|false|no|off|0")).isPresent()) {
      throw new Problem("ALMANAC_TLS must be true or false.");
    }
    Optional<File> authority = get("ALMANAC_TLS_CA").map(File::new);
    Optional<File> certificate = get("ALMANAC_CLIENT_CERT").map(File::new);
    Optional<File> key = get("ALMANAC_CLIENT_KEY").map(File::new);
    if (certificate.isPresent() != key.isPresent()) {
      throw new Problem("Mutual TLS needs both ALMANAC_CLIENT_CERT and ALMANAC_CLIENT_KEY.");
    }
    if (authority.isEmpty()
        && certificate.isEmpty()
        && !get("ALMANAC_TLS").map(Boolean::parseBoolean).orElse(false)) {
      for (String name : List.of("ALMANAC_TLS", "ALMANAC_TLS_CA", "ALMANAC_CLIENT_CERT")) {
        if (environment.containsKey(name) && get(name).isEmpty()) {
          throw new Problem(name + " is empty; give it a value, or unset it for plain text.");
        }
      }
      return InsecureChannelCredentials.create();
    }
    try {
      TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
      if (authority.isPresent()) {
        tls.trustManager(authority.get());
      }
      if (certificate.isPresent()) {
        tls.keyManager(certificate.get(), key.orElseThrow());
      }
      return tls.build();
    } catch (IOException e) {
      throw new Problem("A TLS file cannot be read: " + e.getMessage() + ".");
    }
  }

  private Optional<String> get(String name) {
    return Optional.ofNullable(environment.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }
}
