package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.ByteString;
import dev.almanac.proto.Wire;
import dev.almanac.v1.DateOrder;
import dev.almanac.v1.DecimalMark;
import dev.almanac.v1.ReconcileRequest;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;

/** A file of the exchange's definitions, or of symbols, of at most 16 MiB. Not thread-safe. */
public final class FileQuery {
  final ReconcileRequest.Builder request = ReconcileRequest.newBuilder();

  public FileQuery(byte[] content) {
    request.setContent(ByteString.copyFrom(content));
  }

  /** The trade date of a file that has none of its own. */
  @CanIgnoreReturnValue
  public FileQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** Also reports what the file lacks. */
  @CanIgnoreReturnValue
  public FileQuery whole() {
    request.setWhole(true);
    return this;
  }

  /** For a file that does not settle it. */
  @CanIgnoreReturnValue
  public FileQuery dateOrder(DateOrder order) {
    request.setDateOrder(order);
    return this;
  }

  /** For a file that does not settle it. */
  @CanIgnoreReturnValue
  public FileQuery decimalMark(DecimalMark mark) {
    request.setDecimalMark(mark);
    return this;
  }

  /** Of times with no offset. */
  @CanIgnoreReturnValue
  public FileQuery zone(ZoneId zone) {
    request.setZone(zone.getId());
    return this;
  }

  /** Where a column is, such as "symbol". */
  @CanIgnoreReturnValue
  public FileQuery column(String name, String heading) {
    request.putHeadings(name, heading);
    return this;
  }

  /** Compares only these products. */
  @CanIgnoreReturnValue
  public FileQuery products(String... codes) {
    request.addAllProducts(List.of(codes));
    return this;
  }

  /** Refuses a file that is not of the given day, or else of the current trade date or the next. */
  @CanIgnoreReturnValue
  public FileQuery fresh() {
    request.setFresh(true);
    return this;
  }
}
