package dev.almanac.rpc.call;

import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.time.Duration;
import java.util.Optional;

/**
 * Ends a call whose token does not allow it.
 *
 * @param write whether the call needs a token that may write
 */
public record TokenCheck(Access access, boolean write) implements ServerInterceptor {
  private static final String BEARER = "Bearer ";
  private static final Context.Key<String> CALLER = Context.keyWithDefault("token", "");

  private static final Context.Key<Runnable> OF_STREAM = Context.key("token check");

  // Longer than the file of tokens is kept, so that two checks never see one reading of it.
  private static final Duration RECHECK = Duration.ofMillis(1100);

  /**
   * Returns the check of the stream that is starting. It throws once the token has been revoked.
   */
  public static Runnable ofStream() {
    return OF_STREAM.get();
  }

  /** Returns the name of the token that the write in progress came with. */
  public static String nameOfCaller() {
    return CALLER.get();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {

    if (!write && (access.isOpenToReaders() || access.isKnown(token(headers)))) {
      return call.getMethodDescriptor().getType().serverSendsOneMessage()
          ? next.startCall(call, headers)
          : Contexts.interceptCall(
              Context.current().withValue(OF_STREAM, recheck(token(headers))), call, headers, next);
    }
    Optional<String> writer = access.writer(token(headers));
    if (writer.isPresent()) {
      return Contexts.interceptCall(
          Context.current().withValue(CALLER, writer.get()), call, headers, next);
    }
    Errors.close(call, refusal(token(headers)));
    return new ServerCall.Listener<>() {};
  }

  /** It must fail twice running, as a file of tokens may be read while it is being saved. */
  private Runnable recheck(String token) {
    return new Runnable() {
      private long lastChecked = System.nanoTime();
      private int failures;

      @Override
      public void run() {
        if (System.nanoTime() - lastChecked > RECHECK.toNanos()) {
          lastChecked = System.nanoTime();
          failures = access.mayRead(token) ? 0 : failures + 1;
          if (failures == 2) {
            throw refusal(token);
          }
        }
      }
    };
  }

  private Refusal refusal(String token) {
    if (!write) {
      if (!token.isEmpty()) {
        return Refusal.Reason.BAD_TOKEN.because(
            "This server needs its read token, and the one given is wrong or has been revoked.");
      }
      return Refusal.Reason.BAD_TOKEN.because(
          "This server needs its read token; give it to an SDK's client, to the command line as"
              + " ALMANAC_TOKEN, or over HTTP as a Bearer token.");
    }
    if (access.isKnown(token)) {
      return Refusal.Reason.READ_ONLY_TOKEN.because(
          "A read token cannot write; use the admin token, or a named one for writing.");
    }
    return Refusal.Reason.BAD_TOKEN.because(
        "Writes need the admin token, which is the server's ALMANAC_ADMIN_TOKEN or the text of"
            + " admin-token in its data directory. Give it to an SDK's client, or to the command"
            + " line as ALMANAC_TOKEN.");
  }

  private static String token(Metadata headers) {
    String header = headers.get(Wire.AUTHORIZATION);
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : "";
  }
}
