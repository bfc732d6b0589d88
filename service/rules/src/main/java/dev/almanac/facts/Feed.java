package dev.almanac.facts;

import java.time.LocalDate;

/**
 * A feed that has declared a product, and so is expected to report on it.
 *
 * @param from its first trade date
 * @param listsInstruments whether it reports every instrument as the exchange lists it
 */
public record Feed(String product, String name, LocalDate from, boolean listsInstruments) {}
