package dev.almanac.definitions;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** What Databento's binary and CSV encodings share. */
final class Databento {
  static final String DATASET = "GLBX.MDP3";
  static final int SETTLEMENT_STATISTIC = 3;
  static final int DELETED_STATISTIC = 2;

  private static final long NULL_32_BITS = 0xFFFF_FFFFL;
  private static final int NULL_8_BITS = 0xFF;

  private Databento() {}

  /** A price in billionths. Its type's maximum is null. */
  static Optional<BigDecimal> price(long billionths) {
    if (billionths == Long.MAX_VALUE) {
      return Optional.empty();
    }
    BigDecimal price = BigDecimal.valueOf(billionths, 9).stripTrailingZeros();
    return Optional.of(price.setScale(Math.max(price.scale(), 0), RoundingMode.UNNECESSARY));
  }

  static Optional<Decimal> positive(Optional<BigDecimal> price) {
    return price.filter(value -> value.signum() > 0).map(Wire::decimal);
  }

  /**
   * A statistic's settlement day is the reference time read in UTC, whatever day that is in
   * Chicago.
   */
  static Definition.Builder settlement(
      long position, Optional<Instant> referenceTime, Optional<BigDecimal> price, int flags) {
    Definition.Builder definition = Definition.newBuilder().setPosition(position);
    if (referenceTime.isPresent() && price.isPresent()) {
      DefinitionCollector.settle(
          definition, price.get(), LocalDate.ofInstant(referenceTime.get(), ZoneOffset.UTC), flags);
    }
    return definition;
  }

  /** Sets what an order needs. Each is null at its type's maximum, and none can be zero. */
  static void setOrderTerms(
      Definition.Builder definition, long securityId, long maxQuantity, long tickTable) {
    if (securityId > 0 && securityId != NULL_32_BITS) {
      definition.setSecurityId(securityId);
    }
    if (maxQuantity > 0 && maxQuantity != NULL_32_BITS) {
      definition.setMaxQuantity(maxQuantity);
    }
    if (tickTable > 0 && tickTable < NULL_8_BITS) {
      definition.setTickTable((int) tickTable);
    }
  }

  static void keepSettlement(
      Definition.Builder settlement,
      String symbol,
      boolean deleted,
      DefinitionCollector collector) {
    if (collector.isContinuous(symbol)) {
      throw new TableException(
          "The file's settlements were requested by the continuous symbol "
              + symbol
              + ", and nothing in it says which future that was; ask Databento for them by raw"
              + " symbol or parent, as NQ.FUT.");
    }
    if (!collector.wants(symbol)
        || !DefinitionCollector.isFuture(symbol)
        || !settlement.hasSettlement()) {
      collector.skip();
    } else if (deleted) {
      collector.remove(settlement.setSymbol(symbol));
    } else {
      collector.add(settlement.setSymbol(symbol));
    }
  }

  static TableException otherDataset(String which) {
    return new TableException("The file is of " + which + ", not of CME's " + DATASET + ".");
  }
}
