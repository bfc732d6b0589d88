package dev.almanac.answer;

/** How well one {@link Ground} of a verdict is known. Only the first two leave no doubt. */
public enum Evidence {
  /** The exchange has stated it, for this instrument and day. */
  STATED,
  /** It follows from a confirmed rule. */
  RULE,
  /** It follows from a rule that is marked unconfirmed. */
  UNCONFIRMED,
  /** The exchange has stated it, but may have changed it since. */
  OUTDATED,
  /** It is only estimated. */
  ESTIMATED,
  /** Other evidence contradicts it. */
  CONTRADICTED
}
