package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.sheet.Sheet;
import dev.almanac.sheet.SheetInstrument;
import dev.almanac.sheet.SheetListing;
import dev.almanac.v1.InstrumentTerms;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a caller needs for its own checks of an order's size and of its distance from the market.
 *
 * @param multiplier US dollars for one index point
 * @param priceBand how far from the last trade Globex lets a price be, in index points, if a
 *     definition says
 * @param maxQuantity the largest order, if a definition says
 */
public record GateTerms(
    BigDecimal multiplier, Optional<BigDecimal> priceBand, OptionalLong maxQuantity) {
  static Optional<GateTerms> of(Sheet day, @Nullable SheetInstrument instrument) {
    if (instrument == null
        || instrument.place() < SheetListing.FIRST_PLACE
        || day.multiplier().getValue().isEmpty()) {
      return Optional.empty();
    }
    InstrumentTerms terms = instrument.terms().message();
    return Optional.of(
        new GateTerms(
            Wire.decimal(day.multiplier()),
            Wire.optional(terms.hasPriceBand(), terms.getPriceBand()).map(Wire::decimal),
            terms.getMaxQuantity() == 0
                ? OptionalLong.empty()
                : OptionalLong.of(terms.getMaxQuantity())));
  }
}
