package dev.almanac.definitions;

import dev.almanac.v1.Definition;
import java.util.HashMap;
import java.util.Map;

/**
 * Lets the definitions of one file share their equal parts. The options of a series repeat nearly
 * all of theirs, so a morning's file then takes a third of the memory. Not thread-safe.
 */
public final class DefinitionInterner {
  // A file in which every time differs must not make this the larger cost.
  private static final int MAX_PARTS = 10_000;

  private final Map<Object, Object> parts = new HashMap<>();

  /** Builds the definition. Prices that only a future has are too few to share. */
  public Definition build(Definition.Builder definition) {
    if (parts.size() > MAX_PARTS) {
      parts.clear();
    }
    if (definition.hasSeenTime()) {
      definition.setSeenTime(intern(definition.getSeenTime()));
    }
    if (definition.hasActivationTime()) {
      definition.setActivationTime(intern(definition.getActivationTime()));
    }
    if (definition.hasLastTradeTime()) {
      definition.setLastTradeTime(intern(definition.getLastTradeTime()));
    }
    if (definition.hasExpiryDate()) {
      definition.setExpiryDate(intern(definition.getExpiryDate()));
    }
    if (definition.hasStrike()) {
      definition.setStrike(intern(definition.getStrike()));
    }
    if (definition.hasTick()) {
      definition.setTick(intern(definition.getTick()));
    }
    if (definition.hasMultiplier()) {
      definition.setMultiplier(intern(definition.getMultiplier()));
    }
    if (definition.hasPriceBand()) {
      definition.setPriceBand(intern(definition.getPriceBand()));
    }
    return definition.setUnderlying(intern(definition.getUnderlying())).build();
  }

  @SuppressWarnings("unchecked") // what is found equals the part, so it is of its class
  private <T> T intern(T part) {
    return (T) parts.computeIfAbsent(part, same -> same);
  }
}
