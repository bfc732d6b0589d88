package dev.almanac.trading;

/**
 * Which limits are in force, and how far off that may be if an event went unseen.
 *
 * @param highest the highest floor of regular hours that may still be in force
 * @param lowest the lowest that may be in force already
 */
public record Floors(LimitStage stage, LimitStage highest, LimitStage lowest) {
  static Floors surely(LimitStage stage) {
    return new Floors(stage, stage, stage);
  }
}
