package dev.almanac.checks;

import dev.almanac.product.Product;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Positions added up, in the contracts of one product.
 *
 * @param gross the net with nothing taken off for exemptions
 * @param net the same, less what is exempt
 * @param largest the size of the largest net in any one contract
 */
record NetPosition(BigDecimal gross, BigDecimal net, BigDecimal largest) {
  private static final int DECIMALS = 9;

  /**
   * Returns empty if an option among them has no delta.
   *
   * @param multipliers each product's dollars a point
   */
  static Optional<NetPosition> of(
      List<PositionLimits.Position> positions,
      Product unit,
      Function<Product, BigDecimal> multipliers) {
    Map<String, BigDecimal> byContract = new HashMap<>();
    BigDecimal exemptLong = BigDecimal.ZERO;
    BigDecimal exemptShort = BigDecimal.ZERO;
    for (PositionLimits.Position position : positions) {
      HeldContract contract = position.contract();
      if (position.isUncounted()) {
        return Optional.empty();
      }
      BigDecimal each =
          contract.delta().orElse(BigDecimal.ZERO).multiply(multipliers.apply(contract.product()));
      BigDecimal all = each.multiply(BigDecimal.valueOf(position.quantity()));
      BigDecimal exempt = each.abs().multiply(BigDecimal.valueOf(position.exempt()));
      byContract.merge(contract.name(), all, BigDecimal::add);
      if (all.signum() > 0) {
        exemptLong = exemptLong.add(exempt);
      } else {
        exemptShort = exemptShort.add(exempt);
      }
    }
    BigDecimal gross = byContract.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    // Nobody has to claim an exemption, so one never takes the net further from zero.
    BigDecimal net =
        gross.signum() > 0
            ? gross.subtract(exemptLong).max(BigDecimal.ZERO)
            : gross.add(exemptShort).min(BigDecimal.ZERO);
    BigDecimal largest =
        byContract.values().stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
    BigDecimal size = multipliers.apply(unit);
    return Optional.of(
        new NetPosition(contracts(gross, size), contracts(net, size), contracts(largest, size)));
  }

  boolean isOver(long level) {
    return net.abs().compareTo(BigDecimal.valueOf(level)) > 0;
  }

  /**
   * Whether the whole, or any one contract, is at the level. An exemption is no reason not to
   * report.
   */
  boolean reaches(long level) {
    return gross.abs().max(largest).compareTo(BigDecimal.valueOf(level)) >= 0;
  }

  PositionLimits.Headroom headroom(long limit) {
    return new PositionLimits.Headroom(
        limit - net.setScale(0, RoundingMode.CEILING).longValue(),
        limit + net.setScale(0, RoundingMode.FLOOR).longValue());
  }

  /** Rounds away from zero, so that no breach is rounded off. */
  private static BigDecimal contracts(BigDecimal dollarsPerPoint, BigDecimal size) {
    BigDecimal contracts =
        dollarsPerPoint.divide(size, DECIMALS, RoundingMode.UP).stripTrailingZeros();
    return contracts.setScale(Math.max(contracts.scale(), 0), RoundingMode.UNNECESSARY);
  }
}
