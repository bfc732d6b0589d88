package dev.almanac.sheet;

/**
 * A future, a calendar spread or an option on the sheet. Options that are alike share one.
 *
 * @param place that of its contract, or of its near leg, in the {@link SheetListing}
 * @param farPlace that of the far leg of a spread that has a definition, or else {@link
 *     #NO_FAR_LEG}
 * @param limited whether price limits apply, as they do to a future
 * @param findings those of every order in it
 */
public record SheetInstrument(
    int place, int farPlace, boolean limited, int findings, SheetTerms terms) {
  static final int NO_FAR_LEG = -1;

  public SheetInstrument withTerms(SheetTerms other) {
    return new SheetInstrument(place, farPlace, limited, findings, other);
  }
}
