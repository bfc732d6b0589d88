package dev.almanac.listings;

import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a file of the exchange's says of a contract against the rules.
 *
 * @param date the file's trade date
 * @param absent true if a complete file lacks the contract; otherwise the file lists it, with any
 *     of the fields that follow
 * @param lastTrade the time at which it ends, by the file
 * @param expiry the day on which it ends, by the file
 * @param underlying the file's, if that is not the rules'
 */
public record Disagreement(
    ContractId contract,
    LocalDate date,
    boolean absent,
    Optional<Instant> lastTrade,
    Optional<LocalDate> expiry,
    Optional<String> underlying) {
  public static Disagreement ofAbsent(ContractId contract, LocalDate date) {
    return new Disagreement(
        contract, date, true, Optional.empty(), Optional.empty(), Optional.empty());
  }
}
