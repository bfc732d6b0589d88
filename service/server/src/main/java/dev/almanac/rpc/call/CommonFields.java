package dev.almanac.rpc.call;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.almanac.v1.ReadOptions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The fields that all reads, or all lists, name alike. They are found once for each type of
 * request.
 */
record CommonFields(
    FieldDescriptor options,
    @Nullable FieldDescriptor pageToken,
    @Nullable FieldDescriptor pageSize) {
  private static final Map<Descriptor, CommonFields> BY_TYPE = new ConcurrentHashMap<>();

  static CommonFields of(Message request) {
    return BY_TYPE.computeIfAbsent(
        request.getDescriptorForType(),
        type ->
            new CommonFields(
                type.findFieldByName("options"),
                type.findFieldByName("page_token"),
                type.findFieldByName("page_size")));
  }

  ReadOptions optionsOf(Message request) {
    return (ReadOptions) request.getField(options);
  }
}
