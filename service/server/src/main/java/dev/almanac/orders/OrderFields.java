package dev.almanac.orders;

import dev.almanac.sheet.Policy;
import java.math.BigDecimal;
import java.time.Instant;

/**
 * The parts of an order that differ from one to the next in the same instrument.
 *
 * @param price zero for a market order
 */
record OrderFields(BigDecimal price, boolean market, long quantity, Instant time, Policy policy) {}
