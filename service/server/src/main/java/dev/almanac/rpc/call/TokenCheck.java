package dev.almanac.rpc.call;

import dev.almanac.access.Access;
import dev.almanac.answer.Refusal;
import dev.almanac.proto.Wire;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;

/**
 * Ends a call whose token does not allow it.
 *
 * @param write whether the call needs the admin token
 */
public record TokenCheck(Access access, boolean write) implements ServerInterceptor {
  private static final String BEARER = "Bearer ";

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {

    if (write
        ? access.mayWrite(token(headers))
        : access.isOpenToReaders() || access.mayRead(token(headers))) {
      return next.startCall(call, headers);
    }
    Errors.close(call, refusal(token(headers)));
    return new ServerCall.Listener<>() {};
  }

  private Refusal refusal(String token) {
    if (!write) {
      return Refusal.Reason.BAD_TOKEN.because(
          "This server needs its read token; give it to an SDK's client, to the command line as"
              + " ALMANAC_TOKEN, or over HTTP as a Bearer token.");
    }
    if (!access.isOpenToReaders() && access.mayRead(token)) {
      return Refusal.Reason.READ_ONLY_TOKEN.because(
          "The read token cannot write; use the admin token.");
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
