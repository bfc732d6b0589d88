package dev.almanac.sheet;

import com.google.type.Decimal;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Prices as a {@code long} of billionths of an index point, as CME's own feed has them. */
public final class Prices {
  public static final int DECIMALS = 9;

  /** The digits before the point that always fit. */
  public static final int WHOLE_DIGITS = 9;

  private static final BigDecimal MOST = BigDecimal.valueOf(Long.MAX_VALUE, DECIMALS);

  private Prices() {}

  /**
   * Returns a price in billionths. A finer one becomes an odd number beside it, which is on no tick
   * and on the same side of every limit, and one that does not fit becomes the nearest that does.
   */
  public static long scaled(BigDecimal price) {
    int wholeDigits = price.precision() - price.scale();
    if (wholeDigits + DECIMALS <= 0) {
      return price.signum();
    }
    if (wholeDigits > WHOLE_DIGITS && price.abs().compareTo(MOST) > 0) {
      return price.signum() * Long.MAX_VALUE;
    }
    BigDecimal billionths = price.scaleByPowerOfTen(DECIMALS);
    BigDecimal floor = billionths.setScale(0, RoundingMode.FLOOR);
    return floor.compareTo(billionths) == 0 ? floor.longValue() : floor.longValue() | 1;
  }

  static long scaled(Decimal price) {
    return scaled(new BigDecimal(price.getValue()));
  }
}
