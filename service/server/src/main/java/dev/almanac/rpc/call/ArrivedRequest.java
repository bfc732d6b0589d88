package dev.almanac.rpc.call;

import com.google.protobuf.ByteString;
import java.util.function.Function;

/** A request as it was sent. It waits as bytes, because those are what its call is charged for. */
final class ArrivedRequest<Q> {
  private final Function<ByteString, Q> parser;
  private ByteString bytes;

  ArrivedRequest(ByteString bytes, Function<ByteString, Q> parser) {
    this.bytes = bytes;
    this.parser = parser;
  }

  ByteString bytes() {
    return bytes;
  }

  /** Whether it is best parsed off the event loop. */
  boolean isLarge() {
    return bytes.size() > CallKind.SMALL_BYTES;
  }

  Q parse() {
    return parser.apply(bytes);
  }

  /** Parses it for the last time, so that its bytes are not held while it is worked on. */
  Q consume() {
    Q request = parse();
    bytes = ByteString.EMPTY;
    return request;
  }
}
