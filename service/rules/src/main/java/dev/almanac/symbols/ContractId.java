package dev.almanac.symbols;

/**
 * Names a future or an option series. A code alone cannot: a quarterly series shares its future's.
 */
public record ContractId(Kind kind, ContractCode code) {
  /** Which of the two it is. */
  public enum Kind {
    FUTURE,
    SERIES
  }

  public static ContractId future(ContractCode code) {
    return new ContractId(Kind.FUTURE, code);
  }

  public static ContractId series(ContractCode code) {
    return new ContractId(Kind.SERIES, code);
  }

  public boolean isFuture() {
    return kind == Kind.FUTURE;
  }

  /** Returns text that names this contract and no other: its id, after "./" for a series. */
  public String written() {
    return (isFuture() ? "" : "./") + code.id();
  }
}
