package dev.almanac.sdk;

/**
 * All that a check needs of an instrument. Options that are alike share one.
 *
 * @param place that of its contract's schedule
 * @param farPlace that of a calendar spread's far leg, or else {@link #NO_FAR_LEG}
 * @param limited whether price limits apply, as they do to a future
 * @param bits the reasons and doubts that every order in it has
 */
record GateInstrument(int place, int farPlace, boolean limited, int bits, GateTerms terms) {
  static final int NO_FAR_LEG = -1;
}
