package dev.almanac.rpc.call;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.type.Date;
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
    @Nullable FieldDescriptor pageSize,
    @Nullable FieldDescriptor firstDate,
    @Nullable FieldDescriptor lastDate) {
  private static final Map<Descriptor, CommonFields> BY_TYPE = new ConcurrentHashMap<>();

  static CommonFields of(Message request) {
    return BY_TYPE.computeIfAbsent(
        request.getDescriptorForType(),
        type ->
            new CommonFields(
                type.findFieldByName("options"),
                type.findFieldByName("page_token"),
                type.findFieldByName("page_size"),
                type.findFieldByName("first_date"),
                type.findFieldByName("last_date")));
  }

  ReadOptions optionsOf(Message request) {
    return (ReadOptions) request.getField(options);
  }

  /**
   * Whether the request has a range that takes in the whole of a calendar year between its ends.
   */
  boolean spansYears(Message request) {
    return firstDate != null
        && lastDate != null
        && ((Date) request.getField(lastDate)).getYear()
                - ((Date) request.getField(firstDate)).getYear()
            > 1;
  }
}
