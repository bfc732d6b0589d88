package dev.almanac.rpc.call;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.View;
import dev.almanac.v1.ReadOptions;
import java.util.HexFormat;
import java.util.Optional;

/** The page that a list request asks for (AIP-158). */
final class Paging {
  private static final int DEFAULT_SIZE = 250;
  private static final int MAX_SIZE = 1000;

  private final Message request;
  private final CommonFields fields;
  private final String catalogVersion;

  Paging(Message request, String catalogVersion) {
    this.request = request;
    fields = CommonFields.of(request);
    this.catalogVersion = catalogVersion;
  }

  /** Where the previous page ended; empty on a first page, or for a call with no pages. */
  Optional<Bookmark> bookmark() {
    FieldDescriptor field = fields.pageToken();
    String token = field == null ? "" : (String) request.getField(field);
    return token.isEmpty()
        ? Optional.empty()
        : Optional.of(Bookmark.decode(token, scope(), "page_token"));
  }

  ReadOptions options() {
    return fields.optionsOf(request);
  }

  int size() {
    int size = (Integer) request.getField(fields.pageSize());
    if (size < 0) {
      throw Refusal.Reason.INVALID_FIELD.because("page_size must not be negative.");
    }
    return size == 0 ? DEFAULT_SIZE : Math.min(size, MAX_SIZE);
  }

  String token(View view, int position) {
    return Bookmark.of(view, position).encode(scope());
  }

  /** All of the request that must stay the same from page to page. */
  private String scope() {
    ReadOptions options = options().toBuilder().clearMinRevision().build();
    Message fixed =
        request.toBuilder()
            .clearField(fields.pageToken())
            .clearField(fields.pageSize())
            .setField(fields.options(), options)
            .build();
    return catalogVersion
        + request.getDescriptorForType().getName()
        + HexFormat.of().formatHex(fixed.toByteArray());
  }
}
