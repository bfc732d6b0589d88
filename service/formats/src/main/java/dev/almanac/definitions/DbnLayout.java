package dev.almanac.definitions;

import java.util.List;

/**
 * Where the fields that Almanac reads lie in each version of DBN, in bytes from a record's start.
 * The figures are those of databento/dbn; fields that never moved are in {@link DbnReader}.
 *
 * @param settlement of the last settlement price, which version 3 drops; 0 if absent
 */
record DbnLayout(
    int symbolLength,
    int definitionLength,
    int multiplier,
    int strike,
    int symbol,
    int underlying,
    int action,
    int settlement,
    int settlementFlags,
    int statisticLength,
    int statisticType,
    int mappingLength,
    int mappedSymbol,
    int maxQuantity,
    int tickTable) {
  static final List<DbnLayout> BY_VERSION =
      List.of(
          new DbnLayout(22, 360, 88, 328, 200, 300, 349, 80, 346, 64, 52, 80, 38, 136, 356),
          new DbnLayout(71, 400, 88, 112, 200, 349, 382, 80, 379, 64, 52, 176, 89, 144, 389),
          new DbnLayout(71, 520, 80, 104, 238, 391, 493, 0, 0, 80, 56, 176, 89, 156, 500));
}
