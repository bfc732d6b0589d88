package dev.almanac.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.almanac.answer.Refusal;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Parses a request only when it is asked for, and a large one only once its fields are counted. Two
 * bytes on the wire can become a hundred in memory, so the limit on its size does not suffice.
 */
final class CountedRequests<Q extends Message>
    implements MethodDescriptor.Marshaller<ArrivedRequest<Q>> {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_REPEATS = 200_000;

  private final Q prototype;
  private final Parser<? extends Message> smallParser;
  private final long maxFields;

  CountedRequests(MethodDescriptor<Q, ?> method, CallKind kind) {
    prototype =
        requireNonNull(
            ((MethodDescriptor.PrototypeMarshaller<Q>) method.getRequestMarshaller())
                .getMessagePrototype());
    smallParser = DiscardUnknownFieldsParser.wrap(prototype.getParserForType());
    maxFields = kind.maxFields;
  }

  @Override
  public InputStream stream(ArrivedRequest<Q> request) {
    return request.bytes().newInput();
  }

  /** A malformed request does not throw here, as gRPC would log that with a stack trace. */
  @Override
  public ArrivedRequest<Q> parse(InputStream stream) {
    try {
      byte[] bytes = new byte[stream.available()];
      ByteStreams.readFully(stream, bytes);
      return new ArrivedRequest<>(UnsafeByteOperations.unsafeWrap(bytes), this::parse);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked") // the prototype is a Q
  private Q parse(ByteString bytes) {
    try {
      if (bytes.size() <= CallKind.SMALL_BYTES) {
        return (Q) smallParser.parseFrom(bytes);
      }
      var unused = count(bytes.newCodedInput(), prototype.getDescriptorForType(), 0, maxFields);
      return (Q) LargeRequestParser.parse(prototype, bytes);
    } catch (IOException e) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The request is not a %s.", prototype.getDescriptorForType().getName());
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
}
