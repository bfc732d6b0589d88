package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Future;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A quarterly futures contract. The fields are those of {@code Future}. */
public record FutureContract(
    String id,
    String symbol,
    String product,
    LocalDate finalSettlementDate,
    Instant lastTradeTime,
    Optional<LocalDate> firstListingDate,
    List<Notice> notices,
    List<Step> steps) {

  public static FutureContract from(Future future) {
    return new FutureContract(
        future.getId(),
        future.getSymbol(),
        future.getProduct(),
        Wire.date(future.getFinalSettlementDate()),
        Wire.time(future.getLastTradeTime()),
        Wire.optional(future.hasFirstListingDate(), future.getFirstListingDate()).map(Wire::date),
        future.getNoticesList(),
        future.getStepsList());
  }
}
