package dev.almanac.rpc.call;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.WireFormat;
import dev.almanac.definitions.DefinitionInterner;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FilePart;
import java.io.IOException;
import java.util.Set;

/**
 * Gives the message that protobuf's own parser would, in less memory. A file's content shares the
 * request's bytes, and its definitions share their equal parts as they are read.
 */
final class LargeRequestParser {
  private static final Set<Descriptor> HOLD_DEFINITIONS =
      Set.of(FilePart.getDescriptor(), DefinitionFile.getDescriptor(), Definition.getDescriptor());

  private final DefinitionInterner interner = new DefinitionInterner();

  private LargeRequestParser() {}

  static Message parse(Message prototype, ByteString bytes) throws IOException {
    Message.Builder request = prototype.newBuilderForType();
    new LargeRequestParser().merge(request, bytes);
    return request.build();
  }

  /** Leaves each run of other fields to protobuf. */
  private void merge(Message.Builder message, ByteString bytes) throws IOException {
    CodedInputStream in = aliasing(bytes);
    int merged = 0;
    while (!in.isAtEnd()) {
      int start = in.getTotalBytesRead();
      int tag = in.readTag();
      FieldDescriptor field =
          message.getDescriptorForType().findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      if (field != null
          && field.getType() == FieldDescriptor.Type.MESSAGE
          && HOLD_DEFINITIONS.contains(field.getMessageType())
          && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        mergeWhole(message, bytes.substring(merged, start));
        mergeField(message, field, in.readBytes());
        merged = in.getTotalBytesRead();
      } else {
        in.skipField(tag);
      }
    }
    mergeWhole(message, bytes.substring(merged));
  }

  private void mergeField(Message.Builder message, FieldDescriptor field, ByteString value)
      throws IOException {
    if (message instanceof DefinitionFile.Builder file) {
      file.addDefinitions(interner.build(Definition.newBuilder().mergeFrom(value)));
    } else if (field.isRepeated()) {
      Message.Builder item = message.newBuilderForField(field);
      merge(item, value);
      message.addRepeatedField(field, item.build());
    } else {
      merge(message.getFieldBuilder(field), value);
    }
  }

  private static void mergeWhole(Message.Builder message, ByteString bytes) throws IOException {
    CodedInputStream in = aliasing(bytes);
    message.mergeFrom(in);
    in.checkLastTagWas(0);
  }

  private static CodedInputStream aliasing(ByteString bytes) {
    CodedInputStream in = bytes.newCodedInput();
    in.enableAliasing(true);
    return in;
  }
}
