package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.FactType;
import dev.almanac.v1.ListFactsRequest;
import java.time.LocalDate;

/** Which facts to list: by default all that are in force. Not thread-safe. */
public final class FactsQuery {
  final ListFactsRequest.Builder request = ListFactsRequest.newBuilder();

  /** Only this kind. */
  @CanIgnoreReturnValue
  public FactsQuery type(FactType type) {
    request.setType(type);
    return this;
  }

  /** Only those about this day or later. */
  @CanIgnoreReturnValue
  public FactsQuery from(LocalDate first) {
    request.setFirstDate(Wire.date(first));
    return this;
  }

  /** Only those about this day or earlier. */
  @CanIgnoreReturnValue
  public FactsQuery to(LocalDate last) {
    request.setLastDate(Wire.date(last));
    return this;
  }

  /** Also those replaced or retracted, and the retractions. */
  @CanIgnoreReturnValue
  public FactsQuery withHistory() {
    request.setHistory(true);
    return this;
  }
}
