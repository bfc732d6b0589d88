package dev.almanac.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import dev.almanac.v1.JournalServiceGrpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;

/** Who may call what. Tokens are compared in constant time, and never logged or sent back. */
public final class Access implements ServerInterceptor {
  private static final String BEARER = "Bearer ";
  private static final Set<String> WRITES =
      Set.of(
          JournalServiceGrpc.getRecordFactsMethod().getFullMethodName(),
          JournalServiceGrpc.getImportFileMethod().getFullMethodName(),
          JournalServiceGrpc.getRetractFactMethod().getFullMethodName());

  private final byte[] adminToken;
  private final Optional<byte[]> readToken;

  /** With no read token, anyone may read. */
  public Access(String adminToken, Optional<String> readToken) {
    this.adminToken = digest(adminToken);
    this.readToken = readToken.map(Access::digest);
  }

  public boolean mayRead(String token) {
    return readToken.isEmpty() || matches(readToken.get(), token) || matches(adminToken, token);
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    boolean write = WRITES.contains(call.getMethodDescriptor().getFullMethodName());
    if (write
        ? matches(adminToken, token(headers))
        : readToken.isEmpty() || mayRead(token(headers))) {
      return next.startCall(call, headers);
    }
    Errors.close(call, refusal(write, token(headers)));
    return new ServerCall.Listener<>() {};
  }

  private Refusal refusal(boolean write, String token) {
    if (!write) {
      return Refusal.Reason.BAD_TOKEN.because(
          "This server needs its read token; set ALMANAC_TOKEN, or send it as a Bearer token.");
    }
    if (readToken.isPresent() && mayRead(token)) {
      return Refusal.Reason.READ_ONLY_TOKEN.because(
          "The read token cannot write; use the admin token.");
    }
    return Refusal.Reason.BAD_TOKEN.because(
        "Writes need the admin token; set ALMANAC_TOKEN to the server's ALMANAC_ADMIN_TOKEN, or to"
            + " the admin-token file's text in its data directory.");
  }

  private static String token(Metadata headers) {
    String header = headers.get(Wire.AUTHORIZATION);
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : "";
  }

  /** Digests have one length, so the time taken tells nothing of the token's either. */
  private static boolean matches(byte[] expected, String token) {
    return MessageDigest.isEqual(expected, digest(token));
  }

  private static byte[] digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8).asBytes();
  }
}
