package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.almanac.answer.Refusal;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses a request only when it is asked for, and a large one only once its fields are counted. Two
 * bytes on the wire can become a hundred in memory, so the limit on its size does not suffice.
 */
record CountedRequests<Q>(MethodDescriptor.Marshaller<Q> parser, Descriptor type, long maxFields)
    implements MethodDescriptor.Marshaller<Supplier<Q>> {

  private static final int MAX_DEPTH = 16;
  private static final int MAX_REPEATS = 200_000;

  /** A request that is still bytes, and is best parsed off the event loop. */
  static final class Large<Q> implements Supplier<Q> {
    private final Function<byte[], Q> parser;
    private byte @Nullable [] bytes;

    private Large(byte[] bytes, Function<byte[], Q> parser) {
      this.bytes = bytes;
      this.parser = parser;
    }

    @Override
    public Q get() {
      return parser.apply(requireNonNull(bytes));
    }
  }

  /** Parses a request for the last time, so that its bytes are not held while it is worked on. */
  static <Q> Q consume(Supplier<Q> arrived) {
    Q request = arrived.get();
    if (arrived instanceof Large<Q> large) {
      large.bytes = null;
    }
    return request;
  }

  @Override
  public InputStream stream(Supplier<Q> request) {
    return parser.stream(request.get());
  }

  /** It never throws, as gRPC would log that with a stack trace. */
  @Override
  public Supplier<Q> parse(InputStream stream) {
    try {
      if (stream.available() <= CallKind.SMALL_BYTES) {
        Q request = parser.parse(stream);
        return () -> request;
      }
      byte[] bytes = new byte[stream.available()];
      ByteStreams.readFully(stream, bytes);
      return new Large<>(bytes, this::parseCounted);
    } catch (IOException | StatusRuntimeException e) {
      return () -> {
        throw malformed();
      };
    }
  }

  private Q parseCounted(byte[] bytes) {
    try {
      var unused = count(CodedInputStream.newInstance(bytes), type, 0, maxFields);
      var prototype =
          (Message)
              requireNonNull(
                  ((MethodDescriptor.PrototypeMarshaller<Q>) parser).getMessagePrototype());
      @SuppressWarnings("unchecked") // the prototype is a Q
      Q request = (Q) LargeRequestParser.parse(prototype, UnsafeByteOperations.unsafeWrap(bytes));
      return request;
    } catch (IOException e) {
      throw malformed();
    }
  }

  /** Returns how many more fields the request may have. */
  private long count(CodedInputStream in, Descriptor message, int depth, long allowed)
      throws IOException {
    long left = allowed;
    long fields = 0;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      FieldDescriptor field = message.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      int wireType = WireFormat.getTagWireType(tag);
      boolean delimited = wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED;
      // An unknown field is kept in a map of its own, which costs more than a known one.
      left -= field == null ? 8 : 1;
      if (depth > MAX_DEPTH || wireType == WireFormat.WIRETYPE_START_GROUP) {
        throw tooManyFields();
      } else if (field != null && delimited && field.getType() == FieldDescriptor.Type.MESSAGE) {
        int outer = in.pushLimit(in.readRawVarint32());
        left = count(in, field.getMessageType(), depth + 1, left);
        in.popLimit(outer);
      } else if (field != null && delimited && field.isPackable()) {
        // Each byte of a packed list may be a value.
        int values = in.readRawVarint32();
        in.skipRawBytes(values);
        left -= values;
        fields += values;
      } else {
        in.skipField(tag);
      }
      if (left < 0 || ++fields > MAX_REPEATS + message.getFields().size()) {
        throw tooManyFields();
      }
    }
    return left;
  }

  private Refusal tooManyFields() {
    return Refusal.Reason.TOO_LARGE.because(
        "The request has more than this call's limit of %s fields, or %s in one list; split it.",
        maxFields, MAX_REPEATS);
  }

  private Refusal malformed() {
    return Refusal.Reason.INVALID_FIELD.because("The request is not a %s.", type.getName());
  }
}
