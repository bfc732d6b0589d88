package dev.almanac.trading;

import dev.almanac.limits.PriceLimits;

/** Which limits are in force, in the order in which a day passes through them. */
public enum LimitStage {
  OVERNIGHT,
  LEVEL_1,
  LEVEL_2,
  LEVEL_3,
  /** The daily regime's band around the new reference price, from the stock market's close. */
  AFTER_CLOSE;

  /** The floor of regular hours with this number; there is none past the third. */
  static LimitStage level(int number) {
    return number == 1 ? LEVEL_1 : number == 2 ? LEVEL_2 : LEVEL_3;
  }

  int number() {
    return switch (this) {
      case LEVEL_1 -> 1;
      case LEVEL_2 -> 2;
      case LEVEL_3 -> 3;
      case OVERNIGHT, AFTER_CLOSE -> 0;
    };
  }

  boolean isRegular() {
    return number() > 0;
  }

  /** Returns the limit that is the floor, before the stock market's close. */
  PriceLimits.Level floor() {
    return switch (this) {
      case LEVEL_1 -> PriceLimits.Level.LEVEL_1;
      case LEVEL_2 -> PriceLimits.Level.LEVEL_2;
      case LEVEL_3 -> PriceLimits.Level.LEVEL_3;
      case OVERNIGHT, AFTER_CLOSE -> PriceLimits.Level.OVERNIGHT_DOWN;
    };
  }
}
