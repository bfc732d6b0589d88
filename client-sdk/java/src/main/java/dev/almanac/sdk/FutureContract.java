package dev.almanac.sdk;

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
    List<Step> steps,
    LocalDate scheduledSettlementDate) {
  public static FutureContract from(Future future) {
    return MessageRecords.read(FutureContract.class, future);
  }
}
