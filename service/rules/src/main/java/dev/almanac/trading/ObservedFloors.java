package dev.almanac.trading;

import dev.almanac.facts.Observation;

/**
 * What trades and stops show of the floor in regular hours. A trade under a floor proves that the
 * next is in force. A trade at it, or a stop of unknown cause, shows only that the next may be. Not
 * thread-safe.
 */
final class ObservedFloors {
  private static final int LAST = 3;

  private int reached;
  private int possible;

  /** The floor that was left on the evidence of a stop alone, or 0. */
  private int leftUnproven;

  private boolean stopped;

  /** Returns the floor that is taken to be in force after the observation. */
  int apply(Observation seen, int floor) {
    switch (seen.kind()) {
      case FLOOR_REACHED -> {
        reached = Math.max(reached, seen.floor());
        possible = Math.max(possible, seen.floor() + 1);
      }
      case FLOOR_IN_FORCE -> {
        leftUnproven = seen.floor() > leftUnproven ? 0 : leftUnproven;
        return seen.floor();
      }
      case ORDERS_ONLY, SHUT -> {
        stopped = true;
        possible = LAST;
      }
      case MATCHING -> {
        boolean reopensLower = stopped && reached == floor && floor < LAST;
        stopped = false;
        if (reopensLower) {
          leftUnproven = leftUnproven == 0 ? floor : leftUnproven;
          return floor + 1;
        }
      }
    }
    return floor;
  }

  Floors around(LimitStage stage, boolean followed) {
    if (!stage.isRegular()) {
      return Floors.surely(stage);
    }
    return new Floors(
        stage,
        leftUnproven == 0 ? stage : LimitStage.level(leftUnproven),
        LimitStage.level(followed ? Math.max(stage.number(), possible) : LAST));
  }
}
