package dev.almanac.listings;

import java.util.stream.Stream;

/** Whether a file names every instrument of a contract, and on whose word. */
public enum Completeness {
  /** It shows what it names, and says nothing of the rest. */
  PARTIAL("partial"),
  /** Its layout or its size suggests that it names them all. */
  COMPLETE("whole"),
  /** A person has said that it does. */
  DECLARED_COMPLETE("vouched");

  private final String storedAs;

  Completeness(String storedAs) {
    this.storedAs = storedAs;
  }

  /** Returns the word that the journal stores. */
  public String storedAs() {
    return storedAs;
  }

  public static Completeness ofStored(String word) {
    return Stream.of(values()).filter(one -> one.storedAs.equals(word)).findAny().orElseThrow();
  }
}
